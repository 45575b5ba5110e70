// Numbers and names typed key by key, with the slips that people make. Nothing typed is cut or dropped.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  eventually,
  field,
  link,
  press,
  saved,
  showView,
  team,
  text,
  unfold,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

const SPONSOR = "A sponsor’s prize, in dollars";

async function type(page, name, keys) {
  await field(page, name).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(keys);
}

/** Waits until the address holds a document of which `read` gives `expected`. */
const holds = (page, read, expected) =>
  eventually(() => assert.deepEqual(read(unpacked(page.url())), expected));
const budget = ({ scenario }) => scenario.budget;

async function sponsor(t, options) {
  const page = await site.visit(t, "", options);
  await page.locator("#examples").selectOption(SPONSOR);
  await unfold(page);
  return page;
}

test("100,000 is a hundred thousand, and the generator shows its amounts whole", async (t) => {
  const page = await sponsor(t);
  await type(page, "Budget", "100,000");
  await holds(page, budget, 100000);
  assert.equal(await page.getByRole("alert").count(), 0);
  const clipped = await page
    .locator(".number")
    .evaluateAll((all) =>
      all
        .filter((one) => one.scrollWidth > one.clientWidth)
        .map((one) => one.value),
    );
  assert.deepEqual(clipped, []);
  assert.equal(await field(page, "Lowest cost").inputValue(), "140000");
});

test("a reader who writes decimal commas is asked, and the budget waits for the answer", async (t) => {
  const page = await sponsor(t, { locale: "de-DE" });
  for (const keys of ["100,000", "100.000"]) {
    await type(page, "Budget", keys);
    await page.getByRole("alert").getByText(keys).waitFor();
    await holds(page, budget, 150000);
  }
  await press(page, "100000");
  await holds(page, budget, 100000);
});

test("a refused text, and Escape, bring back the number from before the first key", async (t) => {
  const page = await sponsor(t);
  const cost = ({ scenario }) => scenario.agents[0].cost.scale;
  await type(page, "Cost of University", "25o000");
  await page.keyboard.press("Tab");
  assert.match(
    await text(page, ".message [role=alert]"),
    /^Cost of University must be a number/,
  );
  assert.match(await text(page, "#refused"), /still use 180000/);
  await holds(page, cost, 180000);
  await type(page, "Cost of University", "250k");
  await holds(page, cost, 250000);
  assert.ok(await page.locator("#refused").isHidden());
  await page.keyboard.press("Escape");
  await holds(page, cost, 180000);
  assert.equal(await field(page, "Cost of University").inputValue(), "180000");
});

test("on a fresh visit, a sweep's end takes all its keys", async (t) => {
  const page = await site.visit(t);
  await showView(page, "Sweep");
  await type(page, "Vary: to", "2.5");
  await holds(page, ({ options }) => options.x.range[1], 2.5);
});

test("a probability may be a percentage, and a budget may not", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "target"));
  await type(page, "Target of Agent 1", "40%\n");
  await holds(page, ({ options }) => options.target[0], 0.4);
  await type(page, "Target of Agent 1", "x\n");
  assert.match(await page.getByRole("alert").innerText(), /such as 0\.4\.$/);
  await type(page, "Budget", "40%\n");
  await holds(page, budget, 1);
});

test("the exported results have the rules, whole names and the numbers on the screen", async (t) => {
  const scenario = team([180, 140], { budget: 125 });
  const names = ["Berkeley", "Los Angeles"].map(
    (campus) => `University of California, ${campus}`,
  );
  names.forEach((name, i) => (scenario.agents[i].name = name));
  scenario.objective = { kind: "linear", values: [1, 1.4] };
  const page = await site.visit(t, link(scenario, "design"));
  const shown = await page
    .getByRole("row", { name: /^Equal split/ })
    .locator("td")
    .last()
    .innerText();
  const results = async () => {
    await press(page, "Files");
    const csv = String(await saved(page, "Results (CSV)"));
    await press(page, "Close");
    return csv;
  };
  const csv = await results();
  const [, written] = /Equal split,Falls short by \(%\),(.*)/.exec(csv);
  assert.equal(`${Number(Number(written).toPrecision(2))}%`, shown);
  await press(page, "Write rules to announce");
  await page.locator(".quotation").waitFor();
  const [rules, exported] = [
    await page.locator(".quotation p").allInnerTexts(),
    await results(),
  ];
  assert.ok(names.every((name) => rules.join().includes(name)));
  for (const rule of rules) assert.ok(exported.includes(rule), rule);
});

for (const [width, height] of [
  [1024, 768],
  [820, 1180],
])
  test(`at ${width} by ${height}, an example's card is in sight, and stays through its task`, async (t) => {
    const page = await site.visit(t, "", { viewport: { width, height } });
    await page.locator("#examples").selectOption("Two agents");
    const task = page.locator("#example .task");
    const before = await task.boundingBox();
    assert.ok(before.y + before.height < height / 2);
    await type(page, "Weight of Agent 1", "0.5");
    assert.ok(await task.isVisible());
    assert.match(await text(page, "#example"), /^At the start: /);
  });
