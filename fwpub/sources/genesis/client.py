"""A client for the one GENESIS-Online call that fwpub needs: a table as a flat file."""

import time
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple
from urllib.parse import urlsplit

import httpx

from fwpub.model import limits
from fwpub.model.findings import DataError, error, shortened
from fwpub.model.language import _
from fwpub.sources.genesis.replies import (
    BUSY,
    NOT_AUTHORISED,
    NOTHING_MATCHES,
    TOO_LARGE,
    Refusal,
    is_web_page,
    read_refusal,
)

DEFAULT_URL = "https://genesis.destatis.de/genesisWS/rest/2020/"
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_REDIRECTS = 3
_LONGEST_PAUSE = 60
_FIXED_HEADERS = {
    "password": "",
    "Content-Type": "application/x-www-form-urlencoded; charset=UTF-8",  # else the service assumes Latin-1
    "Accept-Encoding": "identity",
    "User-Agent": "fwpub",
}
_FIXED_PARAMETERS = {
    "area": "all",
    "format": "ffcsv",
    "language": "de",
    "job": "false",
    "quality": "on",
    "compress": "false",  # "true" would drop empty rows; the reply is a zip file either way
}


class Query(NamedTuple):
    table: str
    first_year: int
    variable: str | None = None
    code: str | None = None


class Timeouts(NamedTuple):
    """How long the client waits, in seconds. A large table can take minutes."""

    connect: float = 30
    reply: float = 300
    pauses: tuple[float, ...] = (1, 4)  # before each further attempt


class ServiceError(DataError):
    """A failure that the next request would meet as well."""


class _RefusedError(Exception):
    def __init__(self, refusal: Refusal) -> None:
        self.refusal = refusal


class _TemporaryError(Exception):
    """A failure that may be gone on the next attempt."""

    def __init__(self, cause: str, pause: float = 0, is_unreachable: bool = False) -> None:
        self.cause, self.pause, self.is_unreachable = cause, pause, is_unreachable


