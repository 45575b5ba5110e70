// A seeded walk through the controls. `LUCE_WALK=1000 node --test tests/walk.test.js` runs a long one.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  assertDrawn,
  drag,
  efforts,
  eventually,
  settled,
  showView,
  unpacked,
  useSite,
  VIEWS,
} from "./support.js";

const site = useSite();

let seed = Number(process.env.LUCE_SEED ?? 1);
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const choose = (list) => list[Math.floor(random() * list.length)];
const any = async (page, selector) =>
  choose(await page.locator(selector).filter({ visible: true }).all());

const slide = (range, part) => {
  range.value = Number(range.min) + part * (range.max - range.min);
  range.dispatchEvent(new Event("input"));
};

/** The text of every block. A folded one is kept up to date only while it is open. */
async function numbers(page) {
  await page
    .locator("#report details")
    .evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  return page.locator("#report .block").allTextContents();
}

const moves = [
  (page) => showView(page, choose([...VIEWS, VIEWS[0]])),
  async (page) =>
    (await any(page, "input[type=range]")).evaluate(slide, random()),
  async (page) =>
    (await any(page, ".row .number:enabled")).fill(
      choose(["0", "1", "2", "0,3", "1.02", "1e-6", "4000", "-2", "x"]),
    ),
  ...["#controls select", "#controls select", "#examples"].map(
    (selector) => async (page) => {
      const select = (await any(page, selector)) ?? page.locator("#examples");
      await select.selectOption(
        choose(
          await select
            .locator("option:enabled")
            .evaluateAll((all) => all.map(({ value }) => value)),
        ),
      );
    },
  ),
  async (page) =>
    (
      await any(
        page,
        '#report button, #pin, #undo:enabled, [data-key="add"], .card-head button:enabled',
      )
    ).click(),
  async (page) => {
    const grip = await any(page, ".grip");
    await (grip
      ? drag(page, grip, 300 * random() - 150, 200 * random() - 100)
      : page.locator("#main canvas").click());
  },
];

test("no exception, NaN, empty figure or stale number, and the link restores the state", async (t) => {
  const page = await site.open(t, "", { reducedMotion: "reduce" });
  // In the same context the twin would cover the page, which then gets one frame a second.
  const twin = await site.blank(t, { reducedMotion: "reduce" });
  for (let step = 0; step < Number(process.env.LUCE_WALK ?? 60); step++) {
    await choose(moves)(page);
    await assertDrawn(page, `at step ${step}`);
    await page.locator("#share").dispatchEvent("click");
    const address = await page
      .getByRole("textbox", { name: "Link" })
      .inputValue();
    await page.keyboard.press("Escape");
    const { scenario, options } = unpacked(address);
    if ((options.view ?? "equilibrium") === "equilibrium") {
      const { equilibria } = luce.equilibria(scenario);
      const { p } =
        equilibria[Math.min(options.selected ?? 0, equilibria.length - 1)];
      assert.deepEqual(
        await efforts(page),
        p.slice(0, p.length > 16 ? 12 : 16).map((x) => x.toFixed(4)),
        address,
      );
    }
    await twin.goto(address);
    await eventually(async () => {
      await settled(twin);
      assert.deepEqual(await numbers(twin), await numbers(page), address);
    });
  }
});
