// The page in Chromium: time per frame, the longest task, memory, size and the first figure.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { launchChromium } from "../scripts/browsers.js";
import { serve } from "../scripts/server.js";
import { root } from "../scripts/shell.js";
import { heading, quantile, row, sample, short, verdict } from "./common.js";

/** @typedef {import("playwright-core").Page} Page */

const dist = join(root, "dist");
const [server, browser] = await Promise.all([serve(dist), launchChromium()]);
const SETTLED = "#app:not(.busy) canvas";

/** @type {(agents: number) => Promise<Page>} */
async function open(agents) {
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
    `${server.address}#v1=${deflateSync(JSON.stringify({ scenario: sample(agents).scenario })).toString("base64url")}`,
  );
  await page.waitForSelector(SETTLED);
  return page;
}

/**
 * The script time of each input, from its event to the finished drawing.
 * @type {(page: Page, moves: number, options?: { turn?: boolean, perFrame?: number }) => Promise<number[]>}
 */
const move = (page, moves, { turn = false, perFrame = 1 } = {}) =>
  page.evaluate(
    async ({ moves, turn, perFrame }) => {
      const range = /** @type {HTMLInputElement} */ (
        document.querySelector('[data-key="budget"]')
      );
      const times = [];
      for (let k = 0; k < moves; k++) {
        if (k % perFrame === 0) await new Promise(requestAnimationFrame);
        const began = performance.now();
        if (turn)
          document
            .querySelector("#main canvas")
            ?.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
        else
          Object.assign(range, {
            value: String(0.5 + Math.abs((k % 100) - 50) / 100),
          }).dispatchEvent(new Event("input"));
        times.push(performance.now() - began);
      }
      return times;
    },
    { moves, turn, perFrame },
  );

/**
 * Measures five times, as one disturbed run says little, and judges the middle result.
 * @type {(name: string, limit: number, unit: string, measure: () => Promise<number>) => Promise<void>}
 */
async function report(name, limit, unit, measure) {
  /** @type {number[]} */
  const results = [];
  for (let run = 0; run < 5; run++) results.push(await measure());
  // The browser reports no task below 50 ms.
  const [least, middle, most] = [0, 0.5, 1]
    .map((part) => quantile(results, part))
    .map((x) => (x ? short(x) : "under 50"));
  const range = least === most ? "" : ` (${least} to ${most})`;
  row(
    name,
    `${middle} ${unit}${range}`,
    verdict(`${limit} ${unit}`, quantile(results, 0.5) <= limit),
  );
}

heading("Measure", "Median of five runs (range)", "Target");
for (const { agents, limit, turn } of [
  { agents: 2, limit: 4 },
  { agents: 3, limit: 8 },
  { agents: 3, limit: 8, turn: true },
  { agents: 1000, limit: 16 },
])
  await report(
    `${turn ? "Turning" : "Slider"}, ${agents.toLocaleString("en")} agents, 95th percentile`,
    limit,
    "ms",
    async () => {
      const page = await open(agents);
      const times = (await move(page, 300, { turn })).slice(50);
      await page.close();
      return quantile(times, 0.95);
    },
  );

for (const agents of [3, 1000, 10_000])
  await report(
    `Longest task in the five views, ${agents.toLocaleString("en")} agents`,
    50,
    "ms",
    async () => {
      const page = await open(agents);
      await page.waitForTimeout(300);
      await page.evaluate("seen.longest = 0");
      for (const view of ["design", "target", "risk", "sweep", "equilibrium"]) {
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

const worn = await open(2);
const inspector = await worn.context().newCDPSession(worn);
const sizes = [];
for (const moves of [1000, 10_000]) {
  await move(worn, moves, { perFrame: 25 });
  await inspector.send("HeapProfiler.collectGarbage");
  sizes.push(
    ((await inspector.send("Runtime.getHeapUsage")).usedSize +
      Number(await worn.evaluate("seen.memory.buffer.byteLength"))) /
      1e6,
  );
}
row(
  "Heap and wasm memory, before and after 10,000 moves",
  `${sizes.map(short).join(" and ")} MB`,
  verdict("within 10%", Math.max(...sizes) < 1.1 * Math.min(...sizes)),
);
await worn.close();

const files = readdirSync(dist).filter((name) => name !== "luce-explorer.html");
const kilobytes =
  files.reduce(
    (total, name) => total + gzipSync(readFileSync(join(dist, name))).length,
    0,
  ) / 1000;
row(
  "Site, gzipped",
  `${short(kilobytes)} KB`,
  verdict("500 KB", kilobytes <= 500),
);

await report(
  "First figure at 4 Mbit/s, processor slowed four times",
  2,
  "s",
  async () => {
    const page = await browser.newPage({
      viewport: { width: 1366, height: 768 },
    });
    const slow = await page.context().newCDPSession(page);
    await slow.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 20,
      downloadThroughput: 5e5,
      uploadThroughput: 5e5,
    });
    await slow.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    // A handle is placed when its figure has been drawn.
    await page.addInitScript(() => {
      const look = () =>
        document.querySelector(".grip") &&
        !("drawn" in window) &&
        Object.assign(window, { drawn: performance.now() });
      new MutationObserver(look).observe(document, {
        childList: true,
        subtree: true,
      });
    });
    await page.goto(server.address);
    await page.waitForTimeout(2500);
    const drawn = Number(await page.evaluate("window.drawn ?? Infinity"));
    await page.close();
    return drawn / 1000;
  },
);

await browser.close();
server.close();
