"""A stand-in for GENESIS-Online on the loopback interface."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

from tests.support.layouts import new_flat, zipped

TOKEN = "0123456789abcdef"
SOURCE = "source: {table: 61111-0006, variable: CC13B1, code: CC13-77}"
TABLE = (200, zipped(new_flat()))
SILENCE, CUT_OFF, TRICKLE = "silence", "cut off", "trickle"


def message(code, content="Fehler"):
    return 200, json.dumps({"Status": {"Code": code, "Content": content, "Type": "Information"}}).encode()


class StandIn(ThreadingHTTPServer):
    """Gives its replies in turn, and the last one from then on."""

    def __init__(self, replies):
        super().__init__(("127.0.0.1", 0), Handler)
        self.replies, self.requests, self.closing = list(replies), [], threading.Event()
        self.url = f"http://127.0.0.1:{self.server_port}/rest/2020/"

    def shutdown(self):
        self.closing.set()
        super().shutdown()


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        self.server.requests.append((self.path, self.headers, form))
        reply = self.server.replies.pop(0) if len(self.server.replies) > 1 else self.server.replies[0]
        with suppress(OSError):
            self.answer(reply)

    def answer(self, reply):
        if reply == SILENCE:
            self.server.closing.wait(30)
            return
        status, body, *headers = TABLE if reply in (CUT_OFF, TRICKLE) else reply
        self.send_response(status)
        for header in (("Content-Length", len(body)), *headers):
            self.send_header(*header)
        self.end_headers()
        while reply == TRICKLE and not self.server.closing.wait(0.05):
            self.wfile.write(b"P")
        self.wfile.write(body[:50] if reply == CUT_OFF else body)

    def log_message(self, *arguments):
        pass
