"""The models' arithmetic, against computations that share no code with them."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats
from scipy.special import logsumexp

from benchmarks.goal_checks import ar1_likelihood, disagreement, goal_data, simulated
from weirhouse.goals.registry import Models
from weirhouse.stats.spawner_recruit import best_range, reference_points, representatives

CURVES = {
    "ricker": lambda a, b, s: s * np.exp(a - b * s),
    "beverton_holt": lambda a, b, s: s * np.exp(a) / (1 + b * s),
}


def model(name):
    return Models().make(name, {})


@pytest.mark.parametrize("name", ["ricker_ar1", "ricker_drift", "beverton_holt"])
def test_a_record_with_gaps_gives_what_metropolis_does(name):
    data, _ = simulated(name, np.random.default_rng(2), broods=30, draws=50_000)
    assert (np.diff(data.brood_years) > 1).any()
    assert disagreement(model(name), data, steps=1600) < 0.1


def test_closing_the_gaps_would_not():
    data, _ = simulated("ricker_ar1", np.random.default_rng(2), broods=60, draws=20_000)
    sparse = goal_data(*(x[::2] for x in (data.brood_years, data.spawners, data.recruits)))
    closed = replace(sparse, times=np.arange(len(sparse.times), dtype=float))
    assert disagreement(model("ricker_ar1"), closed, steps=300) > 0.3


@pytest.mark.parametrize("noise", [0.0001, 0.4])
def test_the_plain_ricker_is_least_squares_with_students_t(noise):
    """Flat in sigma, the slope is t on n - 3 degrees of freedom, however narrow its peak."""
    random = np.random.default_rng(1)
    spawners = random.uniform(1e4, 3e5, 25)
    ratio = 2 - 1e-5 * spawners + random.normal(0, noise, 25)
    fit = model("ricker").fit(goal_data(np.arange(25), spawners, spawners * np.exp(ratio)))
    line = stats.linregress(spawners, ratio)
    errors = (np.quantile(fit.beta, [0.05, 0.5, 0.95]) + line.slope) / line.stderr
    assert errors == pytest.approx(stats.t.ppf([0.05, 0.5, 0.95], 22) * np.sqrt(23 / 22), abs=0.03)


def test_a_prior_on_capacity_is_all_there_is_when_the_spawners_are_far_below_it():
    data = goal_data(np.arange(12), 100 + np.arange(12), 400 + 90 * np.sin(np.arange(12)))
    data = replace(data, priors=replace(data.priors, capacity=(1e6, 0.5)))
    found = np.quantile(1 / model("ricker").fit(data).beta, [0.05, 0.5, 0.95])
    assert found == pytest.approx(stats.lognorm(0.5, scale=1e6).ppf([0.05, 0.5, 0.95]), rel=0.02)


def test_a_broods_score_is_its_density_under_a_fit_to_the_others():
    data, _ = simulated("ricker_ar1", np.random.default_rng(5), broods=20)
    scores = model("ricker_ar1").fit(data).scores
    for brood in (0, 7, data.spawners.argmax()):
        rest = [np.delete(x, brood) for x in (data.brood_years, data.spawners, data.recruits)]
        others = replace(goal_data(*rest, draws=40_000), priors=data.priors)
        fit = model("ricker_ar1").fit(others)
        drawn = fit.ln_alpha, fit.beta, fit.sigma, fit.phi
        density = ar1_likelihood(data, *drawn) - ar1_likelihood(others, *drawn)
        assert scores[brood] == pytest.approx(logsumexp(density) - np.log(40_000), abs=0.03)


@pytest.mark.parametrize(("name", "stocks"), [("ricker_drift", 40), ("beverton_holt", 200)])
def test_90_percent_intervals_hold_the_truth_85_to_95_percent_of_the_time(name, stocks):
    """The parameters are pooled. benchmarks/goal_accuracy.py takes each by itself."""
    random, fit, held = np.random.default_rng(14), model(name).fit, []
    for _ in range(stocks):
        data, truth = simulated(name, random)
        drawn = fit(data)
        for values, true in zip((drawn.ln_alpha, drawn.beta, drawn.sigma), truth, strict=True):
            held.append(0.05 <= (values < true).mean() <= 0.95)
    assert 0.85 <= np.mean(held) <= 0.95


@pytest.mark.parametrize("curve", CURVES)
@pytest.mark.parametrize("a", [0.05, 0.8, 3.9])
def test_reference_points_and_ranges_are_those_that_a_search_finds(curve, a):
    def recruits(spawners):
        return CURVES[curve](a, 0.01, spawners)

    one = np.array([a]), np.array([0.01])
    found = {name: value.item() for name, value in reference_points(curve, *one).items()}
    s_eq = optimize.brentq(lambda s: recruits(s) - s, 1e-6, 1e5)
    best = optimize.minimize_scalar(lambda s: s - recruits(s), bounds=(0, s_eq))
    s_gen = optimize.brentq(lambda s: recruits(s) - best.x, 0, best.x)
    wanted = {"s_msy": best.x, "msy": -best.fun, "s_eq": s_eq, "s_gen": s_gen}
    wanted |= {"u_msy": -best.fun / recruits(best.x)} | (
        {"s_max": 100} if curve == "ricker" else {}
    )
    assert found == pytest.approx(wanted, rel=1e-4)
    ends = np.array(best_range(curve, *one, 0.9, 0.8)[0])
    assert ends[0] < best.x < ends[1]
    assert recruits(ends) - ends == pytest.approx([-0.9 * best.fun] * 2, rel=1e-4)


def test_the_draws_that_are_kept_give_the_shares_of_them_all():
    first, other = np.random.default_rng(0).normal(size=(2, 100_000))
    kept = representatives(first, other, 250, 16)
    below = (first + 0.2 * other)[:, None] < np.linspace(-2, 2, 21)
    assert len(set(kept)) == 4000
    assert below[kept].mean(axis=0) == pytest.approx(below.mean(axis=0), abs=0.003)
