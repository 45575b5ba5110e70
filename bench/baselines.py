"""What a researcher would write in Python, timed on the jobs that arrive as JSON on standard input.

Every job has quadratic costs, a budget of 1 and a linear objective.
"""

import json
import sys
import time
import warnings
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import LinAlgWarning
from scipy.optimize import anderson, minimize, root

Array = NDArray[np.float64]

# Anderson acceleration warns as its steps become parallel near the root. The result is checked.
warnings.simplefilter("ignore", LinAlgWarning)


def outcomes(agents: int) -> Array:
    return ((np.arange(2**agents)[:, None] >> np.arange(agents)) & 1).astype(float)


def scipy_equilibrium(costs: Array, weights: Array, values: Array) -> float:
    """Solves the first-order conditions, with expectations over all 2^n outcomes."""
    wins = outcomes(len(costs))[1:]
    shares = wins * weights / (wins @ weights)[:, None]

    def gap(p: Array) -> Array:
        return costs * p - np.where(wins, p, 1 - p).prod(axis=1) @ shares / p

    return float(values @ root(gap, 0.5 / costs, tol=1e-12).x)


def scipy_optimum(costs: Array, weights: Array, values: Array) -> float:
    """SLSQP over the efforts from one start, with a constraint for each group."""
    groups = outcomes(len(costs))[1:]

    def room(p: Array) -> Array:
        return -np.expm1(groups @ np.log1p(-p)) - groups @ (costs * p * p)

    best = minimize(
        lambda p: -values @ p,
        0.3 / costs,
        method="SLSQP",
        bounds=[(1e-9, 1 - 1e-9)] * len(costs),
        constraints={"type": "ineq", "fun": room},
        options={"ftol": 1e-12, "maxiter": 500},
    )
    return float(-best.fun)


def numpy_equilibrium(costs: Array, weights: Array, values: Array) -> float:
    """The solver's own integral on the same nodes, with Anderson acceleration on log p."""
    u = np.arange(-3.6, np.log(42 * weights.sum() / weights.min()), 0.25)
    times = np.exp(u - np.exp(-u)) / weights.sum()
    widths = 0.25 * (1 + np.exp(-u)) * times
    decay = np.exp(-np.outer(weights, times))
    loss = 1 - decay

    def gap(log_p: Array) -> Array:
        factors = 1 - np.exp(log_p)[:, None] * loss
        return np.log(weights * ((decay / factors) @ (widths * factors.prod(axis=0))) / costs) - log_p

    start = np.log(weights / costs / np.sqrt((weights**2 / costs).sum()))
    return float(values @ np.exp(anderson(gap, start, alpha=0.7, w0=1e-8, f_tol=1e-12, line_search=None)))


def scipy_stages(costs: Array, weights: Array, values: Array) -> float:
    """SLSQP over the steps of pay in two stages of difficulty 0.6 and 2.5, from one start, with a constraint for each group."""
    groups = outcomes(2 * len(costs))[1:].reshape(-1, 2, len(costs))

    def stops(steps: Array) -> Array:
        """The chances of passing exactly one stage and exactly two. No stage is passed surely at these costs."""
        first, second = steps.reshape(2, -1)
        last = second / (2.5 * costs)
        return (first + second * last / 2) / (0.6 * costs) * np.array([1 - last, last])

    def room(steps: Array) -> Array:
        chances, pay = stops(steps), steps.reshape(2, -1).cumsum(axis=0)
        occurs = 1 - (1 - (groups * chances).sum(axis=1)).prod(axis=1)
        return occurs - (groups * chances * pay).sum(axis=(1, 2))

    best = minimize(
        lambda steps: -np.log(values @ stops(steps)[1]),
        np.full(2 * len(costs), 0.25),
        method="SLSQP",
        bounds=[(1e-9, 1)] * (2 * len(costs)),
        constraints={"type": "ineq", "fun": room},
        options={"ftol": 1e-12, "maxiter": 500},
    )
    return float(np.exp(-best.fun))


METHODS: dict[str, Callable[[Array, Array, Array], float]] = {
    method.__name__: method for method in (scipy_equilibrium, scipy_optimum, scipy_stages, numpy_equilibrium)
}


def measure(job: dict[str, Any]) -> dict[str, float]:
    arrays = [np.array(job[key]) for key in ("costs", "weights", "values")]
    times: list[float] = []
    while len(times) < 3 or (sum(times) < 0.7 and len(times) < 200):
        began = time.perf_counter()
        value = METHODS[job["method"]](*arrays)
        times.append(time.perf_counter() - began)
    return {"ms": 1000 * float(np.median(times)), "value": value}


if __name__ == "__main__":
    json.dump(measure(json.load(sys.stdin)), sys.stdout)
