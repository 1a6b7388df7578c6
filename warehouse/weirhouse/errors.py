"""Refusals: errors that name the place, the cause and the way out."""

from collections.abc import Iterable


class WeirhouseError(Exception):
    """Something the user can put right. The message is whole sentences, fit to print."""


class UnknownOption(WeirhouseError, TypeError):
    """A misspelt keyword argument. It is a TypeError too, as Python's own would be."""


def nearest(name: str, known: Iterable[str], otherwise: str | None = None) -> str:
    """A sentence offering the closest known name. If none is close: `otherwise`, or the choices."""
    from difflib import get_close_matches

    by_folded = {choice.casefold(): choice for choice in known}
    if close := get_close_matches(name.casefold(), by_folded, n=1, cutoff=0.6):
        return f'Did you mean "{by_folded[close[0]]}"?'
    if otherwise is not None:
        return otherwise
    if not by_folded:
        return "There are none yet."
    choices = sorted(by_folded.values())
    more = f" and {len(choices) - 20} more" if len(choices) > 20 else ""
    return f"The choices are: {', '.join(choices[:20])}{more}."


def choose(what: str, name: str, known: Iterable[str]) -> str:
    """The known spelling of `name`, in any case; an unknown name is refused."""
    choices = list(known)
    if name in choices:
        return name
    for choice in choices:
        if choice.casefold() == name.strip().casefold():
            return choice
    raise WeirhouseError(f'There is no {what} "{name}". {nearest(name, choices)}')
