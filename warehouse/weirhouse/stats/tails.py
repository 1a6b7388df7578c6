"""Student's t and the F distribution. Importing scipy.special takes longer than most forecasts."""

import math
from statistics import NormalDist

NORMAL_DF = 1e8
"""From here on, t is the normal to seven figures."""


def f_tail(f: float, df_top: float, df_bottom: float) -> float:
    """The chance of an F above `f`, by the incomplete beta (Abramowitz and Stegun 26.6.2)."""
    if not (df_top > 0 and df_bottom > 0 and f >= 0):
        return math.nan
    odds = df_top * f / df_bottom
    if odds in (0, math.inf):
        return float(not odds)
    a, b, x, rest = df_bottom / 2, df_top / 2, 1 / (1 + odds), odds / (1 + odds)
    front = math.exp(b * math.log(rest) - a * math.log1p(odds) - _log_beta(a, b))
    if x < (a + 1) / (a + b + 2):
        return front * _fraction(a, b, x) / a
    return 1 - front * _fraction(b, a, rest) / b


def t_quantile(df: float, probability: float) -> float:
    """By Newton's method, which climbs to it from the normal quantile."""
    if not (df > 0 and 0 < probability < 1):
        return {0.0: -math.inf, 1.0: math.inf}.get(probability, math.nan) if df > 0 else math.nan
    tail = min(probability, 1 - probability)
    t = -NormalDist().inv_cdf(tail)
    for _ in range(2000 if df < NORMAL_DF else 0):
        density = math.exp(-(df + 1) / 2 * math.log1p(t * t / df) - _log_beta(df / 2, 0.5))
        if not density:
            return math.copysign(math.inf, probability - 0.5)
        step = (f_tail(t * t, 1, df) / 2 - tail) * math.sqrt(df) / density
        t += step
        if step <= 1e-9 * t:
            break
    return math.copysign(t, probability - 0.5)


def _log_beta(a: float, b: float) -> float:
    return math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)


def _fraction(a: float, b: float, x: float) -> float:
    """The continued fraction 26.5.8, by Lentz's method."""
    upper, lower = 1.0, 1 / (1 - (a + b) * x / (a + 1))
    value = lower
    for m in range(1, 100_000):
        n = a + 2 * m
        for term in m * (b - m) * x / (n * (n - 1)), -(a + m) * (a + b + m) * x / (n * (n + 1)):
            upper, lower = (1 + term / upper) or 1e-300, 1 / ((1 + term * lower) or 1e-300)
            value *= upper * lower
        if abs(upper * lower - 1) < 1e-15:
            break
    return value
