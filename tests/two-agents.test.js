import assert from "node:assert/strict";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  column,
  countColour,
  drag,
  efforts,
  eventually,
  field,
  link,
  PHONE,
  pixels,
  press,
  settled,
  slider,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const [BLUE, WASH] = [
  [0, 105, 168],
  [236, 239, 244],
];

test("a slider, a drag and a copied link", async (t) => {
  const page = await site.open(t, link(team([2, 3])), {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  assert.deepEqual(await efforts(page), ["0.4348", "0.2609"]);
  await eventually(async () =>
    assert.ok((await countColour(page, BLUE)) > 300),
  );
  const shaded = await countColour(page, WASH);
  await slider(page, "Budget").fill("0.95");
  assert.notEqual(await countColour(page, WASH), shaded);
  await drag(page, page.locator(".grip"), -50, -30);
  await press(page, "Copy link");
  await page.getByText("Link copied").waitFor();
  const address = await page.evaluate(() => navigator.clipboard.readText());
  const { scenario } = unpacked(address);
  assert.equal(scenario.budget, 0.95);
  assert.ok(scenario.contract.weights[0] < 0.45);
  assert.deepEqual(
    await efforts(page),
    luce.equilibria(scenario).equilibria[0].p.map((p) => p.toFixed(4)),
  );
  const other = await page.context().newPage();
  await other.goto(address);
  assert.deepEqual(await efforts(other), await efforts(page));
  await eventually(async () =>
    assert.equal(await countColour(other, WASH), await countColour(page, WASH)),
  );
  await eventually(() => assert.equal(page.url(), address));
});

test("the frontier's ends set priority, and the keyboard moves the handle", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await drag(page, page.locator(".grip"), 150, 200);
  assert.deepEqual(await efforts(page), ["0.5000", "0.1667"]);
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).scenario.contract.tiers, [1, 2]),
  );
  await page.locator(".grip").press("Shift+ArrowUp");
  assert.ok(Number((await efforts(page))[1]) > 0.18);
});

test("nearly linear costs have three equilibria, and dynamics play from a click", async (t) => {
  const page = await site.open(t, link(team([1.01, 1.01], {}, 1.05)));
  assert.deepEqual(await column(page, "Several equilibria", 0), [
    "1, stable",
    "2, stable",
    "3, unstable",
  ]);
  await press(page, "Show 3");
  assert.deepEqual(await efforts(page), ["0.1580", "0.1580"]);
  await page.locator("#main canvas").click({ position: { x: 400, y: 150 } });
  await eventually(async () =>
    assert.ok((await countColour(page, [91, 63, 168])) > 200),
  );
});

test("fields take commas, and keep the last good figure", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  const cost = field(page, "Cost of Agent 1");
  await cost.fill("3,0");
  await cost.press("Enter");
  assert.deepEqual(await efforts(page), ["0.2857", "0.2857"]);
  const good = await pixels(page);
  for (const [typed, message] of [
    ["-1", /Cost of Agent 1 must be a finite number above 0/],
    ["abc", /must be a number/],
  ]) {
    await cost.fill(typed);
    await cost.press("Enter");
    assert.match(await page.getByRole("alert").innerText(), message);
    assert.equal(await pixels(page), good);
  }
  await cost.fill("1,500");
  assert.equal(await page.getByRole("alert").count(), 0);
  assert.equal((await efforts(page))[0], "0.0006");
});

test("a table is editable, and a wasteful one is improved in two clicks", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await page.getByRole("combobox", { name: "Contract" }).selectOption("table");
  await field(page, "Share of Agent 1 when nobody succeeds").fill("0.5");
  const before = await efforts(page);
  assert.match(await text(page, "#main figcaption"), /pays agents who fail/);
  await press(page, "Stop paying for failure");
  assert.deepEqual(await efforts(page), before);
  await press(page, "Get more effort from this budget");
  assert.ok(
    (await efforts(page)).every((p, i) => Number(p) >= Number(before[i])),
  );
  assert.match(await text(page, "#main figcaption"), /On the maximal frontier/);
});

test("a damaged link says so and stays until the reader acts; another link loads in place", async (t) => {
  const fragment = link(team([2, -3]));
  const page = await site.blank(t);
  await page.clock.install();
  await page.goto(site.address + fragment);
  await settled(page);
  assert.match(
    await page.getByRole("alert").innerText(),
    /agents\[1\]\.cost\.scale/,
  );
  await page.clock.runFor(5000);
  assert.ok(page.url().endsWith(fragment));
  await page.evaluate((hash) => (location.hash = hash), link(team([2, 3])));
  await eventually(async () =>
    assert.deepEqual(await efforts(page), ["0.4348", "0.2609"]),
  );
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("on a phone the figure is sharp, and stays in sight of the last slider", async (t) => {
  const page = await site.open(t, "", PHONE);
  await slider(page, "Value of Agent 2").scrollIntoViewIfNeeded();
  await settled(page);
  const box = await page.locator("#main canvas").boundingBox();
  assert.ok(
    box.y >= 0 &&
      box.y + box.height <
        (await slider(page, "Value of Agent 2").boundingBox()).y,
  );
  assert.equal(
    await page.locator("#main canvas").evaluate((canvas) => canvas.width),
    Math.round(2 * box.width),
  );
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    390,
  );
});
