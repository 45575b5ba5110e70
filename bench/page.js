// The page in Chromium: the longest task, and memory.
import { medianAndRange, short } from "./common.js";
import { linkTo, startSite } from "./site.js";
import { table } from "./tables.js";

/** @typedef {import("playwright-core").Page} Page */

const site = await startSite();

/** @type {(page: Page, moves: number, perFrame?: number) => Promise<void>} Moves the budget's slider to and fro. */
const move = (page, moves, perFrame = 1) =>
  page.evaluate(
    async ([moves = 0, perFrame = 1]) => {
      const range = /** @type {HTMLInputElement} */ (
        document.querySelector('[data-key="budget"]')
      );
      for (let k = 0; k < moves; k++) {
        if (k % perFrame === 0) await new Promise(requestAnimationFrame);
        Object.assign(range, {
          value: String(0.5 + Math.abs((k % 100) - 50) / 100),
        }).dispatchEvent(new Event("input"));
      }
    },
    [moves, perFrame],
  );

/**
 * Measures five times, as one disturbed run says little, and gives the median and the range.
 * @type {(name: string, unit: string, measure: () => Promise<number>) => Promise<void>}
 */
async function report(name, unit, measure) {
  /** @type {number[]} */
  const results = [];
  for (let run = 0; run < 5; run++) results.push(await measure());
  row(name, medianAndRange(results, unit));
}

const { row, save } = table("page", "Measure", "Result");
for (const agents of [3, 1000, 10_000])
  await report(
    `Longest task in the views, ${agents.toLocaleString("en")} agents`,
    "ms",
    async () => {
      const page = await site.open(linkTo(agents));
      await page.waitForTimeout(300);
      await page.evaluate("seen.longest = 0");
      for (const view of [
        "design",
        "target",
        "risk",
        "sweep",
        "play",
        "equilibrium",
      ]) {
        // Playwright's own clicks and waits would add long tasks of their own.
        await page.evaluate(`document.getElementById("tab-${view}").click()`);
        await move(page, 3);
        while (await page.evaluate('document.querySelector(".busy") !== null'))
          await page.waitForTimeout(200);
      }
      const longest = Number(await page.evaluate("seen.longest"));
      await page.close();
      return longest;
    },
  );

await report(
  "Longest task in the tenth round of a class of 1,000 students",
  "ms",
  async () => {
    const page = await site.open(linkTo(2, "play"));
    await page.selectOption("#examples", "A class in pairs");
    for (let round = 0; round < 10; round++) {
      await page.evaluate("seen.longest = 0");
      await page.evaluate(async (round) => {
        const row = (/** @type {number} */ k) =>
          `10:0${round}:00\ts${k}@example.org\tStudent ${k}\t${((k * 37 + round) % 101) / 100}`;
        const value = [
          "Time\tEmail\tName\tEffort",
          ...Array.from({ length: 1000 }, (_, k) => row(k)),
        ].join("\n");
        const field = /** @type {HTMLElement} */ (
          document.querySelector('[data-key="answers"]')
        );
        Object.assign(field, { value }).dispatchEvent(new Event("input"));
        await new Promise((resume) => setTimeout(resume, 100));
        /** @type {HTMLElement} */ (
          document.querySelector('.moves [data-key="round"]')
        ).click();
        await new Promise((resume) => setTimeout(resume, 400));
      }, round);
    }
    const longest = Number(await page.evaluate("seen.longest"));
    await page.close();
    return longest;
  },
);

const worn = await site.open(linkTo(2));
const inspector = await worn.context().newCDPSession(worn);
const sizes = [];
for (const moves of [1000, 10_000]) {
  await move(worn, moves, 25);
  await inspector.send("HeapProfiler.collectGarbage");
  sizes.push(
    ((await inspector.send("Runtime.getHeapUsage")).usedSize +
      Number(await worn.evaluate("seen.memory.buffer.byteLength"))) /
      1e6,
  );
}
row(
  "Memory in use before and after 10,000 moves of a slider",
  `${sizes.map(short).join(" MB, then ")} MB`,
);
await worn.close();

save();
await site.close();
