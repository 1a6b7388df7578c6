"""Fills the templates of templates/web. Whatever they print is escaped."""

from __future__ import annotations

import datetime
import math
import tomllib
from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from typing import Any

import jinja2

from weirhouse.resources import shipped
from weirhouse.web import charts
from weirhouse.web.request import Outcome, Request, choice

NOTHING = "–"


@cache
def _environment() -> jinja2.Environment:
    folder = shipped("templates") / "web"
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folder),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    terms = tomllib.loads((folder / "terms.toml").read_text(encoding="utf-8"))
    environment.globals.update(TERMS=terms, charts=charts, choice=choice)
    environment.filters.update(shown=shown, has_numbers=has_numbers)
    return environment


def draw(
    screen: str, parts: tuple[str, ...], request: Request, outcome: Outcome | None, rows: Any
) -> dict[str, str]:
    """A screen's template has a block for each part. `rows` is None if there is no warehouse."""
    template = _environment().get_template(f"{screen if rows is not None else 'empty'}.html.j2")
    given = {**(rows or {}), "kept": request.kept, "outcome": outcome, "screen": screen}
    macros = _environment().get_template("macros.html.j2").make_module(given)
    context = template.new_context({**given, "m": macros})
    drawn = {
        part: "".join(block(context)) for part, block in template.blocks.items() if part in parts
    }
    if "outcome" in parts:
        drawn["outcome"] = str(macros.report())  # type: ignore[attr-defined]
    return {part: drawn.get(part, "").strip() for part in parts}


def macro(name: str, *arguments: object) -> str:
    return str(getattr(_environment().get_template("macros.html.j2").module, name)(*arguments))


def has_numbers(rows: Sequence[Any], key: str | int) -> bool:
    return any(type(row[key]) in (int, float, Decimal) for row in rows)


def shown(value: Any, form: str = "") -> str:
    """A value for reading. `form` is one of those named below, or a number of decimal places."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return NOTHING
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime.datetime):
        return f"{value:%Y-%m-%d %H:%M}".removesuffix(" 00:00") if form != "exact" else str(value)
    if not isinstance(value, int | float | Decimal) or form == "exact" or not math.isfinite(value):
        return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
    if form == "share":
        text = f"{value:.0%}"
    elif form == "chance":
        text = "<1%" if value < 0.005 else ">99%" if value >= 0.995 else f"{value:.0%}"
    elif form == "whole":
        text = f"{value:,.3f}".rstrip("0").rstrip(".")
    elif form == "percent":
        text = f"{value:,.0f}%"
    elif form == "signed":
        text = f"{value:+,.0f}"
    elif form.isdecimal():
        text = f"{value:,.{form}f}"
    elif form == "fish" or (isinstance(value, float) and abs(value) >= 2500):
        text = f"{value:,.0f}"
    else:
        text = f"{value:.4g}" if isinstance(value, float) else str(value)
    return text.replace("-", "−") if text.strip("-+0.,%") else text.lstrip("-+")
