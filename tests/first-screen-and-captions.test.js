// What the page explains without being asked: the first screen, captions, terms and folds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertLabelsClear, recordDrawing } from "./labels.js";
import {
  column,
  field,
  link,
  packed,
  openMenu,
  PHONE,
  press,
  settled,
  showView,
  slider,
  spread,
  team,
  text,
  useSite,
  VIEWS,
} from "./support.js";

const site = useSite();

async function watched(t, fragment, options) {
  const page = await site.blank(t, options);
  await page.addInitScript(recordDrawing);
  await page.goto(site.address + fragment);
  await settled(page);
  return page;
}

test("the first screen has few controls, each under the words that explain it, with live numbers", async (t) => {
  const page = await site.visit(t);
  assert.match(
    (await text(page, "#controls")).replace(/\s+/g, " "),
    /probability of success.*Agent 1’s cost.*by weight: 75% and 25%.*Agent 1’s weight.*★ marks the best contract/,
  );
  // A slider and its number are one control.
  const controls = await page
    .locator(
      ":is(button, select, summary, input:not(.sliding .number)):visible",
    )
    .evaluateAll(
      (all) =>
        all.filter((own) => own.getBoundingClientRect().bottom <= innerHeight)
          .length,
    );
  assert.ok(controls <= 26, `${controls} controls`);
  for (const part of [page.locator("#for-aim"), page.locator("#main figure")]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height <= 768);
  }
  for (const folded of [
    slider(page, "Exponent of Agent 1"),
    slider(page, "Value of Agent 1"),
    page.getByText("z(p)"),
  ])
    assert.ok(await folded.isHidden());
  await field(page, "Weight of Agent 1").fill("0.25");
  assert.match(await text(page, "#for-contract"), /equally/);
});

test("on a phone, the figure, its caption and the sliders for weights and costs share the first screen", async (t) => {
  const page = await site.visit(t, "", PHONE);
  for (const part of [
    page.locator("#main canvas"),
    page.locator("#main figcaption"),
    ...["Budget", "Weight of Agent 2", "Cost of Agent 2"].map((name) =>
      slider(page, name),
    ),
  ]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= PHONE.viewport.height);
  }
});

test("past two agents, the button for another stays put, and the words give everyone's share", async (t) => {
  const page = await site.visit(t, link(team([2, 3, 4])));
  const add = page.getByRole("button", { name: "Add an agent" });
  const place = await add.boundingBox();
  await add.click();
  await field(page, "Weight of Agent 4").fill("2");
  assert.match(await text(page, "#for-contract"), /20%, 20%, 20% and 40%/);
  for (let count = 4; count < 10; count++) await add.click();
  await settled(page);
  assert.deepEqual(await add.boundingBox(), place);
});

test("a narrow projector shows the leading result between the question and the figure", async (t) => {
  const page = await site.visit(t, `${link(team([2, 3]))}&mode=present`);
  for (const width of [1024, 800]) {
    await page.setViewportSize({ width, height: 0.75 * width });
    const [question, result, plot] = await Promise.all(
      ["#question", "#report .leads", "#main canvas"].map((part) =>
        page.locator(part).boundingBox(),
      ),
    );
    assert.ok(question.y + question.height <= result.y, `at ${width}`);
    assert.ok(result.y + result.height <= plot.y, `at ${width}`);
  }
});

test("the caption explains the frontier only where the budget makes nobody sure", async (t) => {
  const page = await site.visit(t, link(team([1.3, 1.6])));
  assert.match(await text(page, "#main figcaption"), /On the maximal frontier/);
  await field(page, "Budget").fill("1.4");
  assert.doesNotMatch(
    await text(page, "#main figcaption"),
    /On the maximal frontier/,
  );
});

test("a fold opens when the scenario uses what it holds, and stays as it was left", async (t) => {
  const page = await site.visit(t);
  await page.getByLabel("Examples").selectOption("Strict priority");
  await slider(page, "Reserve weight").waitFor();
  await press(page, "Choose priority, or another contract");
  await press(page, "Add an agent");
  await press(page, "Choose priority, or another contract");
  await field(page, "Budget").fill("0.9");
  await showView(page, "Design");
  assert.ok(await slider(page, "Reserve weight").isHidden());
});

test("the three limits come when asked for, and follow the dot", async (t) => {
  const page = await watched(t, link(team([2, 2])));
  assert.equal(await page.locator("#side figure").count(), 0);
  await press(page, "Why is that part shaded?");
  await page
    .locator("#side figure")
    .getByRole("button", { name: "Data" })
    .click();
  // At efforts of 0.4, each needs 0.32 of a possible 0.4, and both need all of 0.64.
  assert.match(
    await text(page, "dialog"),
    /Agent 1\s+0\.32\d*\s+0\.4.*Both\s+0\.64\d*\s+0\.64/s,
  );
});

