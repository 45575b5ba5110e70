import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertDrawn,
  column,
  countColour,
  drag,
  efforts,
  eventually,
  field,
  link,
  packed,
  pixels,
  press,
  settled,
  showView,
  holdThumb,
  slider,
  spread,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

test("Design: the even share, and where priority begins", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "design"));
  assert.deepEqual(await column(page, "Optimal contract", 2), [
    "0.5000",
    "0.5000",
  ]);
  assert.match(
    await text(page, "#report"),
    /below\s+0\.5000.*above\s+2\.3333/s,
  );
  for (const [value, tiers] of [
    ["2.33", ["1", "1"]],
    ["7/3", ["1", "2"]],
    ["0.51", ["1", "1"]],
    ["1/2", ["2", "1"]],
  ]) {
    await field(page, "Value of Agent 1").fill(value);
    assert.deepEqual(await column(page, "Optimal contract"), tiers);
  }
});

test("Design: the equal split loses with three agents", async (t) => {
  const page = await site.open(t, link(team([1.1, 1.1, 10]), "design"));
  assert.match(
    await text(page, "#report"),
    /0\.3027.*0\.3027.*0\.3946.*Equal split\s+1\.2823\s+0\.026%/s,
  );
  await press(page, "Use this contract");
  assert.equal((await column(page, "How other contracts compare", 2))[1], "0%");
});

test("a bound that says nothing is not shown", async (t) => {
  // Nearly linear costs and a large budget leave the bound for so many agents loose.
  const rest = { budget: 3, objective: { kind: "at-least", k: 5 } };
  const costs = Array.from({ length: 40 }, (_, i) => 2 + (i % 4));
  const page = await site.open(t, link(team(costs, rest, 1.1), "design"));
  await eventually(async () =>
    assert.match(
      await text(page, "#report"),
      /could not prove that none exists/,
    ),
  );
});

test("a goal of several successes gets a close bound, also where paying nothing is best", async (t) => {
  const objective = { kind: "at-least", k: 4 };
  const costs = [2, 3, 4, 5, 2, 3, 4, 5, 2, 3];
  for (const [payPrice, words] of [
    [0, /more than 0\.09% better/],
    [0.5, /net value above a millionth/],
  ]) {
    const scenario = team(costs, { objective, payPrice });
    const page = await site.open(t, link(scenario, "design"));
    await eventually(async () =>
      assert.match(await text(page, "#report"), words),
    );
  }
});

test("an optimum that is not proved gets its bound once a drag ends", async (t) => {
  const page = await site.open(
    t,
    link(team([1.3, 1.6], { objective: { kind: "at-least", k: 1 } })),
  );
  assert.match(
    await text(page, "#report"),
    /No contract can be more than 0\.0001%/,
  );
  await holdThumb(page, "Budget");
  await slider(page, "Budget").fill("1.1");
  // The words catch up when the drag pauses.
  await eventually(async () =>
    assert.match(await text(page, "#report"), /not yet worked out/),
  );
  await page.mouse.up();
  assert.match(await text(page, "#report"), /more than 0\.0001% better/);
});

test("Design: two agents' hill peaks at the equal split, and its dot sets the weights", async (t) => {
  const page = await site.open(t, link(team([2, 5]), "design"));
  assert.match(
    await text(page, "#main figcaption"),
    /best split gives 50% of the prize to Agent 1/,
  );
  await drag(page, page.locator("#main .grip"), 120, 0);
  const share = Number(await field(page, "Weight of Agent 1").inputValue());
  assert.ok(share > 0.6);
  const [, present] = await column(page, "How other contracts compare");
  assert.equal(present, (6 / (10 - share * (1 - share))).toFixed(4));
});

test("Design: an unstable optimum says so, and its contract keeps the value", async (t) => {
  const page = await site.open(t, link(team([0.5, 0.8], {}, 1.1), "design"));
  assert.match(
    await text(page, "#report"),
    /has several equilibria, and the best of them is unstable/,
  );
  await press(page, "Use this contract");
  assert.deepEqual(
    (await column(page, "How other contracts compare")).slice(0, 2),
    ["1.6523", "1.6523"],
  );
});

test("Target: out of reach names the group, and back within reach gives the contract", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "target"));
  await drag(page, page.locator(".grip"), 0, 100);
  assert.match(await text(page, "#report"), /this much effort from Agent 1/);
  await drag(page, page.locator(".grip"), 20, -150);
  const target = await column(page, "Contract for the target");
  await press(page, "Use this contract");
  await showView(page, "Equilibrium");
  assert.deepEqual(await efforts(page), target);
});

