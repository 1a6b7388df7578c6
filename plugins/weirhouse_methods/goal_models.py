"""The spawner-recruit models behind escapement goals."""

import numpy as np

from weirhouse.plugin import Decline, Floats, GoalData, GoalModel, Posterior


class Ricker(GoalModel):
    name = "ricker"
    title = "Ricker"
    description = (
        "Recruits per spawner fall exponentially as spawners rise. Each brood departs from the "
        r"curve independently, by a normal error $e_t$ with standard deviation $\sigma$."
    )
    equation = r"\ln(R_t / S_t) = \ln\alpha - \beta S_t + e_t"

    def fit(self, data: GoalData) -> Posterior:
        drawn = data.draw()
        return Posterior(drawn.ln_alpha, drawn.beta, drawn.sigma, scores=drawn.scores)


class RickerAR1(GoalModel):
    name = "ricker_ar1"
    title = "Ricker with autocorrelated errors"
    description = (
        "Recruits per spawner fall exponentially as spawners rise. Good and poor years come in "
        r"runs: a share $\phi$ of each brood's error carries over to the next, and fades across "
        r"any gap in the record. The new error $w_t$ is normal with standard deviation $\sigma$."
    )
    equation = r"\ln(R_t / S_t) = \ln\alpha - \beta S_t + e_t, \qquad e_t = \phi\, e_{t-1} + w_t"

    def fit(self, data: GoalData) -> Posterior:
        apart = np.abs(data.times[:, None] - data.times).astype(int)

        def covariance(phi: Floats) -> Floats:
            by_lag = phi[:, None] ** np.arange(apart.max() + 1) / (1 - phi[:, None] ** 2)
            return by_lag[:, apart]

        drawn = data.draw(covariance=covariance, theta=data.priors.phi)
        return Posterior(drawn.ln_alpha, drawn.beta, drawn.sigma, drawn.theta, scores=drawn.scores)


class RickerDrift(GoalModel):
    name = "ricker_drift"
    title = "Ricker with drifting productivity"
    description = (
        "Recruits per spawner fall exponentially as spawners rise, and productivity takes a random "
        r"walk. Its steps $w_t$ and the broods' own errors $e_t$ are normal, with standard "
        r"deviations $\sigma_w$ and $\sigma$. The reference points use the mean of $\ln\alpha_t$ "
        "over a chosen period."
    )
    equation = (
        r"\ln(R_t / S_t) = \ln\alpha_t - \beta S_t + e_t, \qquad "
        r"\ln\alpha_t = \ln\alpha_{t-1} + w_t"
    )

    def fit(self, data: GoalData) -> Posterior:
        """The walk is measured from its mean over the period, which is then ln alpha itself."""
        same = np.eye(len(data.times))
        from_mean = same - data.period / data.period.sum()
        walk = from_mean @ np.minimum.outer(data.times, data.times) @ from_mean.T

        def covariance(ratio: Floats) -> Floats:
            return same + ratio[:, None, None] ** 2 * walk

        drawn = data.draw(covariance=covariance, theta=data.priors.drift)
        some = slice(None, None, data.draws // 200)
        own = np.log(data.recruits / data.spawners) + drawn.beta[some, None] * data.spawners
        departures = (own - drawn.ln_alpha[some, None])[:, :, None]
        errors = np.linalg.solve(covariance(drawn.theta[some]), departures)[:, :, 0]
        return Posterior(
            drawn.ln_alpha,
            drawn.beta,
            drawn.sigma,
            scores=drawn.scores,
            others={"sigma_w": drawn.theta * drawn.sigma},
            productivity=(own - errors).mean(axis=0),
        )


class BevertonHolt(GoalModel):
    name = "beverton_holt"
    title = "Beverton-Holt"
    description = (
        "Recruits level off as spawners rise, and never fall. Each brood departs from the curve "
        r"independently, by a normal error $e_t$ with standard deviation $\sigma$."
    )
    equation = r"\ln(R_t / S_t) = \ln\alpha - \ln(1 + \beta S_t) + e_t"

    def fit(self, data: GoalData) -> Posterior:
        if data.priors.capacity:
            raise Decline("the plan gives a prior on S_max, and this curve has no peak")
        drawn = data.draw(curve="beverton_holt")
        return Posterior(
            drawn.ln_alpha, drawn.beta, drawn.sigma, curve="beverton_holt", scores=drawn.scores
        )


GOAL_MODELS = [Ricker, RickerAR1, RickerDrift, BevertonHolt]
