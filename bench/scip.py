"""The global solver SCIP on the jobs that arrive as JSON on standard input.

Every job has power costs. Each group's chance of failure is a variable: the
product of a smaller group's and one more agent's.
"""

import json
import sys
import time
from typing import Any

from pyscipopt import Model, quicksum

TIME_LIMIT = 20


def at_least(model: Model, p: list[Any], k: int) -> Any:
    """Returns a variable for the probability of k successes, built up one agent at a time."""
    tails: list[Any] = [1] + [0] * k
    for effort in p:
        before, tails = tails, [1] + [model.addVar(ub=1) for _ in range(k)]
        for count in range(1, k + 1):
            model.addCons(tails[count] == before[count] + effort * (before[count - 1] - before[count]))
    return tails[k]


def solve(job: dict[str, Any]) -> dict[str, float]:
    costs = [agent["cost"] for agent in job["scenario"]["agents"]]
    objective, agents = job["scenario"]["objective"], range(len(costs))
    budget, price = job["scenario"]["budget"], job["scenario"].get("payPrice", 0)
    model = Model()
    model.hideOutput()
    model.setParams({"limits/gap": job["gap"], "limits/time": job.get("seconds", TIME_LIMIT)})
    p = [model.addVar(ub=min(1, (cost["scale"] / budget) ** (1 / (1 - cost["exponent"])))) for cost in costs]
    pay = [model.addVar(ub=1) for _ in agents]
    for i, cost in enumerate(costs):
        model.addCons(pay[i] >= cost["scale"] / budget * p[i] ** cost["exponent"])
    fails: list[Any] = [1]
    for group in range(1, 2 ** len(costs)):
        last = group.bit_length() - 1
        fails.append(model.addVar(ub=1))
        model.addCons(fails[group] == fails[group - 2**last] * (1 - p[last]))
        model.addCons(quicksum(pay[i] for i in agents if group >> i & 1) <= 1 - fails[group])
    everyone = len(fails) - 1
    if objective["kind"] == "linear":
        value = quicksum(worth * effort for worth, effort in zip(objective["values"], p))
    elif objective["k"] == 1:
        value = 1 - fails[everyone]
    else:
        value = at_least(model, p, objective["k"])
    model.setObjective(value - price * budget * quicksum(pay), "maximize")
    began = time.perf_counter()
    model.optimize()
    return {"ms": 1000 * (time.perf_counter() - began), "value": model.getObjVal(), "bound": model.getDualbound()}


if __name__ == "__main__":
    json.dump([solve(job) for job in json.load(sys.stdin)], sys.stdout)
