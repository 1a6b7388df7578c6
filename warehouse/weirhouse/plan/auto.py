"""The `[auto]` table of a plan."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from weirhouse.settings import Listed, Settings, setting


def _named(given: Any) -> Any:
    if isinstance(given, dict) and not isinstance(given.get("name"), str):
        raise ValueError("it needs the method's name")
    return {"name": given} if isinstance(given, str) else given


class AutoPlan(Settings):
    """Which methods join `auto`."""

    include: Annotated[tuple[Annotated[dict[str, Any], BeforeValidator(_named)], ...], Listed] = (
        setting((), "Further methods, each a name or a table of name, label and settings")
    )
