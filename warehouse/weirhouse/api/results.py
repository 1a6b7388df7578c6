"""Makes a method of `Warehouse` refuse an unknown option, and give back what it found."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Collection, Iterable
from typing import Any, ParamSpec, TypeVar

from weirhouse.calls import Call
from weirhouse.errors import UnknownOption, nearest

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Number(int):
    """An int that has `attrs`, as a frame does."""

    attrs: dict[str, Any]


class Listing(list):
    attrs: dict[str, Any]


class Pair(tuple):
    attrs: dict[str, Any]


WITH_ATTRS: dict[type, type] = {int: Number, list: Listing, tuple: Pair}


def call(method: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The result's `attrs` gain `findings`, and the ids of what was stored, such as `run_id`.

    If the method has an argument `progress`, that callback hears of its work.
    """

    @functools.wraps(method)
    def called(*given: Arguments.args, **options: Arguments.kwargs) -> Result:
        parameters = inspect.signature(method).parameters
        if not any(each.kind is each.VAR_KEYWORD for each in parameters.values()):
            require_known(method.__name__, options, parameters.keys() - {"self"})
        progress: Any = options.get("progress")
        with Call(progress) as heard:
            result: Any = method(*given, **options)
        if type(result) in WITH_ATTRS:
            result = WITH_ATTRS[type(result)](result)
            result.attrs = {}
        if hasattr(result, "attrs"):
            result.attrs.update(findings=heard.findings, **heard.ids)
        return result

    return called


def require_known(method: str, given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            raise UnknownOption(f'{method} has no option "{name}". {nearest(name, known)}')
