// The page in Chromium: figures drawn each second, the longest task, and memory.
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { MODEL } from "../build/wasm/model.js";
import { launchChromium } from "../scripts/browsers.js";
import { serve } from "../scripts/server.js";
import { root } from "../scripts/shell.js";
import { medianAndRange, quantile, sample, short } from "./common.js";
import { table } from "./tables.js";

/** @typedef {import("playwright-core").Page} Page */

const dist = join(root, "dist");
const [server, browser] = await Promise.all([serve(dist), launchChromium()]);
const SETTLED = "#app:not(.busy) canvas";

/** @type {(agents: number, view?: string) => Promise<Page>} */
async function open(agents, view = "equilibrium") {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
  });
  await page.addInitScript(() => {
    const { Instance } = WebAssembly;
    const seen = { longest: 0, memory: /** @type {unknown} */ (undefined) };
    new PerformanceObserver((list) =>
      list
        .getEntries()
        .forEach(
          ({ duration }) => (seen.longest = Math.max(seen.longest, duration)),
        ),
    ).observe({ type: "longtask" });
    /** @type {ProxyHandler<typeof Instance>} */
    const watch = {
      construct: (own, args) =>
        ((made) => ((seen.memory = made.exports["memory"]), made))(
          Reflect.construct(own, args),
        ),
    };
    Object.assign(WebAssembly, { Instance: new Proxy(Instance, watch) });
    Object.assign(window, { seen });
  });
  await page.goto(
    `${server.address}#v1=${deflateSync(JSON.stringify({ scenario: sample(agents).scenario, options: { view } })).toString("base64url")}`,
  );
  await page.waitForSelector(SETTLED);
  return page;
}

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
 * How many screen refreshes in a second show a new main figure, while the first cost's slider is held
 * and gets a new value before each.
 * @type {(page: Page, ms: number) => Promise<number>}
 */
const figuresPerSecond = (page, ms) =>
  page.evaluate(async (ms) => {
    const range = /** @type {HTMLInputElement} */ (
      document.querySelector('[data-key="cost.0"], [data-key="costs"]')
    );
    const context = /** @type {HTMLCanvasElement} */ (
      document.querySelector("#main canvas")
    ).getContext("2d");
    let [fresh, figures] = [false, 0];
    /** @type {(...area: [number, number, number, number]) => void} */
    const clearRect = (...area) => {
      fresh = true;
      CanvasRenderingContext2D.prototype.clearRect.apply(context, area);
    };
    Object.assign(context ?? {}, { clearRect });
    range.dispatchEvent(
      new PointerEvent("pointerdown", { pointerType: "mouse" }),
    );
    const began = performance.now();
    for (let k = 0; performance.now() - began < ms; k++) {
      // Whole numbers, which a drag never snaps to one another.
      Object.assign(range, {
        value: String(2 + Math.abs((k % 6) - 3)),
      }).dispatchEvent(new Event("input"));
      await new Promise(requestAnimationFrame);
      [figures, fresh] = [figures + Number(fresh), false];
    }
    const rate = (1000 * figures) / (performance.now() - began);
    dispatchEvent(new PointerEvent("pointerup"));
    return rate;
  }, ms);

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

const SIZES = [2, 3, 30];
const frames = table(
  "frames",
  "View",
  ...SIZES.map((agents) => `${agents} agents`),
  ...SIZES.map((agents) => `${agents}, slowed`),
);
for (const view of MODEL.views) {
  const rates = [];
  for (const rate of [1, 4])
    for (const agents of SIZES) {
      const page = await open(agents, view);
      await figuresPerSecond(page, 600);
      await (
        await page.context().newCDPSession(page)
      ).send("Emulation.setCPUThrottlingRate", { rate });
      const runs = [];
      for (let run = 0; run < 3; run++)
        runs.push(await figuresPerSecond(page, 800));
      rates.push(quantile(runs, 0.5).toFixed(0));
      await page.close();
    }
  frames.row(view.charAt(0).toUpperCase() + view.slice(1), ...rates);
}

frames.save();

const { row, save } = table("page", "Measure", "Result");
for (const agents of [3, 1000, 10_000])
  await report(
    `Longest task in the views, ${agents.toLocaleString("en")} agents`,
    "ms",
    async () => {
      const page = await open(agents);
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
    const page = await open(2, "play");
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

const worn = await open(2);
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
await browser.close();
server.close();
