"""The methods that `auto` combines: its own, and those that a plugin or a plan adds."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import fmean

from pydantic import ValidationError

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError
from weirhouse.forecast.auto.configuration import Configuration
from weirhouse.forecast.hosting.host import Use
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plan.forecast import MethodChoice
from weirhouse.plan.plan import Plan
from weirhouse.settings import explain


@dataclass(frozen=True)
class Member:
    """A guest is not in the configuration, and has no weight until it has a record."""

    use: Use
    weights: tuple[float, float]  # To start from: with siblings to go on, and with none.
    is_guest: bool = False


def gather_members(configuration: Configuration, registry: Registry, plan: Plan) -> list[Member]:
    own = [
        Member(
            Use.of(MethodChoice(name=m.name, label=m.label, **m.settings), registry),
            (m.weight, m.weight_alone),
        )
        for m in configuration.member
    ]
    try:
        guests = [Use.of(MethodChoice(**table), registry) for table in plan.auto.include]
    except ValidationError as error:
        raise WeirhouseError(f"Plan {plan.name}: auto, include: {explain(error)}") from error
    labels = ["auto", *(member.use.label for member in own)]
    for guest in guests:
        if guest.label in labels:
            raise WeirhouseError(
                f'Plan {plan.name}: auto already has "{guest.label}". Give this use its own label.'
            )
        labels.append(guest.label)
    included = {guest.method.name for guest in guests}
    for name, method in registry.methods.items():
        if method.joins_auto and name not in included:
            try:
                if name in labels:
                    raise WeirhouseError("auto has a member of that name.")
                guests.append(Use.of(MethodChoice(name=name), registry))
            except WeirhouseError as error:
                warn(f"{name} does not join auto: {error}")
    helped, alone = (fmean(member.weights[case] for member in own) for case in (0, 1))
    return [*own, *(Member(guest, (helped, alone), is_guest=True) for guest in guests)]
