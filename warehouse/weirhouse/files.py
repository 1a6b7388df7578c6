"""Reading users' text files, and replacing a file whole or not at all."""

import codecs
import filecmp
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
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
def replacing(path: Path, *, overwrite: bool = True) -> Iterator[Path]:
    """A scratch path that takes the place of `path` only if the block finishes.

    Without `overwrite`, a file that another program has put there in the meantime is kept.
    """
    scratch = scratch_beside(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        with scratch.open("r+b") as file:
            os.fsync(file.fileno())
        if overwrite:
            scratch.replace(path)
        else:
            _place_if_absent(scratch, path)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """As `replacing`, for a folder. Whatever the old folder held is deleted with it."""
    target = folder.resolve()
    if target == Path.cwd().resolve():
        raise WeirhouseError(f"{target} is the folder you are in. Name a new one within it.")
    scratch, old = scratch_beside(target), scratch_beside(target)
    try:
        scratch.mkdir(parents=True)
        yield scratch
        if target.exists():
            target.rename(old)
        scratch.rename(target)
    except OSError as error:
        if old.exists():
            old.rename(target)
        raise unwritable(folder, error) from error
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    shutil.rmtree(old, ignore_errors=True)


def copy_without_loss(source: Path, names: list[Path], folder: Path) -> list[Path]:
    """Copy files from one folder to another, or none if that would overwrite an edited one."""
    for name in names:
        target = folder / name
        if target.exists() and not (target.is_file() and filecmp.cmp(source / name, target)):
            raise WeirhouseError(f"{target} is there already. Nothing was written.")
    for name in names:
        with replacing(folder / name) as scratch:
            shutil.copyfile(source / name, scratch)
    return [folder / name for name in names]


def scratch_beside(path: Path) -> Path:
    return path.with_name(f".{path.stem}.{os.urandom(4).hex()}.tmp{path.suffix}")


def unwritable(path: Path, error: OSError) -> WeirhouseError:
    hint = (
        " If another program has it open, close it." if isinstance(error, PermissionError) else ""
    )
    return WeirhouseError(f"{path} cannot be written: {error.strerror or error}.{hint}")


def _place_if_absent(scratch: Path, path: Path) -> None:
    try:
        os.link(scratch, path)
    except OSError:  # The file is there, or this drive has no hard links.
        if not path.exists():
            scratch.rename(path)
