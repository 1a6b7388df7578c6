"""Two stocks told apart by their ages, and a polynomial of their shares over dates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from weirhouse.stats import Floats

Z_95 = 1.959964


@dataclass(frozen=True)
class Standard:
    """The marker age's share of a pure stock, and the number of fish behind it."""

    share: float
    size: float

    @property
    def variance(self) -> float:
        return self.share * (1 - self.share) / self.size


@dataclass(frozen=True)
class Term:
    degree: int
    ss_term: float
    ss_residual: float
    df_residual: int
    f: float | None
    p_value: float | None


def fredin_worlund(
    mixed: Floats, sizes: Floats, first: Standard, second: Standard
) -> tuple[Floats, Floats]:
    """The second stock's share of each mixture, and the half-width of its 95% interval.

    With f the marker age's share, the second stock's is (f - first) / (second - first), limited
    to 0-1 (Fredin and Worlund 1974). Its variance is by the delta method.
    """
    gap = second.share - first.share
    shares = np.clip((mixed - first.share) / gap, 0, 1)
    variances = mixed * (1 - mixed) / sizes
    variances += shares**2 * second.variance + (1 - shares) ** 2 * first.variance
    return shares, Z_95 * np.sqrt(variances) / abs(gap)


def polynomial_anova(t: Floats, y: Floats, degree: int) -> tuple[Floats, list[Term]]:
    """A polynomial's coefficients, lowest first, and a test of each term after the lower ones."""
    left, terms = float(((y - y.mean()) ** 2).sum()), []
    coefficients = np.array([y.mean()])
    for power in range(1, degree + 1):
        coefficients = np.polynomial.polynomial.polyfit(t, y, power)
        residual = float(((y - np.polynomial.polynomial.polyval(t, coefficients)) ** 2).sum())
        df, removed = len(y) - power - 1, max(0.0, left - residual)
        f = removed * df / residual if residual > 1e-20 else None
        p_value = None if f is None else float(fdtrc(1, df, f))
        terms.append(Term(power, removed, residual, df, f, p_value))
        left = residual
    return coefficients, terms
