"""Checked settings: the base of plan sections and of forecast methods."""

from __future__ import annotations

import re
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from weirhouse.ages import parse_age
from weirhouse.errors import nearest
from weirhouse.wording import YEARS

MOST = 200
"""The largest count of years, features or the like. A larger one is a slip."""


class Settings(BaseModel):
    """Fixed once made. A key that is not a field is refused with the nearest one that is."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict) and cls.model_config.get("extra") == "forbid":
            for key in given:
                if key not in cls.model_fields:
                    raise ValueError(f'there is no key "{key}". {nearest(key, cls.model_fields)}')
        return given


def setting(default: Any, description: str, **limits: Any) -> Any:
    """A setting with its default (`...` if it has none), and limits such as `ge=1`."""
    return Field(default, description=description, **limits)


def explain(error: ValidationError) -> str:
    """Pydantic's findings as plain sentences, each naming its place."""
    sentences = []
    for problem in error.errors():
        place = "".join(
            f" {part + 1}" if isinstance(part, int) else f", {part}" for part in problem["loc"]
        )
        cause = problem["msg"].removeprefix("Value error, ")
        cause = "it is required" if problem["type"] == "missing" else cause[0].lower() + cause[1:]
        sentence = f"{place.removeprefix(', ')}: {cause}" if place else cause
        sentences.append(sentence if sentence.endswith((".", "?")) else sentence + ".")
    return " ".join(sentences)


def _listed(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _expand_years(given: Any) -> Any:
    years: list[Any] = []
    for item in _listed(given):
        match = re.fullmatch(r"(\d{4})\s*-\s*(\d{4})", item) if isinstance(item, str) else None
        if match and match[1] > match[2]:
            raise ValueError(f"{item} runs backwards")
        if match and not (int(match[1]) in YEARS and int(match[2]) in YEARS):
            raise ValueError(f"{item} must lie between {YEARS[0]} and {YEARS[-1]}")
        years += range(int(match[1]), int(match[2]) + 1) if match else [item]
    return years


def _age_label(given: Any) -> str:
    return parse_age(str(given)).label


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("it must not be blank")
    return text.strip()


def _within(most: int, unit: str) -> AfterValidator:
    """A run that was stored keeps its plan, whatever the limits were when it was made."""

    def check(given: float, about: ValidationInfo) -> float:
        if abs(given) > most and about.context != STORED:
            slip = " That looks like a year" if given in YEARS else ""
            raise ValueError(f"it is {unit} of at most {most}, not {given:g}.{slip}")
        return given

    return AfterValidator(check)


STORED = "stored"
Count = Annotated[int, _within(MOST, "a count")]
Days = Annotated[float, _within(366, "a number of days")]
Month = Annotated[int, Field(ge=1, le=12)]
Listed = BeforeValidator(_listed)
"""Lets one item stand for a list of one."""
Names = Annotated[tuple[str, ...], Listed]
Year = Annotated[int, Field(ge=YEARS[0], le=YEARS[-1])]
Years = Annotated[tuple[Year, ...], BeforeValidator(_expand_years)]
"""Years, or ranges written "1970-1978"."""
AgeLabel = Annotated[str, BeforeValidator(_age_label)]
Ages = Annotated[tuple[AgeLabel, ...], Listed]
Reason = Annotated[str, AfterValidator(_not_blank)]
