// The reserve and the price of pay, on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  assertDrawn,
  column,
  drag,
  efforts,
  eventually,
  field,
  link,
  press,
  settled,
  showView,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

async function type(page, name, value) {
  await field(page, name).fill(value);
  await field(page, name).press("Enter");
}

test("a sponsor gets from the first screen to a prize and its rule", async (t) => {
  const page = await site.open(t);
  await page
    .getByLabel("Examples")
    .selectOption("A sponsor’s prize, in dollars");
  assert.match(
    await text(page, "#main"),
    /92,043 is enough.*would need 195,000/,
  );
  await assertDrawn(page);
  await press(page, "Use a budget of 92,043");

  await showView(page, "Equilibrium");
  // Each effort is the value over twice the cost.
  assert.deepEqual(await efforts(page), ["0.4167", "0.4286", "0.1500"]);
  assert.deepEqual(await column(page, "Equilibrium", 2), [
    "31,250",
    "25,714",
    "9,000",
  ]);
  await type(page, "Cost of University", "$2.4M");
  await type(page, "Budget", "$4,000,000");
  await settled(page);
  const table = page.getByRole("table", { name: "Equilibrium", exact: true });
  for (const box of [table.locator(".."), field(page, "Budget")])
    assert.ok(await box.evaluate((own) => own.scrollWidth <= own.clientWidth));
  await type(page, "Price of pay", "-1");
  await page
    .getByRole("alert")
    .getByText(/Price of pay must be .*0 or more/)
    .waitFor();
});

test("the dot goes inside the shaded set with a reserve, and snaps back to the frontier", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await drag(page, page.locator(".grip"), -90, 70);
  const inside = await efforts(page);
  assert.ok(inside[0] < 0.4 && inside[1] < 0.22, `${inside}`);
  await eventually(() => {
    const { scenario } = unpacked(page.url());
    assert.ok(scenario.contract.reserve > 0.1);
    assert.deepEqual(
      luce.equilibria(scenario).equilibria[0].p.map((p) => p.toFixed(4)),
      inside,
    );
  });
  await drag(page, page.locator(".grip"), 86, -66);
  await settled(page);
  assert.equal(await field(page, "Reserve weight").inputValue(), "0");
});

test("a target that needs a reserve ends in a contract at the least budget", async (t) => {
  const page = await site.open(t, link(team([4, 4]), "target"));
  await type(page, "Target of Agent 1", "0.5");
  await type(page, "Target of Agent 2", "0.125");
  await settled(page);
  await press(page, "Use this contract");
  await showView(page, "Equilibrium");
  assert.deepEqual(await efforts(page), ["0.5000", "0.1250"]);
  assert.equal(await field(page, "Budget").inputValue(), "2");
  assert.equal(await field(page, "Reserve weight").inputValue(), "1");
});

test("Risk gives each agent's own spread", async (t) => {
  // At efforts of 0.4, Luce pays 1 with the chance 0.24 and a half with the chance 0.16.
  const page = await site.open(t, link(team([2, 2]), "risk"));
  const deviations = [0.28 - 0.32 ** 2, 0.24 * 0.8 ** 2].map((variance) =>
    Math.sqrt(variance).toFixed(4),
  );
  for (const [k, want] of deviations.entries())
    assert.deepEqual(await column(page, "Each agent’s own risk", k + 2), [
      want,
      want,
    ]);
});

test("where no prize is worth offering, Design says so", async (t) => {
  const scenario = team([4, 4], {
    payPrice: 1,
    objective: { kind: "at-least", k: 2 },
  });
  const page = await site.open(t, link(scenario, "design"));
  assert.match(
    await text(page, "#main"),
    /found no prize that brings you more value/,
  );
  await assertDrawn(page);
});
