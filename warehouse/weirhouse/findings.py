"""What a load understood, doubts and refuses, gathered so that all is said at once."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from weirhouse.calls import LEVELS, Finding, tell
from weirhouse.errors import WeirhouseError
from weirhouse.wording import listed

MOST_LISTED = 200


class Place(str):
    """A place in words, which also knows its sheet, and its row and column counted from zero."""

    within = address = ""
    sheet: str | None = None
    row = column = -1


class Choice:
    """One answer to a question: when it is right, as a clause, and the options that give it.

    A value of `...` is one that the user must fill in.
    """

    def __init__(self, label: str, **options: Any) -> None:
        self.label, self.options = label, options

    def __str__(self) -> str:
        return f"If {self.label}, pass {flags(self.options)}."

    def __repr__(self) -> str:
        return f"Choice({self.label!r}, **{self.options!r})"

    def added_to(self, options: Mapping[str, Any]) -> dict[str, Any]:
        """The options given so far, with this answer."""
        merged = dict(options)
        for name, value in self.options.items():
            old = merged.get(name) or ()
            if isinstance(value, dict):
                value = {**dict(old), **value}
            elif isinstance(value, list):
                value = [*(old if isinstance(old, list | tuple) else [old]), *value]
            merged[name] = value
        return merged


Way = Choice | str
"""A way out: options to pass, or a sentence of advice."""


class Question(NamedTuple):
    """A problem that one of its choices settles."""

    place: str
    sentence: str
    choices: tuple[Choice, ...]


def quoted(text: object) -> str:
    text = "VALUE" if text is ... else text
    return str(text) if re.fullmatch(r"[-\w.+:,/]+", str(text)) else f'"{text}"'


def flags(options: Mapping[str, Any]) -> str:
    """Options as they are typed on the command line."""
    words = []
    for name, given in options.items():
        flag = f"--{name.replace('_', '-')}"
        if isinstance(given, Mapping):
            words += [f"{flag} {quoted(key)}={quoted(value)}" for key, value in given.items()]
        else:
            values = given if isinstance(given, list | tuple) else [given]
            words += [flag if value is True else f"{flag} {quoted(value)}" for value in values]
    return " ".join(words)


class Unreadable(ValueError):
    """Why a cell cannot be read, and the ways out."""

    def __init__(self, cause: str, *ways: Way) -> None:
        super().__init__(cause)
        self.ways = ways


@dataclass
class Problem:
    """One cause, wherever it occurs in a sheet. `count` may exceed the places that are kept."""

    cause: str
    ways: Sequence[Way]
    places: dict[str, None] = field(default_factory=dict)
    count: int = 0

    @property
    def finding(self) -> Finding:
        first, *others = self.places
        more = listed((getattr(place, "address", place) for place in others[:3]), 3)
        times = f" ({self.count:,} times, next in {more})" if others else ""
        return Finding("error", first, f"{self.cause}{times}.")


class Findings:
    """The account of one file. `cells` has every place of a finding that names several."""

    def __init__(self) -> None:
        self.said: list[str] = []
        self.unsaid: list[Finding] = []
        self.problems: dict[tuple[str, str], Problem] = {}
        self.cells: dict[Finding, Sequence[str]] = {}

    def note(self, text: str) -> None:
        self.unsaid.append(Finding("note", "", text))

    def warn(self, place: str, text: str, *ways: Way, cells: Sequence[str] = ()) -> None:
        self.unsaid.append(Finding("warning", place, " ".join([text, *map(str, ways)])))
        if cells:
            self.cells[self.unsaid[-1]] = cells

    def problem(self, place: str, cause: str | ValueError, *ways: Way) -> None:
        self.problem_at([place], 1, cause, *ways)

    def problem_at(
        self, places: Iterable[str], count: int, cause: str | ValueError, *ways: Way
    ) -> None:
        """`places` are the first of the `count` places that have this problem."""
        found = dict.fromkeys(places)
        first = next(iter(found))
        key = (getattr(first, "within", first), str(cause))
        new = Problem(str(cause), [*getattr(cause, "ways", ()), *filter(None, ways)])
        problem = self.problems.setdefault(key, new)
        problem.count += count - len(found.keys() & problem.places.keys())
        problem.places |= found

    @property
    def questions(self) -> list[Question]:
        return [
            Question(*problem.finding[1:], choices)
            for problem in list(self.problems.values())[:MOST_LISTED]
            if (choices := tuple(way for way in problem.ways if isinstance(way, Choice)))
        ]

    def say(self) -> None:
        """Tell what is new, the warnings last."""
        for finding in sorted(dict.fromkeys(self.unsaid), key=lambda each: LEVELS[each.severity]):
            text = f"Warning: {finding}" if finding.severity == "warning" else str(finding)
            tell(finding, text)
            self.said.append(text)
        self.unsaid.clear()

    def refuse_problems(self) -> None:
        """Each problem is listed once, above the ways out that no earlier one has named."""
        lines: dict[str, None] = {}
        for problem in list(self.problems.values())[:MOST_LISTED]:
            tell(problem.finding, shown="")
            self.cells[problem.finding] = list(problem.places)
            lines |= dict.fromkeys([str(problem.finding), *(f"  {way}" for way in problem.ways)])
        if (more := len(self.problems) - MOST_LISTED) > 0:
            lines[f"There are {more:,} more problems."] = None
        if lines:
            raise WeirhouseError("\n".join(lines))
