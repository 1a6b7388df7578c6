"""Reading users' text files, and replacing a file whole or not at all."""

import codecs
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from weirhouse.errors import WeirhouseError


def decode(data: bytes, encoding: str | None = None) -> str:
    """Text by its byte-order mark, else as UTF-8, else as cp1252. Guessing garbles short files."""
    if encoding:
        return data.decode(encoding).removeprefix("\ufeff")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")


def read_text(path: Path) -> str:
    """The text of a plan, query or template, however the user's editor saved it."""
    try:
        return decode(path.read_bytes()).replace("\r\n", "\n")
    except OSError as error:
        raise WeirhouseError(f"{path} cannot be read: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise WeirhouseError(f"{path} is not a text file. Save it as UTF-8.") from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that takes the place of `path` only if the block finishes."""
    scratch = path.with_name(f".{path.stem}.{os.getpid()}.tmp{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        scratch.replace(path)
    except OSError as error:
        raise WeirhouseError(
            f"{path} cannot be written: {error.strerror}. If another program has it open, close it."
        ) from error
    finally:
        if scratch.exists():
            scratch.unlink()
