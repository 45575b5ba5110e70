// The Milestones view, as a sponsor uses it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  assertAccessible,
  eventually,
  field,
  link,
  press,
  settled,
  spread,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();
const says = (page, pattern) =>
  eventually(async () => assert.match(await text(page, "#report"), pattern));

test("a sponsor names the stages, gets a rule and shares it, and an easy last stage needs no milestone", async (t) => {
  const scenario = { ...team([110, 160]), budget: 100 };
  const page = await site.visit(t, link(scenario, "milestones"));
  await says(page, /nobody gets that far.*“Prototype” share 5[34]/s);
  await page.getByText("Name, value or add stages").click();
  await page.getByLabel("Name of stage 1").fill("<b>Trial</b>");
  await says(page, /“<b>Trial<\/b>” share/);
  await settled(page);
  await assertAccessible(page);
  await eventually(async () => {
    const other = await site.visit(t, new URL(page.url()).hash);
    assert.match(await text(other, "#report"), /“<b>Trial<\/b>” share/);
  });
  await field(page, "Difficulty of Product").fill("0.2");
  await says(page, /no milestone is worth paying for. The last stage is easy/);
  await press(page, "Undo");
  await says(page, /nobody gets that far/);
});

test("a saved link opens with its stages and its prize", async (t) => {
  const file = new URL("saved/v1-milestones-link.txt", import.meta.url);
  const page = await site.visit(t, readFileSync(file, "utf8").trim());
  for (const [name, value] of [
    ["Milestone prize, in % of the budget", "40"],
    ["Difficulty of Launch", "2.5"],
    ["Value of Trial", "0.1"],
  ])
    assert.equal(await field(page, name).inputValue(), value);
});

test("a crowd and a typed formula are refused in words, and the other views go on", async (t) => {
  const cost = { kind: "formula", scale: 2, formula: "p^2/2" };
  for (const [scenario, reason] of [
    [team(spread(400)), /at most 80 /],
    [{ budget: 1, agents: [{ cost }] }, /cannot be a typed formula/],
  ]) {
    const page = await site.visit(t, link(scenario));
    await page.getByRole("tab", { name: "Milestones" }).click();
    await eventually(async () =>
      assert.match(await page.locator("#alerts").innerText(), reason),
    );
    await page.getByRole("tab", { name: "Equilibrium" }).click();
    await says(page, /Equilibrium/);
  }
});
