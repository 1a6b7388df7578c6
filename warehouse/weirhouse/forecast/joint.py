"""One seeded joint distribution of ages, stocks and groups.

Each quantity is `DRAWS` equally likely runs, along the last axis of an array. Draw i of every age
and stock belongs to the same imagined season, so a total is the sum of its parts, and no bound of
it can be below theirs.

A part's draws are the quantiles of its own distribution, put in an order that ties it to the
others (a Gaussian copula). Each past year lends one random number to each draw, the same for all
parts, and a part takes it in proportion to its own error in that year. So parts that erred
together are drawn together, and yet none needs to know what the others are.
"""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from weirhouse.stats import Floats
from weirhouse.store.tree import Stock

DRAWS = 2000
LEVELS = np.maximum(np.arange(DRAWS), 0.5) / DRAWS
"""The chance of a run below each sorted draw. The usual percentiles are among them."""
MEMORY, DISCOUNT = 30, 0.95
"""How many past errors count, and the weight of each relative to the next year's."""
PRIOR_YEARS = 4.0
"""How many years of errors the usual correlations count for."""
BETWEEN_STOCKS, BETWEEN_AGES = 0.25, 0.3
"""The usual correlations of errors."""


def through(bounds: Sequence[float] | Floats, probabilities: Sequence[float] | Floats) -> Floats:
    """A margin that passes through some quantiles, with lognormal tails where it can have them."""
    places, weights = _interpolation(tuple(np.asarray(probabilities).tolist()))
    fish = np.maximum.accumulate(np.asarray(bounds, dtype=float)[places])
    return np.exp(np.log(fish) @ weights) if fish[0] > 0 else np.maximum(fish @ weights, 0.0)


def draw(margin: Floats, stock: Stock, age: str | None, errors: Floats | None = None) -> Floats:
    """The quantiles at `LEVELS`, in this part's order. Leading axes may hold several years.

    `errors` are the part's log errors, one a year up to the last before the forecast, or NaN.
    """
    if errors is None:
        return margin.take(_usual_ranks(stock, age), axis=-1)
    draws = np.empty(margin.size)
    draws[_order_of_distinct(_scores(stock, age, errors))] = margin.ravel()
    return draws.reshape(margin.shape)


def shared_out(total: Floats, parts: Sequence[Floats]) -> list[Floats]:
    """The parts, made to add up to a total that has a distribution of its own.

    The total's nth smallest draw is divided as the nth smallest sum of the parts is. Where all of
    them are zero, it is divided as their means are.
    """
    match = np.empty(total.size, dtype=np.intp)
    match[_order(total)] = _order(np.sum(parts, axis=0))
    shares = np.array([part.take(match).reshape(total.shape) for part in parts], dtype=float)
    if (is_empty := ~shares.any(axis=0)).any():
        shares += is_empty * (shares.mean(axis=-1, keepdims=True) + 1e-12)
    shares /= shares.sum(axis=0)
    shares *= total
    return list(shares)


def quantiles(draws: Floats, probabilities: Floats) -> Floats:
    """The draws that have these shares of the others below them."""
    return np.sort(draws).take(_places(tuple(np.asarray(probabilities).tolist())), axis=-1)


@lru_cache(maxsize=16)
def _places(probabilities: tuple[float, ...]) -> np.ndarray:
    return np.minimum(np.floor(np.array(probabilities) * DRAWS + 0.5).astype(int), DRAWS - 1)


@lru_cache(maxsize=16)
def _interpolation(probabilities: tuple[float, ...]) -> tuple[np.ndarray, Floats]:
    """Which quantiles to take, in rising order, and the part of each in the value at each level.

    It is a straight line in normal scores between neighbours, carried on beyond the last two.
    """
    levels, places = np.unique(np.round(probabilities, 9), return_index=True)
    known, wanted = _normal_scores(tuple(levels)), _normal_scores(None)
    below = np.clip(np.searchsorted(known, wanted) - 1, 0, len(known) - 2)
    along = (wanted - known[below]) / np.diff(known)[below]
    weights = np.zeros((len(known), DRAWS))
    weights[below, np.arange(DRAWS)], weights[below + 1, np.arange(DRAWS)] = 1 - along, along
    return places, weights


def _order(values: Floats) -> np.ndarray:
    """Places in the flattened array that sort each row. They are faster to use than a row's own."""
    rows = values.reshape(-1, values.shape[-1])
    return (rows.argsort() + np.arange(0, rows.size, rows.shape[1])[:, None]).ravel()


def _order_of_distinct(values: Floats) -> np.ndarray:
    """`_order` of numbers that differ in their first twelve figures, in half the time.

    Each carries its place in its last bits through a sort, which is faster than an argsort.
    """
    last_bits = (1 << DRAWS.bit_length()) - 1
    keys = values.reshape(-1, DRAWS).view(np.int64) & ~last_bits
    keys |= np.arange(DRAWS)
    keys.view(np.float64).sort()
    keys &= last_bits
    keys += np.arange(0, keys.size, DRAWS)[:, None]
    return keys.ravel()


@lru_cache(maxsize=512)
def _usual_ranks(stock: Stock, age: str | None) -> np.ndarray:
    return _scores(stock, age, np.empty(0)).argsort().argsort()


def _scores(stock: Stock, age: str | None, errors: Floats) -> Floats:
    latest_first = errors[..., ::-1][..., :MEMORY]
    is_known = np.isfinite(latest_first)
    weights = is_known * DISCOUNT ** np.arange(latest_first.shape[-1])
    # Roots keep one freak year from deciding which parts go together.
    sizes = np.where(is_known, latest_first, 0.0)
    loadings = np.sign(sizes) * np.sqrt(weights * np.abs(sizes))
    spread = (loadings**2).sum(axis=-1, keepdims=True)
    loadings *= np.sqrt(weights.sum(axis=-1, keepdims=True) / np.maximum(spread, 1e-12))
    name, shared = f"{stock.species}/{stock.name}", _shared_noise()
    between = BETWEEN_STOCKS if age is None else BETWEEN_STOCKS * BETWEEN_AGES**0.5
    within = 1.0 if age is None else BETWEEN_AGES
    usual = between**0.5 * shared[0] + (within - between) ** 0.5 * _noise(name)
    usual += (1 - within) ** 0.5 * _noise(f"{name}/{age}")
    scores = loadings @ shared[1 : 1 + loadings.shape[-1]]
    scores += PRIOR_YEARS**0.5 * usual
    return scores


@lru_cache(maxsize=64)
def _noise(name: str) -> Floats:
    """RandomState, because numpy promises that its numbers will never change."""
    return np.random.RandomState(zlib.crc32(name.encode())).standard_normal(DRAWS)


@lru_cache(maxsize=1)
def _shared_noise() -> Floats:
    return np.random.RandomState(0).standard_normal((1 + MEMORY, DRAWS))


@lru_cache(maxsize=16)
def _normal_scores(levels: tuple[float, ...] | None) -> Floats:
    from statistics import NormalDist

    return np.array([NormalDist().inv_cdf(p) for p in (LEVELS if levels is None else levels)])
