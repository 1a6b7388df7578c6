"""Where the shipped `sql`, `templates` and `data` folders are."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """A shipped folder: inside the package in a wheel, at the repository root when editable."""
    package = Path(__file__).resolve().parent
    installed = package / folder
    return installed if installed.is_dir() else package.parents[1] / folder
