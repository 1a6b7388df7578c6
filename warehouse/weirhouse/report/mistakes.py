"""Refuses a template's wrong name with the nearest right one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any

import jinja2
from jinja2.utils import missing

from weirhouse.errors import nearest


def no_such(what: str, name: object, known: Iterable[str]) -> str:
    return f'there is no {what} "{name}". {nearest(str(name), known)}'


def undefined_among(variables: Mapping[str, Any]) -> type[jinja2.Undefined]:
    """What stands for an unknown variable or column until a template uses it."""

    class Unknown(jinja2.StrictUndefined):
        __slots__ = ()

        @property
        def _undefined_message(self) -> str:
            owner, name = self._undefined_obj, self._undefined_name
            if self._undefined_hint:
                return self._undefined_hint
            if owner is missing:
                return no_such("variable", name, variables)
            if isinstance(owner, Mapping):
                return no_such("column", name, owner)
            if isinstance(owner, list) and isinstance(name, str):
                return f'"{name}" was asked of a list. Loop over its rows, or use the filter lookup'
            if isinstance(owner, list):
                return f"there is no row {name} in a list of {len(owner)}"
            return super()._undefined_message

    return Unknown


def strict(function: Callable[..., Any]) -> Callable[..., Any]:
    """A filter that names a wrong column that is piped into it."""

    @wraps(function)
    def checked(value: Any, /, *others: Any, **options: Any) -> Any:
        if isinstance(value, jinja2.Undefined):
            value._fail_with_undefined_error()
        return function(value, *others, **options)

    return checked
