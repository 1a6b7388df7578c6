import typing
from pathlib import Path

import pytest
from pydantic import BaseModel, TypeAdapter, ValidationError

from weirhouse import Warehouse, WeirhouseError
from weirhouse.plan.files import parse_plan
from weirhouse.plan.plan import Plan


def whole_numbers(kind, place, seen):
    """Each whole number within a type, with the limits that are set on it."""
    arguments = typing.get_args(kind)
    if typing.get_origin(kind) is typing.Annotated and arguments[0] in (int, int | None):
        yield place, kind
    elif kind is int:
        yield place, int
    elif isinstance(kind, type) and issubclass(kind, BaseModel):
        if kind not in seen:
            seen.add(kind)
            kind.model_rebuild()
            for name, field in kind.model_fields.items():
                yield from whole_numbers(field.rebuild_annotation(), f"{place}.{name}", seen)
    else:
        is_table = typing.get_origin(kind) is dict  # Its keys name things, and count nothing.
        for argument in arguments[is_table:]:
            yield from whole_numbers(argument, place, seen)


def test_every_whole_number_in_a_plan_or_a_built_in_method_has_a_limit():
    seen, unbounded = set(), []
    models = {"plan": Plan, **Warehouse().registry.methods}
    found = [each for name, model in models.items() for each in whole_numbers(model, name, seen)]
    for place, kind in found:
        try:
            TypeAdapter(kind).validate_python(10**9)
            unbounded.append(place)
        except ValidationError:
            pass
    assert "plan.hindcast_years" in dict(found) and unbounded == []


def test_a_year_typed_for_a_count_is_refused_but_a_stored_run_keeps_its_plan():
    with pytest.raises(WeirhouseError, match=r"hindcast_years: .* at most 200, not 2010. That"):
        parse_plan("hindcast_years = 2010", Path("plan.toml"))
    assert Plan.stored('{"hindcast_years": 300}').hindcast_years == 300


def test_a_range_of_years_in_a_plan_is_refused_once():
    text = '[[exclude]]\nreason = "Flood"\nbrood_years = "0001-9999"'
    with pytest.raises(WeirhouseError, match=r"0001-9999 must lie between 1800 and 2200\.$"):
        parse_plan(text, Path("plan.toml"))


@pytest.mark.parametrize(
    "ask",
    [
        lambda w: w.forecast(20270),
        lambda w: w.hindcast(range(2000, 10**12)),
        lambda w: w.reconstruct("Bay", "1-999999999"),
        lambda w: w.probability(10**20, 1, 2),
        lambda w: w.check_method("mean", year=10**9),
        lambda w: w.report("Bay", 10**20, "a.pdf"),
        lambda w: w.issue("Bay", 10**20),
        lambda w: w.scale_patterns("Bay", years=range(10**12)),
    ],
)
def test_a_year_out_of_range_is_refused_at_once(warehouse, ask):
    with pytest.raises(WeirhouseError, match="is not a year between 1800 and 2200"):
        ask(warehouse)


def test_goals_cannot_be_shifted_by_more_than_a_year(warehouse):
    with pytest.raises(WeirhouseError, match="at most 366"):
        warehouse.inseason("Bay", "2020-07-01", shift=2020)
