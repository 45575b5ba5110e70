// The reference cases, whose answers come from enumeration, linear programming, SciPy and SCIP.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import { bestChances, expectedShares, stopsOf } from "./stages.js";

const near = (got, want, tolerance) =>
  assert.ok(
    Math.abs(got - want) <= tolerance * Math.abs(want),
    `${got} is not ${want}`,
  );
const same = (p, q, tolerance) =>
  p.length === q.length && p.every((x, i) => Math.abs(x - q[i]) <= tolerance);

function sameResult(got, want, tolerance) {
  assert.ok(same(got.p, want.p, tolerance), `${got.p} is not ${want.p}`);
  near(got.value, want.value, 1e-7);
}

function sameContract(got, want) {
  assert.deepEqual(got.tiers, want.tiers);
  want.weights.forEach((weight, i) => near(got.weights[i], weight, 1e-5));
  near(got.reserve ?? 0, want.reserve ?? 0, 1e-5);
}

function assertImplements(scenario, p) {
  assert.ok(
    luce.equilibria(scenario).equilibria.some((one) => same(one.p, p, 1e-7)),
  );
}

const checks = {
  equilibria({ equilibria, exhaustive }, { expect }) {
    const { p, value, profiles, complete, count, includes, stable, unstable } =
      expect;
    if (p) return sameResult(equilibria[0], { p, value }, 1e-9);
    const listed = (p) => equilibria.find((one) => same(one.p, p, 1e-6));
    if (count) assert.equal(equilibria.length, count);
    if (stable) return assert.equal(listed(stable)?.stable, true);
    if (includes) return assert.ok(listed(includes));
    if (unstable) return assert.equal(listed(unstable)?.stable, false);
    if (complete) assert.equal(equilibria.length, profiles.length);
    if (!complete && profiles.length > 1 && profiles[0].length > 4)
      assert.equal(exhaustive, false);
    const ranks = profiles.map((p) =>
      equilibria.findIndex((one) => same(one.p, p, 1e-9)),
    );
    assert.ok(!ranks.includes(-1), "an equilibrium is missing");
    assert.ok(equilibria[0].value >= equilibria[ranks[0]].value);
  },
  bestPieceRate({ p, value, contract }, { scenario, expect }) {
    assert.ok(value >= expect.atLeast * (1 - 1e-5));
    assertImplements({ ...scenario, contract }, p);
  },
  frontierSurface({ points }, { scenario }) {
    for (const p of points)
      for (const i of [0, 1, 2].filter((i) => p[i] < 0.99))
        assert.ok(
          luce.reach(scenario, p.with(i, p[i] + 0.01)).leastBudget >
            scenario.budget,
          `at ${p}, agent ${i} could do more`,
        );
  },
  optimizeStages(
    { contract, chances, pay, value },
    { scenario, stages, expect },
  ) {
    assert.ok(value >= expect.atLeast * (1 - 1e-5));
    // Larger teams have too many outcomes to list, so their pay is taken as it is reported.
    const shares =
      chances.length <= 8
        ? expectedShares(contract, stopsOf(chances))
        : pay.map((row) => [0, ...row.map((one) => one / scenario.budget)]);
    scenario.agents.forEach(({ cost }, i) => {
      const chosen = bestChances(
        cost,
        stages.map(({ difficulty }) => difficulty[i] ?? difficulty),
        shares[i].map((share) => share * scenario.budget),
      );
      assert.ok(same(chosen, chances[i], 1e-6), `agent ${i} chooses ${chosen}`);
    });
  },
  review({ fgnForm }, { expect }) {
    expect.shares.forEach((share, i) => near(fgnForm.shares[i], share, 1e-8));
  },
  optimize({ p, value, contract, bound }, { scenario, expect }) {
    if (expect.p) return sameResult({ p, value }, expect, 1e-4);
    // A formula is checked only at sample points, so it has no bound.
    if (scenario.objective?.kind === "formula") assert.equal(bound, null);
    else assert.ok(bound >= value);
    if (expect.gap)
      assert.ok(bound <= value * (1 + expect.gap), `${bound} beside ${value}`);
    assert.ok(value >= expect.atLeast * (1 - 1e-7));
    assertImplements({ ...scenario, contract }, p);
    if (expect.contract) sameContract(contract, expect.contract);
  },
  implement(
    { leastBudget, luceBudget, contract, blockingGroup },
    { scenario, target, expect },
  ) {
    near(leastBudget, expect.leastBudget, 1e-7);
    near(luceBudget, expect.luceBudget, 1e-9);
    assert.deepEqual(
      [contract !== null, blockingGroup === null],
      [expect.byLuce, expect.byLuce],
    );
    if (expect.contract) sameContract(contract, expect.contract);
    if (contract)
      return assertImplements(
        { ...scenario, budget: luceBudget, contract },
        target,
      );
    const alone = target.map((p, i) => (blockingGroup.includes(i) ? p : 0));
    assert.ok(
      luce.reach({ ...scenario, budget: luceBudget }, alone).unspent < 0,
    );
  },
  reach({ contract, blockingGroup }, { scenario, target, expect }) {
    assert.deepEqual(
      [contract !== null, blockingGroup === null],
      [expect.implementable, expect.implementable],
    );
    if (expect.contract) sameContract(contract, expect.contract);
    if (contract) assertImplements({ ...scenario, contract }, target);
  },
  payments(got, { expect }) {
    for (const [kind, want] of Object.entries(expect))
      if (want === null) assert.equal(got[kind], null);
      else for (const key in want) near(got[kind][key], want[key], 1e-8);
  },
};

function checkTable({ text, expect }) {
  const notices = [];
  const { agents, contract } = luce.importAgents(Buffer.from(text), (notice) =>
    notices.push(notice),
  );
  const got = {
    scales: agents.map(({ cost }) => cost.scale),
    names: agents.map(({ name }) => name),
    weights: contract.weights,
  };
  for (const key in got)
    if (expect[key]) assert.deepEqual(got[key], expect[key]);
  if (expect.notice)
    assert.ok(notices.join().includes(expect.notice), notices.join());
}

const lines = [
  "cases",
  "edge-cases",
  "bound-cases",
  "formula-cases",
  "table-cases",
  "corner-cases",
  "reserve-cases",
  "search-cases",
  "count-cases",
  "crowd-cases",
  "stage-cases",
].flatMap((name) =>
  readFileSync(new URL(`reference/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n"),
);
for (const one of lines.map((line) => JSON.parse(line)))
  test(one.id, () => {
    if (one.call === "importAgents") return checkTable(one);
    const call = () => luce[one.call](one.scenario, one.target ?? one.stages);
    if (one.expect.errorAt)
      assert.throws(call, (error) => error.path.startsWith(one.expect.errorAt));
    else checks[one.call](call(), one);
  });