class Genesis:
    """Sends one request at a time. The token goes into a header for the configured host, and nowhere else."""

    def __init__(
        self, url: str, token: str, timeouts: Timeouts | None = None, sleep: Callable[[float], object] = time.sleep
    ) -> None:
        self._address = tablefile_address(url)
        self._token = _checked_token(token)
        self._timeouts, self._sleep = timeouts or Timeouts(), sleep

    def files(self, query: Query, last_year: int) -> list[bytes]:
        """One file, or several where the table is too large for one. Raises DataError."""
        try:
            return list(self._in_parts(query, query.first_year, None, last_year))
        except _RefusedError as fault:
            kind = ServiceError if fault.refusal.code in NOT_AUTHORISED else DataError
            raise kind(error("genesis-error", str(fault.refusal))) from None

    def _in_parts(self, query: Query, first: int, last: int | None, this_year: int) -> Iterator[bytes]:
        parameters = {"name": query.table, **_FIXED_PARAMETERS, "startyear": str(first)}
        parameters |= {"endyear": str(last)} if last else {}
        parameters |= {"classifyingvariable1": query.variable} if query.variable else {}
        parameters |= {"classifyingkey1": query.code} if query.variable and query.code else {}
        try:
            yield self._with_retries(parameters)
        except _RefusedError as fault:
            is_part = (first, last) != (query.first_year, None)
            if fault.refusal.code == TOO_LARGE and first < (last or this_year):
                middle = (first + (last or this_year)) // 2
                yield from self._in_parts(query, first, middle, this_year)
                yield from self._in_parts(query, middle + 1, last, this_year)
            elif not (is_part and fault.refusal.code == NOTHING_MATCHES):
                raise

    def _with_retries(self, parameters: Mapping[str, str]) -> bytes:
        pauses = list(self._timeouts.pauses)
        while True:
            try:
                return self._attempt(parameters)
            except _TemporaryError as fault:
                if not pauses:
                    message = _("GENESIS-Online sent no table in {count} attempts: {cause}. Try again later.")
                    text = message.format(count=len(self._timeouts.pauses) + 1, cause=fault.cause.rstrip("."))
                    kind = ServiceError if fault.is_unreachable else DataError
                    raise kind(error("genesis-unavailable", text)) from None
                self._sleep(max(pauses.pop(0), min(fault.pause, _LONGEST_PAUSE)))

    def _attempt(self, parameters: Mapping[str, str]) -> bytes:
        try:
            response, body = self._post(parameters)
        except httpx.HTTPError as fault:
            is_unreachable = isinstance(fault, httpx.ConnectError | httpx.ConnectTimeout | httpx.ProxyError)
            is_late = isinstance(fault, httpx.TimeoutException)
            cause = _("no reply in time") if is_late else shortened(self._masked(str(fault) or type(fault).__name__))
            raise _TemporaryError(cause, is_unreachable=is_unreachable) from None
        text = "" if body.startswith(b"PK") else body[:100_000].decode("utf-8-sig", "replace")
        if refusal := read_refusal(text):
            refusal = refusal._replace(content=self._masked(refusal.content))
            raise _TemporaryError(shortened(refusal.content, 200)) if refusal.code == BUSY else _RefusedError(refusal)
        if response.status_code in (408, 429) or response.is_server_error:
            asked = response.headers.get("Retry-After", "")[:6]
            raise _TemporaryError(f"HTTP {response.status_code}", int(asked) if asked.isdecimal() else 0)
        if response.status_code != 200:
            message = _("GENESIS-Online answered with HTTP {status}. Check FWPUB_GENESIS_TOKEN and FWPUB_GENESIS_URL.")
            kind = ServiceError if response.status_code in (401, 403) else DataError
            raise kind(error("genesis-error", message.format(status=response.status_code)))
        if is_web_page(text) or not body or text.lstrip().startswith(("{", "[")):
            raise _TemporaryError(_("a web page or an empty reply came instead, as happens during maintenance"))
        return body

    def _post(self, parameters: Mapping[str, str]) -> tuple[httpx.Response, bytes]:
        headers = {"username": self._token, **_FIXED_HEADERS}
        timeout = httpx.Timeout(self._timeouts.reply, connect=self._timeouts.connect)
        address = self._address
        with httpx.Client(timeout=timeout, trust_env=address.host not in _LOOPBACK) as client:
            for _hop in range(_REDIRECTS + 1):
                with client.stream("POST", address, data=parameters, headers=headers) as response:
                    if response.next_request is None:
                        return response, self._body(response)
                    address = response.next_request.url
                if (address.scheme, address.netloc) != (self._address.scheme, self._address.netloc):
                    break
        message = _(
            "The service redirects to {address}, and the token is not sent there. "
            "If you trust that address, put it into FWPUB_GENESIS_URL."
        )
        target = self._masked(str(address.copy_with(query=None))).removesuffix("data/tablefile")
        raise ServiceError(error("genesis-redirect", message.format(address=shortened(target, 200))))

    def _body(self, response: httpx.Response) -> bytes:
        deadline, body = time.monotonic() + self._timeouts.reply, bytearray()
        for piece in response.iter_bytes():
            body += piece
            if len(body) > limits.DOWNLOAD_BYTES:
                message = _("The reply is larger than {limit} MB. Set source.variable, so that one code is asked for.")
                raise DataError(error("limit-exceeded", message.format(limit=limits.DOWNLOAD_BYTES // 1_000_000)))
            if time.monotonic() > deadline:  # httpx limits only the wait for each piece
                raise _TemporaryError(_("no reply in time"))
        return bytes(body)

    def _masked(self, text: str) -> str:
        """The service may quote the token back."""
        return text.replace(self._token, "***")


def tablefile_address(base: str) -> httpx.URL:
    """Refuses an address on the way to which the token could be read."""
    try:
        parts = urlsplit(base.strip())
        is_private = parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _LOOPBACK)
        if is_private and parts.hostname and parts.port != 0 and not (parts.username or parts.query):
            return httpx.URL(f"{base.strip().rstrip('/')}/data/tablefile")
    except (ValueError, httpx.InvalidURL):
        pass
    message = _("FWPUB_GENESIS_URL must be an https address like {url}. Correct it, or leave it unset.")
    raise ServiceError(error("genesis-settings", message.format(url=DEFAULT_URL)))


def _checked_token(token: str) -> str:
    token = token.strip()
    if not token or not token.isascii() or not token.isprintable():
        message = _(
            "FWPUB_GENESIS_TOKEN is not set, or holds more than a token. Register at GENESIS-Online, which is free, "
            "and copy the API token from your account into this variable."
        )
        raise ServiceError(error("genesis-settings", message))
    return token
