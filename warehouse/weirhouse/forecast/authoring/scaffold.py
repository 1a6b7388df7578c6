"""Writes a working plugin for a method's author to start from."""

from __future__ import annotations

import re
from pathlib import Path

from weirhouse.errors import WeirhouseError
from weirhouse.files import replacing, replacing_folder
from weirhouse.forecast.hosting.registry import RESERVED, Registry
from weirhouse.resources import shipped


def new_method(given: str, parent: Path, sql: bool) -> list[Path]:
    """A package in `parent/name`, or with `sql` the one file `parent/name.sql`."""
    name = re.sub(r"[ -]+", "_", given.strip().lower())
    if not re.fullmatch(r"[a-z]([a-z0-9_]*[a-z0-9])?", name):
        raise WeirhouseError(
            f'"{given}" cannot name a method. Start with a letter, and use only a-z, digits and _.'
        )
    if name in (*RESERVED, *Registry().methods, "methods") or name.startswith("test_"):
        raise WeirhouseError(f'The name "{name}" is taken. Choose another.')
    target = parent / (f"{name}.sql" if sql else name)
    if target.exists():
        raise WeirhouseError(f"{target} is there already, and was left alone. Choose another name.")

    def filled(text: str) -> str:
        words = name.split("_")
        spellings = {
            "my_method": name,
            "my-method": "-".join(words),
            "My method": " ".join(words).capitalize(),
            "MyMethod": "".join(map(str.capitalize, words)) + "Method",
        }
        return re.sub("|".join(spellings), lambda match: spellings[match[0]], text)

    def write(template: Path, path: Path) -> None:
        path.write_text(filled(template.read_text(encoding="utf-8")), encoding="utf-8")

    templates = shipped("templates") / "new" / "method"
    if sql:
        with replacing(target) as scratch:
            write(templates / "my_method.sql", scratch)
        return [target]
    package = [path for path in sorted(templates.glob("*.*")) if path.suffix != ".sql"]
    with replacing_folder(target) as scratch:
        for template in package:
            write(template, scratch / filled(template.name))
    return [target / filled(template.name) for template in package]
