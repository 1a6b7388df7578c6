"""What every screen has."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from weirhouse.errors import WeirhouseError
from weirhouse.web.request import Request
from weirhouse.web.shelf import Shelf

Variables = dict[str, Any]
Action = TypeVar("Action", bound=Callable[[Any, Request], None])


def action(method: Action) -> Action:
    """Lets a form call this method by its name."""
    method.is_action = True  # type: ignore[attr-defined]
    return method


class Screen:
    """Its template is templates/web/NAME.html.j2. Each browser tab has its own instance."""

    name: ClassVar[str]
    title: ClassVar[str]
    has_more: ClassVar[bool] = False
    """Whether `more` fills a block `later`, which is shown when it is ready."""

    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf

    def gather(self, request: Request) -> Variables | None:
        if not request.warehouse.path.exists():
            return self.without_warehouse(request)
        with request.warehouse.reading():
            return self.variables(request)

    def variables(self, request: Request) -> Variables | None:
        """What the template shows, or None if nothing has been loaded."""
        raise NotImplementedError

    def without_warehouse(self, request: Request) -> Variables | None:
        return None

    def more(self, request: Request) -> Variables | None:
        return None

    def act(self, name: str, request: Request) -> None:
        method: Any = getattr(self, name, None)
        if not getattr(method, "is_action", False):
            raise WeirhouseError(f'The {self.title} screen cannot "{name}".')
        method(request)

    def close(self) -> None:
        """Give up any file that is being kept for the tab."""
