"""Second computations of the goal models, which share no code with them, and simulated stocks.

The likelihoods go brood by brood, where the models use a covariance matrix, and the sampler is
Metropolis, where theirs is a grid. The priors are the defaults.
"""

import numpy as np

from weirhouse.plugin import GoalData
from weirhouse.stats.spawner_recruit import Priors

CHAINS = 400


def goal_data(years, spawners, recruits, draws=100_000):
    years, spawners, recruits = (np.asarray(each, float) for each in (years, spawners, recruits))
    priors = Priors((0, 4), (0, 20 / spawners.max()), (0, 2), (-0.98, 0.98), (0, 2))
    period = years >= years[-10]
    return GoalData(
        "A", "chum", years, spawners, recruits, years - years[0], period, priors, draws, 1
    )


def log_normal(errors, variance):
    return -(np.log(2 * np.pi * variance) + errors**2 / variance) / 2


def ar1_likelihood(data, a, b, sigma, phi):
    errors = np.log(data.recruits / data.spawners)[:, None] - a + b * data.spawners[:, None]
    settled = sigma**2 / (1 - phi**2)
    carried = phi ** np.diff(data.brood_years).astype(int)[:, None]
    later = log_normal(errors[1:] - carried * errors[:-1], settled * (1 - carried**2))
    return log_normal(errors[0], settled) + later.sum(axis=0)


def beverton_holt_likelihood(data, a, b, sigma):
    spawners = data.spawners[:, None]
    expected = np.exp(a) * spawners / (1 + b * spawners)
    return log_normal(np.log(data.recruits[:, None] / expected), sigma**2).sum(axis=0)


def kalman(data, b, sigma, ratio):
    """The likelihood of a walk from an unknown start, and each brood's filtered state."""
    seen = np.log(data.recruits / data.spawners)[:, None] + b * data.spawners[:, None]
    states, total = [(seen[0], sigma**2)], 0
    for value, gap in zip(seen[1:], np.diff(data.brood_years), strict=True):
        mean, variance = states[-1][0], states[-1][1] + gap * (ratio * sigma) ** 2
        total = total + log_normal(value - mean, variance + sigma**2)
        gain = variance / (variance + sigma**2)
        states.append((mean + gain * (value - mean), gain * sigma**2))
    return total, states


def metropolis(log_likelihood, bounds, steps, random):
    """Many chains, which propose by each other's differences. The first half is thrown away."""
    low, high = np.array(bounds).T[:, :, None]
    now = random.uniform(low, high, (len(bounds), CHAINS))
    height, kept = log_likelihood(*now), []
    for step in range(steps):
        if step in (steps // 8, steps // 4):  # Chains that are lost start again from good ones.
            good = np.argsort(-height)[np.arange(CHAINS) % (CHAINS // 2)]
            now, height = now[:, good], height[good]
        one, other = random.integers(CHAINS, size=(2, CHAINS))
        tried = now + random.uniform(0.1, 0.9) * (now[:, one] - now[:, other])
        inside = ((low < tried) & (tried < high)).all(axis=0)
        tried = np.where(inside, tried, now)
        there = log_likelihood(*tried)
        moves = np.log(random.random(CHAINS)) < there - height
        now, height = np.where(moves, tried, now), np.where(moves, there, height)
        if step >= steps // 2 and step % 5 == 0:
            kept.append(now)
    return np.concatenate(kept, axis=1)


def sampled(model, data, steps):
    """Draws of ln alpha, beta, sigma, and of phi or sigma_w."""
    random, priors = np.random.default_rng(7), data.priors
    usual = [priors.ln_alpha, priors.beta, priors.sigma]
    if model == "ricker_ar1":
        return metropolis(lambda *x: ar1_likelihood(data, *x), [*usual, priors.phi], steps, random)
    if model == "beverton_holt":  # In the root of beta, which straightens its ridge with alpha.

        def height(a, root, sigma):
            return beverton_holt_likelihood(data, a, root**2, sigma) + np.log(root)

        a, root, sigma = metropolis(height, [usual[0], np.sqrt(usual[1]), usual[2]], steps, random)
        return np.array([a, root**2, sigma])
    bounds = [*usual[1:], priors.drift]
    b, sigma, ratio = metropolis(lambda *x: kalman(data, *x)[0], bounds, steps, random)
    states = kalman(data, b, sigma, ratio)[1]
    walk = [random.normal(states[-1][0], np.sqrt(states[-1][1]))]
    for (mean, variance), gap in zip(states[-2::-1], np.diff(data.brood_years)[::-1], strict=True):
        gain = variance / (variance + gap * (ratio * sigma) ** 2)
        walk.append(random.normal(mean + gain * (walk[-1] - mean), np.sqrt(variance * (1 - gain))))
    a = np.array(walk[::-1])[data.period].mean(axis=0)
    return np.array([a, b, sigma, ratio * sigma])[:, (usual[0][0] < a) & (a < usual[0][1])]


def parameters(posterior):
    own = [posterior.ln_alpha, posterior.beta, posterior.sigma, posterior.phi]
    return np.array([each for each in (*own, *posterior.others.values()) if each is not None])


def disagreement(model, data, steps):
    """The largest gap between the samplers' 5th, 50th or 95th percentiles, in posterior SDs."""
    ours, theirs = parameters(model.fit(data)), sampled(model.name, data, steps)
    gaps = np.quantile(ours, [0.05, 0.5, 0.95], axis=1) - np.quantile(
        theirs, [0.05, 0.5, 0.95], axis=1
    )
    return np.abs(gaps / theirs.std(axis=1)).max()


def simulated(model, random, broods=40, draws=4000):
    """A stock with a tenth of its broods missing, and its true ln alpha, beta and sigma.

    The truths are those of ordinary salmon stocks, and not drawn from the priors.
    """
    a, sigma, b = random.uniform(1, 2.3), random.uniform(0.3, 0.7), 1e-5
    spawners = random.lognormal(np.log(0.8 / b), 0.7, broods)
    errors, depletion = random.normal(0, sigma, broods), b * spawners
    kept = np.sort(random.permutation(broods)[: broods * 9 // 10])
    if model == "beverton_holt":
        depletion = np.log1p(depletion)
    elif model == "ricker_drift":
        walk = random.normal(0, random.uniform(0.05, 0.3), broods).cumsum()
        errors += walk - walk[kept[-10:]].mean()
    else:
        phi = random.uniform(0, 0.7)
        errors[0] /= np.sqrt(1 - phi**2)
        for brood in range(1, broods):
            errors[brood] += phi * errors[brood - 1]
    recruits = spawners * np.exp(a - depletion + errors)
    return goal_data(1970 + kept, spawners[kept], recruits[kept], draws), (a, b, sigma)