test("a term opens by pointer, keyboard and touch", async (t) => {
  const page = await site.open(t);
  const definition = page.locator("#definition");
  await press(page, "weight");
  assert.match(await definition.innerText(), /in proportion to their weights/);
  await page.getByRole("button", { name: "z(p)" }).press("Enter");
  assert.match(await definition.innerText(), /could pay for success/);
  await page.keyboard.press("Escape");
  assert.equal(await definition.innerText(), "");
  await press(page, "Terms");
  for (const term of [
    "Tier",
    "Weight",
    "Value",
    "Maximal frontier",
    "Implementable",
    "FGN",
    "SGE",
  ])
    await page.getByRole("dialog").getByText(term, { exact: true }).waitFor();
  const phone = await site.open(t, "", PHONE);
  await phone.locator(".rule").getByRole("button", { name: "weight" }).tap();
  const { x, width } = await phone.locator("#definition").boundingBox();
  assert.ok(x >= 0 && x + width <= 390);
});

test("pay, z(p) and the budget's uses agree under a contract that pays for failure", async (t) => {
  const shares = [
    [0.2, 0.2],
    [0.5, 0.2],
    [0.2, 0.5],
    [0.5, 0.5],
  ];
  const scenario = team([1.3, 1.6], { contract: { kind: "table", shares } });
  const page = await site.open(t, link(scenario));
  const options = { lead: "budget-use" };
  const uses = await site.visit(t, packed({ scenario, options }));
  assert.match(
    await text(page, "#report"),
    /Expected total pay\s+0\.5255\s+Room for more pay, z\(p\)\s+0\.2495/,
  );
  assert.match(
    await text(uses, "#main figcaption"),
    /21% of the budget goes to those who succeed, 32% goes to those who fail, 10% is left unused after a success and 37% is kept/,
  );
  await press(page, "Stop paying for failure");
  assert.match(await text(page, "#report"), /Expected total pay\s+0\.1255/);
  assert.match(
    await text(page, "#main figcaption"),
    /pays 0\.125 on average, out of a possible 0\.375/,
  );
  await page
    .getByRole("combobox", { name: "Contract" })
    .selectOption("bonus-pool");
  assert.match(await text(page, "#report"), /z\(p\)\s+0: nobody succeeds/);
});

test("every payment stands at its amount, and one off the scale has its size and chance", async (t) => {
  const page = await watched(
    t,
    packed({
      scenario: team(Array(10).fill(5)),
      options: { view: "risk", target: Array(10).fill(0.5) },
    }),
  );
  assert.match(await assertLabelsClear(page), /12,800, once in 1,024 rounds/);
  const { lines, texts } = await page
    .locator("#main canvas")
    .evaluate((canvas) => canvas.drawn);
  const tick = (text) =>
    texts
      .filter((one) => one.text === text)
      .map(({ box }) => (box[0] + box[2]) / 2)
      .at(-1);
  const upright = lines.filter(
    (line) =>
      line.length === 2 &&
      line[0][0] === line[1][0] &&
      line[0][1] - line[1][1] > 1000,
  );
  const amounts = upright.map(
    ([[x]]) => 10 + (10 * (x - tick("10"))) / (tick("20") - tick("10")),
  );
  const largest = Number((await column(page, "Total payment", 3))[0]);
  assert.ok(
    amounts.some((amount) => Math.abs(amount - largest) < 0.03),
    `${amounts} lacks ${largest}`,
  );
});

test("a crowd shows its frontier, its further figures and its table's length on the first screen", async (t) => {
  const page = await site.open(t, packed({ scenario: team(spread(200)) }));
  for (const part of [
    page.locator('[data-figure="slice"]'),
    page.getByRole("button", { name: "↓ Where the budget goes" }),
  ]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height <= 768);
  }
  assert.match(await text(page, "#report"), /200 rows/);
});

for (const [size, options] of [
  ["a laptop", {}],
  ["a phone", PHONE],
])
  test(`no label meets a line, a label or the edge in any example, on ${size}`, async (t) => {
    const page = await watched(t, "", options);
    for (const example of await page
      .locator("#examples option:enabled")
      .allTextContents()) {
      if (await page.locator("#examples").isHidden()) await openMenu(page);
      await page.locator("#examples").selectOption(example);
      await assertLabelsClear(page, example);
    }
    for (const scenario of [
      team([2, 3]),
      team([1.3, 1.6, 1.8]),
      team([2e6, 3e6], { budget: 1e6 }),
    ]) {
      await page.goto(site.address + link(scenario));
      await page.reload();
      const written = await assertLabelsClear(page, link(scenario));
      for (const label of [
        "Equilibrium",
        "Optimum",
        ...(scenario.agents.length === 2 ? ["Maximal", "Implementable"] : []),
      ])
        assert.ok(written.includes(label), label);
      for (const view of VIEWS) {
        await showView(page, view);
        await assertLabelsClear(page, link(scenario, view));
      }
    }
  });
