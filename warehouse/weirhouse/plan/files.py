"""Reads plans from files, from the warehouse, and from those built in."""

from __future__ import annotations

import tomllib
from itertools import takewhile
from pathlib import Path

from pydantic import ValidationError

from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import read_text
from weirhouse.plan.plan import Plan
from weirhouse.resources import shipped
from weirhouse.settings import explain
from weirhouse.store import Connection


def parse_plan(text: str, path: Path) -> Plan:
    """A plan called `plan.toml` takes its folder's name, and `plan_x.toml` takes the name x."""
    name = path.resolve().parent.name if path.stem == "plan" else path.stem.removeprefix("plan_")
    return _parse(text, str(path), name)


def _parse(text: str, place: str, name: str) -> Plan:
    try:
        return Plan(**{"name": name, **tomllib.loads(text)})
    except tomllib.TOMLDecodeError as error:
        raise WeirhouseError(f"{place} is not valid TOML: {error}.") from error
    except ValidationError as error:
        raise WeirhouseError(f"{place}: {explain(error)}") from error


def plan_files(folder: Path) -> list[Path]:
    """A study's plans, with `plan.toml` last."""
    return [*sorted(folder.glob("plan_*.toml")), *folder.glob("plan.toml")]


def find_plan(connection: Connection, wanted: str | Path | Plan | None) -> Plan:
    """A plan from a file, from those stored in the warehouse, or from those built in."""
    if wanted is None or isinstance(wanted, Plan):
        return wanted or Plan()
    name, text = plan_text(wanted, stored_plans(connection))
    return parse_plan(text, Path(wanted)) if name is None else parse_named(text, name)


def plan_text(wanted: str | Path, stored: dict[str, str]) -> tuple[str | None, str]:
    """A plan's name, or None for a file, and its TOML."""
    if Path(wanted).suffix == ".toml" or Path(wanted).is_file():
        return None, read_text(Path(wanted))
    texts = built_in_plans() | stored
    name = choose("plan", str(wanted), texts)
    return name, texts[name]


def parse_named(text: str, name: str) -> Plan:
    """The plan under this name, whatever its text calls it."""
    return _parse(text, f"Plan {name}", name).model_copy(update={"name": name})


def built_in_plans() -> dict[str, str]:
    paths = sorted((shipped("templates") / "plans").glob("*.toml"))
    return {path.stem: read_text(path) for path in paths}


def stored_plans(connection: Connection) -> dict[str, str]:
    return dict(connection.execute("select name, plan_toml from stored_plan order by 1").fetchall())


def opening_comment(text: str) -> str:
    """The first sentence of the comment that a plan begins with."""
    lines = takewhile(lambda line: line.startswith("# "), text.splitlines())
    sentence, stop, _ = " ".join(line[2:].strip() for line in lines).partition(". ")
    return sentence + stop.strip()
