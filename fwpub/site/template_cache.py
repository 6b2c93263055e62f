"""Keeps compiled templates in Jinja's private temporary folder. Whatever goes wrong here only costs time."""

import hashlib
import inspect
from contextlib import suppress
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache


class _Cache(FileSystemBytecodeCache):
    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:  # a damaged file can fail in many ways
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def cache_for(environment: jinja2.Environment) -> FileSystemBytecodeCache | None:
    """Jinja notices a changed template. The files' names stand for all else that goes into its code."""
    with suppress(OSError, RuntimeError):
        sources = (Path(inspect.getfile(each)) for each in (type(environment), environment.code_generator_class))
        settings = repr((jinja2.__version__, [*environment.extensions])).encode()
        digest = hashlib.sha256(b"".join([settings, *(each.read_bytes() for each in sources)]))
        return _Cache(pattern=f"fwpub-{digest.hexdigest()[:16]}-%s")
    return None
