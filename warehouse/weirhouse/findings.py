"""What a load understood, doubts and refuses, gathered so that all is said at once."""

from __future__ import annotations

from weirhouse.calls import LEVELS, Finding, tell
from weirhouse.errors import WeirhouseError

MOST_LISTED = 200
MOST_HINTS = 5


class Unreadable(ValueError):
    """Why a cell cannot be read, and a sentence on the way out."""

    def __init__(self, cause: str, hint: str = "") -> None:
        super().__init__(cause)
        self.hint = hint


class Findings:
    """The account of one file."""

    def __init__(self) -> None:
        self.said: list[str] = []
        self.unsaid: list[Finding] = []
        self.problems: dict[Finding, None] = {}
        self.unlisted = 0
        self.hints: dict[str, None] = {}

    def note(self, text: str) -> None:
        self.unsaid.append(Finding("note", "", text))

    def warn(self, place: str, text: str) -> None:
        self.unsaid.append(Finding("warning", place, text))

    def problem(self, place: str, cause: str | ValueError, hint: str = "") -> None:
        if len(self.problems) < MOST_LISTED:
            self.problems[Finding("error", place, f"{cause}.")] = None
        else:
            self.unlisted += 1
        if hint := hint or getattr(cause, "hint", ""):
            self.hints[hint] = None

    def say(self) -> None:
        """Tell what is new, the warnings last."""
        for finding in sorted(dict.fromkeys(self.unsaid), key=lambda each: LEVELS[each.severity]):
            text = f"Warning: {finding}" if finding.severity == "warning" else str(finding)
            tell(finding, text)
            self.said.append(text)
        self.unsaid.clear()

    def refuse_problems(self) -> None:
        if self.problems:
            for problem in self.problems:
                tell(problem, shown="")
            more = [f"There are {self.unlisted:,} more problems."] if self.unlisted else []
            raise WeirhouseError(
                "\n".join([*map(str, self.problems), *more, *list(self.hints)[:MOST_HINTS]])
            )