test("Risk: the same mean, and very different largest payments", async (t) => {
  const page = await site.open(t, link(team(Array(10).fill(5)), "risk"));
  await field(page, "Target of all agents").fill("0.2");
  assert.deepEqual(await column(page, "Total payment"), [
    "2.0000",
    "2.0000",
    "2.0000",
  ]);
  assert.deepEqual((await column(page, "Total payment", 3)).slice(0, 2), [
    "2.2406",
    "10.0000",
  ]);
});

test("Sweep: one equilibrium splits into three, and a click moves there", async (t) => {
  const page = await site.open(t, link(team([1.01, 1.01], {}, 1.05), "sweep"));
  assert.match(
    await text(page, "#main figcaption"),
    /one equilibrium splits into 3 equilibria/,
  );
  await page.locator("#main canvas").click({ position: { x: 340, y: 200 } });
  assert.ok(
    Math.abs(Number(await field(page, "Budget").inputValue()) - 0.6) < 0.1,
  );
  await page.getByRole("combobox", { name: "Also vary" }).selectOption("cost");
  await settled(page);
  await page.locator("#main canvas").click({ position: { x: 300, y: 100 } });
  assert.ok(Number(await field(page, "Cost of Agent 1").inputValue()) > 3);
});

test("three agents: the surface turns, follows the triangle, and is kept in the link", async (t) => {
  const page = await site.open(t, link(team([1.3, 1.6, 1.8])));
  await assertDrawn(page);
  const first = await pixels(page);
  await page.locator("#main canvas").press("ArrowLeft");
  assert.notEqual(await pixels(page), first);
  await page.mouse.move(450, 300);
  await page.mouse.down();
  await page.mouse.move(500, 300);
  await page.mouse.up();
  await drag(page, page.locator("#side .grip"), 0, 90);
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).scenario.contract.tiers, [1, 1, 2]),
  );
  assert.deepEqual(unpacked(page.url()).options.camera, [31, 24]);
  await drag(page, page.locator("#main .grip"), 0, -120);
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).scenario.contract.tiers, [1, 1, 1]),
  );
});

test("agents are added, named, moved between tiers and removed", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Add an agent");
  await field(page, "Name of agent 3").fill("Late");
  await page.locator('[data-key="tier.2"]').press("ArrowDown");
  assert.deepEqual((await efforts(page)).slice(0, 2), ["0.4348", "0.2609"]);
  await drag(page, page.locator('[data-key="tier.1"]'), 0, 30);
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).scenario.contract.tiers, [1, 2, 2]),
  );
  await press(page, "Remove Agent 1");
  assert.deepEqual(await column(page, "Equilibrium", 0), ["Agent 1", "Late"]);
});

test("the surface is refined once the input rests, but not during a drag", async (t) => {
  const page = await site.open(t, link(team([2, 3, 4])));
  const fine = await pixels(page);
  await page.locator("#main canvas").hover({ position: { x: 60, y: 60 } });
  await page.mouse.down();
  await slider(page, "Budget").dispatchEvent("input");
  await settled(page);
  assert.notEqual(await pixels(page), fine);
  await page.mouse.up();
  await settled(page);
  assert.equal(await pixels(page), fine);
});

test("hovering and focusing read out values, and Pin leaves a ghost", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  const { x, y } = await page.locator(".grip").boundingBox();
  await page.mouse.move(x - 120, y + 16 - 25);
  await page.locator("#main .readout").waitFor();
  await page.mouse.move(0, 0);
  await page.locator("#main").getByRole("button", { name: "Export" }).focus();
  await page.keyboard.press("Tab");
  assert.match(
    await text(page, "#main .readout"),
    /Equilibrium.*0\.4348.*0\.2609/s,
  );
  const GHOST = [155, 163, 174];
  const before = await countColour(page, GHOST);
  await press(page, "Pin");
  await slider(page, "Budget").fill("0.8");
  assert.ok((await countColour(page, GHOST)) > before + 100);
});

test("10,000 agents load, and the page answers while a sweep is computed and dropped", async (t) => {
  const page = await site.open(t, packed({ scenario: team(spread(10_000)) }));
  await assertDrawn(page);
  assert.equal(
    await page
      .getByRole("table", { name: "Equilibrium" })
      .getAttribute("aria-rowcount"),
    "10001",
  );
  await page
    .locator("#report .scroller")
    .first()
    .evaluate((scroller) => (scroller.scrollTop = 1e6));
  await page.getByRole("rowheader", { name: "Agent 10000" }).waitFor();
  await showView(page, "Sweep");
  await page.getByRole("combobox", { name: "Also vary" }).selectOption("cost");
  await page.waitForFunction(
    () => document.querySelector("#progress").value > 0,
  );
  await press(page, "Files");
  await press(page, "Close");
  await showView(page, "Equilibrium");
  assert.match(await text(page, "#main h2"), /Effort by agent/);
  await field(page, "Number of agents").fill("10001");
  await press(page, "Generate");
  assert.match(await page.getByRole("alert").innerText(), /10,000/);
});
