"""What a table's numbers show of its columns, whatever their headers say."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from weirhouse.load.layout.headings import Heading

FEWEST_ROWS = 3
MOST_PARTS = 40


def agrees(whole: np.ndarray, sums: np.ndarray) -> bool:
    """Whether two series are the same in most rows, give or take rounding and a few slips."""
    compared = (np.nan_to_num(whole) != 0) & (np.nan_to_num(sums) != 0)
    is_rounded = compared.any() and np.median(np.abs(whole[compared])) > 100
    is_near = np.abs(whole - sums) <= 0.002 * np.abs(sums) + (2 if is_rounded else 1e-9)
    return bool(compared.sum() >= FEWEST_ROWS and is_near[compared].mean() > 0.6)


def summands(whole: Heading, numbers: Mapping[Heading, np.ndarray]) -> list[Heading]:
    """The columns that add up to this one: all the others, or a run of them beside it."""
    left = [one for one in numbers if one.column < whole.column]
    right = [one for one in numbers if one.column > whole.column]
    runs = [left + right]
    for size in range(min(len(numbers), MOST_PARTS), 1, -1):
        runs += [left[-size:], right[:size]]
    for run in dict.fromkeys(map(tuple, runs)):
        parts = np.nan_to_num([numbers[one] for one in run])
        is_sum = len(run) > 1 and agrees(numbers[whole], parts.sum(axis=0))
        is_copy = is_sum and any(np.allclose(part, parts.sum(axis=0)) for part in parts)
        if is_sum and not is_copy:
            return [one for one in run if np.isfinite(numbers[one]).any()]
    return []


def runs_up(total: np.ndarray, daily: np.ndarray) -> bool:
    """Whether one series is the running total of another."""
    return agrees(np.diff(total), daily[1:]) and not agrees(total, daily)


def holds_shares(block: Iterable[Heading]) -> bool:
    """Whether nearly every row adds up to 1 or to 100."""
    columns: Sequence[np.ndarray] = [one.numbers() for one in block]
    sums = np.nansum(columns, axis=0)
    sums = sums[sums != 0][:15]
    near = sum((np.abs(sums / whole - 1) < 0.02).sum() for whole in (1, 100))
    return bool(len(columns) > 1 and near >= FEWEST_ROWS and near > 0.7 * len(sums))
