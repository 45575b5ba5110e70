// A seeded walk through the controls, typing key by key. `LUCE_WALK=1000 node --test tests/walk.test.js` runs a long one.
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
  unfold,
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

/** Texts with what they mean. The last few are slips, which mean nothing. */
const TYPED = [
  ["0", 0],
  ["2", 2],
  ["0,3", 0.3],
  ["1.02", 1.02],
  ["1e-6", 1e-6],
  ["4,000", 4000],
  ["125", 125],
  ["$12,500.50", 12500.5],
  ["1/4", 0.25],
  ["-2", -2],
  ["x"],
  ["25o0"],
  ["1..5"],
  ["3,000,0"],
];
const NAMES = [
  "University of California, Berkeley",
  "University of California, Davis",
  "<b>&",
];

/** Types over a number. The field must then show that number, or refuse it and keep the one from before. */
async function typeNumber(page) {
  const found = await any(page, ".row .number:enabled");
  const input = page.locator(
    `[data-key="${await found.getAttribute("data-key")}"]`,
  );
  const shown = async () =>
    (await input.getAttribute("aria-invalid"))
      ? input.getAttribute("data-used")
      : input.inputValue();
  const [before, [keys, meaning]] = [await shown(), choose(TYPED)];
  await input.selectText();
  await page.keyboard.type(keys);
  await page.keyboard.press(choose(["Enter", "Tab"]));
  const isRefused = !!(await input.getAttribute("aria-invalid"));
  assert.equal(
    Number(await shown()),
    isRefused ? Number(before) : meaning,
    keys,
  );
  if (isRefused) assert.ok(await page.locator("#refused").isVisible());
}

/** Lists the number in each field, or else the number that its warning says is in use. */
const fields = (page) =>
  page
    .locator(".row .number")
    .evaluateAll((all) =>
      all.map(
        (one) =>
          `${one.ariaLabel}: ${one.ariaInvalid ? one.dataset.used : one.value}`,
      ),
    );

const moves = [
  (page) => showView(page, choose([...VIEWS, VIEWS[0]])),
  async (page) =>
    (await any(page, "input[type=range]")).evaluate(slide, random()),
  typeNumber,
  typeNumber,
  async (page) => {
    await unfold(page);
    const name = await any(page, ".name");
    await name?.selectText();
    await name?.pressSequentially(choose(NAMES));
  },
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
      assert.deepEqual(await fields(twin), await fields(page), address);
    });
  }
});
