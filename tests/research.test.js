// A researcher on the page: the select Under, the fold with the mathematics, and figures for a paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertAccessible,
  eventually,
  field,
  link,
  press,
  saved,
  settled,
  showView,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();
const says = (page, selector, pattern) =>
  eventually(async () => assert.match(await text(page, selector), pattern));
const choose = (page, name, label) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });

test("a sweep of the best contract over the team's size goes into a paper with its link", async (t) => {
  const page = await site.visit(t, link(team([2, 3, 5]), "sweep"));
  await choose(page, "Under", "The best contract");
  await choose(page, "Vary", "Number of agents");
  await says(page, "#main h2", /number of agents, under the best contract/);
  await settled(page);
  await press(page, "Export");
  const tex = String(await saved(page, "TikZ with symbols"));
  assert.match(tex, /xlabel=\{\$n\$\}.*ylabel=\{\$p\$\}/s);
  assert.doesNotMatch(tex, /^[^%]*\bnow\b/im);
  const other = await site.visit(t, /^% http.*?(#.*)/m.exec(tex)[1]);
  await says(other, "#main h2", /number of agents, under the best contract/);
  await other.locator("#main canvas").click();
  await says(other, "#report", /Number of agents, n\s+2\d\b(?!\.)/);
});

test("the mathematics is typeset in four views, and follows the numbers", async (t) => {
  const page = await site.visit(t, link(team([2, 2])));
  await page.getByText("The mathematics", { exact: true }).click();
  await field(page, "Budget").fill("0.5");
  for (const [view, words] of [
    ["Design", /multiplier/],
    ["Target", /only one budget/],
    ["Risk", /mean-preserving/],
    ["Equilibrium", /first-order/],
  ]) {
    await showView(page, view);
    await says(page, "#mathematics", words);
    await eventually(async () =>
      assert.equal(
        await page.locator("#mathematics .tex:not(:has(math))").count(),
        0,
      ),
    );
    assert.match(await page.locator("#mathematics").textContent(), /0\.2222/);
  }
  await assertAccessible(page);
  await showView(page, "Sweep");
  await page.locator("#mathematics").waitFor({ state: "hidden" });
});
