// Part of `npm run pictures`: photographs the manual's first lesson, and a made-up class.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {(width: number, height: number, fragment?: string) => Promise<Page>} Open */

const TREES =
  "Alder Ash Aspen Beech Birch Cedar Cherry Cypress Elder Elm Fir Hawthorn Hazel Holly Juniper Larch Laurel Lime Maple Oak Olive Pine Poplar Rowan Spruce Sycamore Walnut Willow".split(
    " ",
  );

/** @type {[contract: string, meanEffort: number][]} */
const ROUNDS = [
  ["piece-rate", 0.45],
  ["piece-rate", 0.37],
  ["luce", 0.55],
  ["luce", 0.52],
  ["bonus-pool", 0.26],
];

/** @type {(page: Page, name: string) => Promise<void>} */
async function photograph(page, name) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(800);
  await page.screenshot({ path: join(root, "docs/figures", `${name}.png`) });
}

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) =>
  page.getByRole("button", { name, exact: true }).click();

/** @type {(open: Open) => Promise<void>} */
export async function photographLesson(open) {
  const page = await open(1100, 600);
  const manual = readFileSync(join(root, "docs/lessons.md"), "utf8");
  const lesson = /^Luce lesson 1\n.*?\nEnd$/ms.exec(manual)?.[0] ?? "";
  await page.getByText("More", { exact: true }).click();
  await press(page, "Files");
  await page.getByLabel("Cells from a spreadsheet").fill(lesson);
  await press(page, "Import these cells");
  await photograph(page, "lesson");
}

/** @type {(open: Open) => Promise<void>} */
export async function photographClass(open) {
  const page = await open(1024, 768);
  await page.getByLabel("Examples").selectOption("A class in pairs");
  await page.getByLabel("Poll’s address").fill("example.org/poll");
  await page.getByText("More", { exact: true }).click();
  await press(page, "Present");
  await photograph(page, "class-rules");
  for (const [round, [contract, mean]] of ROUNDS.entries()) {
    await page
      .getByRole("combobox", { name: "Contract" })
      .selectOption(contract);
    // The efforts are scattered around the mean, in another order in each round.
    const rows = TREES.map(
      (name, k) =>
        `${name}\t${(mean + (((k * (2 * round + 3)) % 17) - 8) / 40).toFixed(2)}`,
    );
    await page
      .getByLabel("The class’s answers")
      .fill(["Name\tEffort", ...rows].join("\n"));
    await press(page, "Play a round");
    if (round === 0) await photograph(page, "class-results");
  }
  await press(page, "Reveal the equilibrium");
  for (const name of ["efforts", "leaderboard", "compare"]) {
    await photograph(page, `class-${name}`);
    await page.keyboard.press("PageDown");
  }
}
