"""The hooks by which a plugin offers its classes. It may have either, or both."""

from collections.abc import Iterable

import pluggy

hookspec = pluggy.HookspecMarker("weirhouse")
hookimpl = pluggy.HookimplMarker("weirhouse")


@hookspec
def weirhouse_methods() -> Iterable[type]:
    """The forecast methods that this plugin offers: subclasses of `Method`."""
    raise NotImplementedError


@hookspec
def weirhouse_goal_models() -> Iterable[type]:
    """The spawner-recruit models that this plugin offers: subclasses of `GoalModel`."""
    raise NotImplementedError


class Decline(Exception):
    """Raised by a method or model that cannot work with its data. The message is the reason."""
