"""Reading users' text files, and replacing a file whole or not at all.

On Linux and macOS, closing a file drops every lock that the process has on it, DuckDB's included.
So a file that may be a warehouse is never simply opened: see `is_database` and `copy_database`.
"""

import codecs
import filecmp
import os
import shutil
import stat
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from weirhouse.errors import WeirhouseError

OPENING = threading.Lock()
"""Held while DuckDB opens a warehouse, and while a file that may be one is looked at."""
NO_ROOM = {
    "the disk is full": ("no space left", "not enough space", "enospc"),
    "your share of the disk is full": ("quota exceeded", "edquot"),
    "the disk is full, or allows no file so large": ("file too large", "efbig"),
}
_placing = threading.RLock()
_unfinished: set[Path] = set()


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


def descriptor_of(path: Path) -> int | None:
    """The descriptor by which this process has the file open. Windows has no need to know."""
    with suppress(OSError):
        wanted = path.stat()
        for entry in Path("/dev/fd").iterdir() if os.name == "posix" else ():
            with suppress(OSError):
                if os.path.samestat(os.fstat(int(entry.name)), wanted):
                    return int(entry.name)
    return None


def is_database(path: Path) -> bool | None:
    """Whether this is a DuckDB file, or None if it cannot be read. No lock on it is lost."""
    with OPENING:
        if (descriptor := descriptor_of(path)) is not None:
            with suppress(OSError):  # Another thread may close it meanwhile.
                start = os.pread(descriptor, 20, 0)
                if os.path.samestat(os.fstat(descriptor), path.stat()):
                    return _is_signed(start)
        try:
            if not stat.S_ISREG(path.stat().st_mode):
                return False
            with path.open("rb") as file:
                return _is_signed(file.read(20))
        except OSError:
            return None


def _is_signed(start: bytes) -> bool:
    """The version that follows the signature has a zero byte, which DUCK CREEK in a CSV lacks."""
    return start[8:12] == b"DUCK" and 0 in start[12:]


def copy_database(source: Path, target: Path) -> None:
    """Copy a file that DuckDB has open in this process, through DuckDB's own descriptor."""
    if (descriptor := descriptor_of(source)) is None:
        shutil.copyfile(source, target)
        return
    with target.open("wb") as copy:
        while chunk := os.pread(descriptor, 1 << 20, copy.tell()):
            copy.write(chunk)


def refuse_database(path: Path) -> None:
    """Call this before opening any file that a user has named."""
    if is_database(path):
        raise WeirhouseError(
            f"{path} is a warehouse or another DuckDB file, and was left alone. "
            "Name another file here; a warehouse goes after --db."
        )


def refuse_read_only(path: Path) -> None:
    """The permission bits count too, since an administrator is allowed to write anything."""
    with suppress(OSError):
        if not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
            raise WeirhouseError(
                f"{path} is read-only, and was not changed. Make it writable, or name another."
            )


def read_text(path: Path) -> str:
    """The text of a plan, query or template, however the user's editor saved it."""
    refuse_database(path)
    try:
        return decode(path.read_bytes()).replace("\r\n", "\n")
    except OSError as error:
        raise WeirhouseError(f"{path} cannot be read: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise WeirhouseError(f"{path} is not a text file. Save it as UTF-8.") from error


@contextmanager
def replacing(path: Path, *, overwrite: bool = True, database: bool = False) -> Iterator[Path]:
    """A scratch path that takes the place of `path` only if the block finishes.

    Without `overwrite`, a file that another program has put there in the meantime is kept. A
    read-only file is never replaced, and a DuckDB file only by another `database`.
    """
    if overwrite:
        refuse_read_only(path)
        if not database:
            refuse_database(path)
    with writing_to(path), scratch_for(path) as scratch:
        yield scratch
        with scratch.open("r+b") as file:  # Closed before any other program can know of it.
            os.fsync(file.fileno())
        with _placing:
            if overwrite:
                scratch.replace(path)
            else:
                _place_if_absent(scratch, path)


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """As `replacing`, for a folder. Whatever the old folder held is deleted with it."""
    target = folder.resolve()
    if target == Path.cwd().resolve():
        raise WeirhouseError(f"{target} is the folder you are in. Name a new one within it.")
    for path in (folder, *folder.rglob("*")):
        refuse_read_only(path)
    with writing_to(folder), scratch_for(target) as scratch:
        scratch.mkdir()
        yield scratch
        old = scratch_beside(target)
        with _placing:
            try:
                if target.exists():
                    target.rename(old)
                scratch.rename(target)
            finally:
                if target.exists():
                    _remove(old)
                elif old.exists():
                    old.rename(target)


@contextmanager
def writing_to(path: Path | str) -> Iterator[None]:
    """Put into words a failure to write, whichever library met it."""
    try:
        yield
    except WeirhouseError:
        raise
    except Exception as error:
        if cause := lack_of_room(error):
            raise WeirhouseError(f"{path} cannot be written: {cause}") from error
        if isinstance(error, OSError):
            raise unwritable(path, error) from error
        raise


def lack_of_room(error: BaseException) -> str | None:
    """The cause and the way out, if the error is of a full disk. DuckDB and lxml give only text."""
    text = str(error).lower()
    for cause, signs in NO_ROOM.items():
        if any(sign in text for sign in signs):
            return f"{cause}. Make room, and try again."
    return None


def abandon_unfinished() -> None:
    """For a process about to end: remove its scratch files, and let no thread place another."""
    _placing.acquire(timeout=0.5)
    for scratch in list(_unfinished):
        _remove(scratch)


@contextmanager
def scratch_for(path: Path) -> Iterator[Path]:
    """An unused name beside `path`. Whatever has that name when the block ends is removed."""
    scratch = scratch_beside(path)
    try:
        with _placing:
            _unfinished.add(scratch)
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
    finally:
        _remove(scratch)
        _unfinished.discard(scratch)


def _remove(path: Path) -> None:
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()


def copy_without_loss(source: Path, names: list[Path], folder: Path) -> list[Path]:
    """Copy files from one folder to another, or none if that would overwrite an edited one."""
    for name in names:
        target = folder / name
        if target.exists() and not (target.is_file() and filecmp.cmp(source / name, target)):
            raise WeirhouseError(f"{target} is there already. Nothing was written.")
    for name in names:
        if not (folder / name).exists():
            with replacing(folder / name) as scratch:
                shutil.copyfile(source / name, scratch)
    return [folder / name for name in names]


def scratch_beside(path: Path) -> Path:
    return path.with_name(f".{path.stem}.{os.urandom(4).hex()}.tmp{path.suffix}")


def unwritable(path: Path | str, error: OSError) -> WeirhouseError:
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
