// Each example says what it shows, and what it says is true.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  equilibria,
  frontierSurface,
  optimize,
  optimizeStages,
  payments,
} from "luce-explorer";
import {
  assertAccessible,
  assertDrawn,
  eventually,
  field,
  press,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const efforts = (scenario) => equilibria(scenario).equilibria[0].p;
const value = (scenario) => equilibria(scenario).equilibria[0].value;
const near = (found, wanted, tolerance) =>
  assert.ok(Math.abs(found - wanted) <= tolerance, `${found} is not ${wanted}`);
const withCost = (scenario, agent, scale) => {
  const copy = structuredClone(scenario);
  copy.agents[agent].cost.scale = scale;
  return copy;
};

/** For each example, a check of what its card claims. */
const CLAIMS = {
  "Two agents": (scenario) =>
    near(value(scenario) / optimize(scenario).value, 0.97, 0.005),
  "Strict priority": (scenario) => {
    const [first, second] = efforts(scenario);
    near(efforts(withCost(scenario, 1, 9))[0], first, 1e-12);
    assert.ok(second > 0 && second < first / 2);
  },
  "A wasteful piece rate": (scenario) => {
    assert.deepEqual(scenario.contract.shares, [0.5, 0.5]);
    const best = optimize(scenario).p;
    efforts(scenario).forEach((p, i) => assert.ok(best[i] > p));
  },
  "A sponsor’s prize, in dollars": (scenario) => {
    const at = (budget) => optimize({ ...scenario, budget }).value;
    near(at(92_100), at(1e6), 1e-3);
    assert.ok(at(91_000) < at(1e6) - 0.1);
  },
  "Three equilibria": (scenario) => {
    const all = equilibria(scenario).equilibria.map(({ p }) => p);
    assert.equal(all.length, 3);
    const isLopsided = (p) => Math.max(...p) > 0.8 && Math.min(...p) < 0.01;
    assert.equal(all.filter(isLopsided).length, 2);
  },
  "A team that needs everyone": (scenario) => {
    const [first, second] = efforts(scenario);
    assert.ok(second < first && optimize(scenario).p[1] > second);
  },
  "Costs of your own": (scenario) => {
    for (const tiers of [
      [1, 2],
      [2, 1],
    ]) {
      const contract = { kind: "luce", weights: [1, 1], tiers };
      assert.ok(Math.max(...efforts({ ...scenario, contract })) < 0.5 + 1e-9);
    }
  },
  "Three agents": (scenario) => {
    const { corners } = frontierSurface(scenario);
    assert.equal(corners.length, 6);
    const weights = [2, 1, 70];
    const favoured = { ...scenario, contract: { kind: "luce", weights } };
    assert.ok(efforts(favoured)[2] > efforts(scenario)[2] + 0.2);
  },
  "Favour the costly agent": (scenario) => {
    const best = optimize(scenario);
    assert.ok(best.contract.weights[2] > best.contract.weights[0]);
    assert.ok(best.value > value(scenario));
    near(best.value / value(scenario), 1, 0.001);
    near(optimize(withCost(scenario, 2, 1.2)).contract.weights[2], 1 / 3, 0.01);
  },
  "Payment risk with ten agents": (scenario, { target }) => {
    const { luce, pieceRate, bonusPool } = payments(scenario, target);
    for (const { mean } of [luce, pieceRate, bonusPool]) near(mean, 2, 1e-9);
    near(luce.max, 2.2, 0.05);
    near(pieceRate.max, 10, 1e-9);
    assert.ok(bonusPool.max > 2e6 && bonusPool.max < 1e9);
  },
  "A crowd of 1,000": (scenario) => {
    assert.ok(Math.max(...efforts(scenario)) < 0.05);
    near(value(scenario), 11, 0.5);
  },
  "A prize for a prototype": (scenario) => {
    const stages = [{ difficulty: 0.6 }, { difficulty: 2.5 }];
    const best = optimizeStages(scenario, stages);
    near(100 * best.finishOnlyValue, 12, 0.5);
    near(100 * best.value, 20, 0.5);
  },
  "A class in pairs": (scenario, { play }) => {
    assert.equal(scenario.agents.length, 2);
    assert.deepEqual(play.class, []);
  },
};

const choose = (page, name) => page.getByLabel("Examples").selectOption(name);

test("every example shows its name and a card whose claims are true", async (t) => {
  const page = await site.visit(t);
  assert.deepEqual(
    await page.locator("#examples option:enabled").allTextContents(),
    Object.keys(CLAIMS),
  );
  for (const [name, check] of Object.entries(CLAIMS)) {
    await choose(page, name);
    await assertDrawn(page, name);
    assert.equal(await text(page, "#question"), name);
    assert.equal(await page.getByLabel("Examples").inputValue(), name);
    assert.match(await text(page, "#example"), /\. .*\.\s+Try this: /s);
    await eventually(() =>
      assert.equal(unpacked(page.url()).example.name, name),
    );
    const { scenario, options } = unpacked(page.url());
    check(scenario, options);
  }
});

test("a changed example drops its name, says that its claims are about its start, and can be started again", async (t) => {
  const page = await site.visit(t);
  const openFolds = page.locator('.unfold[aria-expanded="true"]');
  await choose(page, "Strict priority");
  assert.equal(await openFolds.count(), 1);
  await choose(page, "Two agents");
  assert.equal(await openFolds.count(), 0);
  await assertAccessible(page);
  await field(page, "Budget").fill("0.5");
  await eventually(async () =>
    assert.match(await text(page, "#example"), /^At the start: .*3%/s),
  );
  assert.notEqual(await text(page, "#question"), "Two agents");
  await press(page, "Start the example again");
  assert.equal(await text(page, "#question"), "Two agents");
  assert.equal(await field(page, "Budget").inputValue(), "1");
});

test("a saved link to an example opens with its card", async (t) => {
  const saved = new URL("saved/v1-example-link.txt", import.meta.url);
  const page = await site.visit(t, readFileSync(saved, "utf8").trim());
  assert.equal(await text(page, "#question"), "Strict priority");
  assert.match(await text(page, "#example"), /Try this/);
});
