"""The released address of the plan classes, which live in `weirhouse.plan`."""

from weirhouse.plan.auto import AutoPlan
from weirhouse.plan.files import find_plan, parse_plan, plan_files
from weirhouse.plan.forecast import (
    Exclusion,
    Interval,
    MethodChoice,
    MethodChoices,
    Outlook,
    PoolMember,
    PoolPlan,
    PosteriorPlan,
    Rule,
)
from weirhouse.plan.plan import Plan
from weirhouse.plan.report import ReportPlan
from weirhouse.plan.season import SeasonPlan

__all__ = [
    "AutoPlan",
    "Exclusion",
    "Interval",
    "MethodChoice",
    "MethodChoices",
    "Outlook",
    "Plan",
    "PoolMember",
    "PoolPlan",
    "PosteriorPlan",
    "ReportPlan",
    "Rule",
    "SeasonPlan",
    "find_plan",
    "parse_plan",
    "plan_files",
]
