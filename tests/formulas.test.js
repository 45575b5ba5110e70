import assert from "node:assert/strict";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  assertDrawn,
  efforts,
  eventually,
  field,
  link,
  press,
  saved,
  showView,
  team,
  text,
  unpacked,
  useSite,
  VIEWS,
} from "./support.js";

const site = useSite();
const menu = (page, name) => page.getByRole("combobox", { name, exact: true });

test("a cost is typed, typeset and plotted, and a fault points at its place", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await menu(page, "Cost kind of Agent 1").selectOption("formula");
  const formula = field(page, "Formula of Agent 1");
  await formula.fill("p²/2");
  assert.deepEqual(await efforts(page), ["0.4348", "0.2609"]);
  assert.equal(await page.locator(".typeset mfrac msup").textContent(), "p2");
  assert.ok(
    await page
      .locator(".cost-plot")
      .evaluate((canvas) => canvas.toDataURL().length > 2000),
  );
  assert.doesNotMatch(
    await text(page, "#report"),
    /only equilibrium|is proved/,
  );
  for (const [typed, message, marked] of [
    ["p^2 + <b>", /Formula of Agent 1 has "<".*character 7/, ["<"]],
    ["3p^2 - 2p^3", /not convex.* near p = 0\.5/, []],
    ["C p^2/2", /the slider is C.*Try p\^2\/2/, ["C"]],
  ]) {
    await formula.fill(typed);
    await formula.press("Enter");
    assert.match(await page.getByRole("alert").innerText(), message);
    assert.deepEqual(
      await page.locator(".fault mark").allTextContents(),
      marked,
    );
    assert.deepEqual(await efforts(page), ["0.4348", "0.2609"]);
    assert.equal(await formula.inputValue(), typed);
  }
  await formula.fill("p^2/2(1+p)");
  assert.match(await text(page, ".reading"), /Read as \(p²\/2\)\(1\+p\)/);
  await formula.fill("p^2/2");
  assert.equal(await page.locator(".reading").count(), 0);
});

test("formulas work in the views, in the link and in the agent table", async (t) => {
  const agents = ["-ln(1-p) - p", "p^1.5"].map((formula) => ({
    cost: { kind: "formula", scale: 2, formula },
  }));
  const page = await site.open(t, link({ budget: 1, agents }));
  await menu(page, "Objective").selectOption("formula");
  await field(page, "Formula of the objective").fill("ln(p1) + ln(p2)");
  await press(page, "Add an agent");
  await press(page, "Remove Agent 3");
  // Milestones refuses formulas, as milestones.test.js checks.
  for (const view of VIEWS.filter((view) => view !== "Milestones")) {
    await showView(page, view);
    await assertDrawn(page, view);
  }
  await eventually(() =>
    assert.equal(
      unpacked(page.url()).scenario.objective.formula,
      "ln(p1) + ln(p2) + (0.5)",
    ),
  );
  await press(page, "Files");
  assert.deepEqual(
    luce.importAgents(await saved(page, "Agents (CSV)")).agents,
    agents,
  );
});

test("the exponent can be swept", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "sweep"));
  await menu(page, "Vary").selectOption("exponent");
  assert.match(await text(page, "#main h2"), /against Agent 1’s exponent/);
  await page.locator("#main canvas").click({ position: { x: 500, y: 200 } });
  await eventually(() =>
    assert.ok(unpacked(page.url()).scenario.agents[0].cost.exponent > 3),
  );
});
