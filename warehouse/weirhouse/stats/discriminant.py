"""Fisher's linear discriminant, with stepwise selection and the Cook and Lord correction.

Groups are numbered from 0, and every group is taken to be equally likely beforehand.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from weirhouse.stats import Floats

Groups = NDArray[np.intp]
TOLERANCE = 1e-4
"""A feature cannot enter if those before it explain all but this part of its variance."""


class SingularMatrix(ValueError):
    """The classifications say too little about the stocks to be corrected."""


@dataclass(frozen=True)
class Discriminant:
    weights: Floats  # One column for each group.
    constants: Floats

    def classify(self, x: Floats) -> Groups:
        return np.argmax(x @ self.weights + self.constants, axis=1)


@dataclass(frozen=True)
class Step:
    column: int
    f_to_enter: float
    accuracy: float  # The mean, over groups, of the share of learning fish classified rightly.


def discriminant(x: Floats, groups: Groups) -> Discriminant:
    """The rule that puts a fish with the nearest group mean, in Mahalanobis distance."""
    means = _means(x, groups)
    within = x - means[groups]
    weights = np.linalg.solve(within.T @ within / (len(x) - len(means)), means.T)
    return Discriminant(weights.astype(float), -0.5 * (means.T * weights).sum(axis=0))


def stepwise(x: Floats, groups: Groups) -> list[Step]:
    """Rank the columns: each step enters the one that most lowers Wilks' lambda."""
    count = int(groups.max()) + 1
    within, total = (d.T @ d for d in (x - _means(x, groups)[groups], x - x.mean(axis=0)))
    least = TOLERANCE * np.diag(within) + 1e-20 * (x * x).sum(axis=0)
    steps: list[Step] = []
    while (df := len(x) - count - len(steps)) > 0:
        usable = np.flatnonzero(np.diag(within) > least)
        if not len(usable):
            break
        ratios = np.diag(total)[usable] / np.diag(within)[usable]
        best = int(usable[ratios.argmax()])
        chosen = x[:, [*(step.column for step in steps), best]]
        matrix = classification_matrix(groups, discriminant(chosen, groups).classify(chosen))
        steps.append(Step(best, (ratios.max() - 1) * df / (count - 1), np.diag(matrix).mean()))
        within, total = (s - np.outer(s[best], s[best]) / s[best, best] for s in (within, total))
    return steps


def classification_matrix(truth: Groups, decisions: Groups) -> Floats:
    """Row i holds the shares of true group i that were put in each group."""
    count = int(truth.max()) + 1
    tallies = np.bincount(truth * count + decisions, minlength=count**2).reshape(count, count)
    return tallies / tallies.sum(axis=1, keepdims=True)


def cook_lord(observed: Floats, matrix: Floats) -> Floats:
    """True shares from rows of classified ones (Cook and Lord 1978): solve p M = observed.

    A negative share becomes zero, and the others are scaled to add up to one.
    """
    if np.linalg.svd(matrix, compute_uv=False)[-1] < 0.01:
        raise SingularMatrix("is singular: it cannot tell the stocks apart")
    if np.diag(matrix).mean() <= 1 / len(matrix):
        raise SingularMatrix("is no better than chance; check its labels")
    shares = np.maximum(0.0, np.linalg.solve(matrix.T, observed.T).T)
    return shares / shares.sum(axis=-1, keepdims=True)


def _means(x: Floats, groups: Groups) -> Floats:
    return np.array([x[groups == group].mean(axis=0) for group in range(groups.max() + 1)])
