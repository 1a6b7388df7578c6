"""Values that an author supplies in place of those that a method would estimate."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from weirhouse.plugin import AgeLabel, Method, Reason, Years, setting

Share = Annotated[float, Field(ge=0, le=1)]
SharesByAge = dict[AgeLabel, Share]
ByBrood = dict[int, Annotated[float, Field(ge=0)]]


class Assuming(Method):
    """A method that wants a reason whenever one of its `assumable` settings is given."""

    assumable: ClassVar[tuple[str, ...]] = ()

    peak_broods: Years = setting((), "Peak broods of a cycle, treated apart from the others")
    reason: Reason | None = setting(None, "Why any values are assumed; the report prints it")

    @model_validator(mode="after")
    def _has_reason(self) -> Self:
        given = [name for name in self.assumable if getattr(self, name)]
        if given and not self.reason:
            raise ValueError(f"{given[0]} is an assumption, so it needs a reason")
        return self
