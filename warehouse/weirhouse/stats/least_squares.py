"""Ordinary least squares with its analysis of variance."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from weirhouse.stats import Flags, Floats


class SingularFit(ValueError):
    """The terms do not vary, or one is a combination of the others."""


@dataclass(frozen=True)
class LeastSquares:
    """A fitted linear model. Without an intercept, sums of squares are taken about zero."""

    terms: tuple[str, ...]
    coefficients: Floats
    inverse: Floats  # (X'X)^-1
    has_intercept: bool
    n: int
    ss_regression: float
    ss_residual: float

    @property
    def df_regression(self) -> int:
        return len(self.terms) - self.has_intercept

    @property
    def df_residual(self) -> int:
        return self.n - len(self.terms)

    @property
    def residual_sd(self) -> float:
        return math.sqrt(self.ss_residual / self.df_residual)

    @property
    def standard_errors(self) -> Floats:
        return self.residual_sd * np.sqrt(self.inverse.diagonal())

    @property
    def r_squared(self) -> float:
        total = self.ss_regression + self.ss_residual
        return self.ss_regression / total if total else 0.0

    @property
    def r(self) -> float:
        """The correlation, signed for one predictor; the multiple correlation for several."""
        sign = self.coefficients[-1] if self.df_regression == 1 else 1.0
        return math.copysign(math.sqrt(self.r_squared), sign)

    @property
    def f(self) -> float:
        if not self.ss_regression or not self.df_regression:
            return 0.0
        if not self.ss_residual:
            return math.inf
        return self.ss_regression / self.df_regression / self.residual_sd**2

    @property
    def p_value(self) -> float:
        from scipy.special import fdtrc  # Slow to import, and auto does without it.

        return float(fdtrc(self.df_regression, self.df_residual, f)) if (f := self.f) else 1.0

    def predict(self, x: Floats) -> Floats:
        """The fitted mean at `x`, whose last axis holds the predictors."""
        return _design(x, self.has_intercept) @ self.coefficients

    def prediction_sd(self, x: Floats) -> float:
        """The SD of one new observation at `x`, allowing for error in the coefficients."""
        row = _design(x, self.has_intercept)
        return self.residual_sd * math.sqrt(1 + max(0.0, float(row @ self.inverse @ row)))


def least_squares(
    x: Floats,
    y: Floats,
    names: tuple[str, ...] = ("x",),
    intercept: bool = True,
    weights: Floats | None = None,
) -> LeastSquares:
    """Regress `y` on the columns of `x`. There must be more rows than coefficients.

    Any `weights` are scaled to a mean of one.
    """
    design = _design(x.reshape(len(y), -1), intercept)
    centre = y.sum() / max(len(y), 1) if intercept else 0.0
    if weights is not None:
        roots = np.sqrt(weights / weights.mean())
        centre = roots * np.average(y, weights=weights) if intercept else 0.0
        design, y = design * roots[:, None], y * roots
    # Scaled columns keep counts in the millions, and their squares, well conditioned.
    scale = np.sqrt((design * design).sum(axis=0))
    if len(y) <= len(scale) or not scale.all():
        raise SingularFit
    u, singular_values, vt = np.linalg.svd(design / scale, full_matrices=False)
    if singular_values[-1] < 1e-9 * singular_values[0]:
        raise SingularFit
    root = vt.T / singular_values / scale[:, None]
    coefficients = root @ (u.T @ y)
    fitted = design @ coefficients
    explained = fitted - centre
    noise = 1e-24 * float(y @ y)  # Rounding error is not variation.
    ss_regression, ss_residual = float(explained @ explained), float((y - fitted) @ (y - fitted))
    return LeastSquares(
        terms=("intercept", *names) if intercept else names,
        coefficients=coefficients,
        inverse=root @ root.T,
        has_intercept=intercept,
        n=len(y),
        ss_regression=ss_regression if ss_regression > noise else 0.0,
        ss_residual=ss_residual if ss_residual > noise else 0.0,
    )


def lines(
    x: Floats, y: Floats, used: Flags, name: str, intercept: bool = True
) -> list[LeastSquares | None]:
    """`least_squares` of one term for each row of `used`, all at once.

    A fit that is nearly singular or nearly exact is None: it needs the care of `least_squares`.
    """
    n, x, y = used.sum(axis=1), np.where(used, x, 0.0), np.where(used, y, 0.0)
    with np.errstate(all="ignore"):
        mean_x, mean_y = intercept * x.sum(axis=1) / n, intercept * y.sum(axis=1) / n
        dx, dy = used * (x - mean_x[:, None]), used * (y - mean_y[:, None])
        sxx = (dx * dx).sum(axis=1)
        slope = (dx * dy).sum(axis=1) / sxx
        explained, residual = slope**2 * sxx, ((dy - slope[:, None] * dx) ** 2).sum(axis=1)
        coefficients = np.array([mean_y - slope * mean_x, slope]).T
        inverse = (np.array([[sxx / n + mean_x**2, -mean_x], [-mean_x, n / n]]) / sxx).T
    is_sound = (n > 1 + intercept) & (sxx > 1e-6 * (x * x).sum(axis=1))
    is_sound &= np.minimum(explained, residual) > 1e-12 * (y * y).sum(axis=1)
    terms: tuple[str, ...] = ("intercept", name)
    if not intercept:
        terms, coefficients, inverse = (name,), coefficients[:, 1:], inverse[:, 1:, 1:]
    sums = zip(n.tolist(), explained.tolist(), residual.tolist(), strict=True)
    return [
        LeastSquares(terms, coefficients[row], inverse[row], intercept, *own) if ok else None
        for row, (own, ok) in enumerate(zip(sums, is_sound.tolist(), strict=True))
    ]


def _design(x: Floats, intercept: bool) -> Floats:
    if not intercept:
        return x
    design = np.empty((*x.shape[:-1], x.shape[-1] + 1))
    design[..., 0], design[..., 1:] = 1.0, x
    return design
