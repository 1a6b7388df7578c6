"""Shares a pooled total among stocks and ages, in proportion to their own forecasts."""

from __future__ import annotations

from weirhouse.forecast.planned.rules import sum_ages, sum_group
from weirhouse.forecast.results import Estimate, Note, StockResult, YearResult
from weirhouse.plan.forecast import PoolPlan
from weirhouse.store.tree import Stock, Tree


def allocate(results: YearResult, tree: Tree, top: Stock, total: Estimate, plan: PoolPlan) -> None:
    """Make `total` the answer for `top`, and scale what is not held so that the parts add up.

    Where they cannot, the total stands beside the answer instead: parts always sum to the whole.
    """
    below = tree.below(top)
    held = {part for stock in below if stock.name in plan.hold for part in tree.below(stock)}
    leaves = [stock for stock in below if not (stock.is_group or results[stock].is_left_out)]
    own = {
        stock: results[stock].final[None].point for stock in leaves if None in results[stock].final
    }
    fixed = sum(point for stock, point in own.items() if stock in held)
    free = sum(point for stock, point in own.items() if stock not in held)
    if len(own) < len(leaves):
        message = "the pooled total is not allocated, because some stocks have no forecast"
        results[top].notes.append(Note("pooled", None, "warning", message))
        results[top].final[None] = total
        return
    if total.point < fixed or not free:
        message = (
            f"the pooled total, {total.point:,.0f}, cannot be allocated with {fixed:,.0f} held "
            "fixed, so the answer is that of the plan's rules"
        )
        results[top].notes.append(Note("pooled", None, "warning", message))
        results[top].others.append((None, total))
        return
    for stock in below:
        if stock not in held:
            _replace_answers(results, tree, results[stock], (total.point - fixed) / free)
    results[top].final[None] = total
    for group in tree.groups:
        if top in tree.below(group) and group != top:
            results[group].others += results[group].final.items()
            sum_group(results, tree, group, "allocated")


def _replace_answers(results: YearResult, tree: Tree, result: StockResult, factor: float) -> None:
    result.others += result.final.items()
    if result.stock.is_group:
        sum_group(results, tree, result.stock, "allocated")
        return
    is_sum = any(own.parts for own in result.final.values())
    result.final = {age: own.scaled("allocated", factor) for age, own in result.final.items()}
    if is_sum:
        sum_ages(result, "allocated")
