"""Reads plans from files, from the warehouse, and from those built in."""

from __future__ import annotations

import tomllib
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
    try:
        return Plan(**{"name": name, **tomllib.loads(text)})
    except tomllib.TOMLDecodeError as error:
        raise WeirhouseError(f"{path} is not valid TOML: {error}.") from error
    except ValidationError as error:
        raise WeirhouseError(f"{path}: {explain(error)}") from error


def plan_files(folder: Path) -> list[Path]:
    """A study's plans, with `plan.toml` last."""
    return [*sorted(folder.glob("plan_*.toml")), *folder.glob("plan.toml")]


def find_plan(connection: Connection, wanted: str | Path | Plan | None) -> Plan:
    """A plan from a file, from those loaded with a study, or from those built in."""
    if wanted is None or isinstance(wanted, Plan):
        return wanted or Plan()
    if Path(wanted).suffix == ".toml" or Path(wanted).is_file():
        return parse_plan(read_text(Path(wanted)), Path(wanted))
    built_in = (shipped("templates") / "plans").glob("*.toml")
    texts = {"auto": "", **{path.stem: read_text(path) for path in built_in}}
    texts.update(connection.execute("select name, plan_toml from stored_plan").fetchall())
    name = choose("plan", str(wanted), texts)
    return parse_plan(texts[name], Path(f"plan_{name}.toml")).model_copy(update={"name": name})
