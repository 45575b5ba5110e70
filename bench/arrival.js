// A first visit on a slow connection: how soon the page can be read and used, and how much it downloads.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../scripts/browsers.js";
import { serve } from "../scripts/server.js";
import { root } from "../scripts/shell.js";
import { medianAndRange, short } from "./common.js";
import { table } from "./tables.js";

const RUNS = 9;
const BYTES_PER_SECOND = 500_000;

const [server, browser] = await Promise.all([
  serve(join(root, "dist")),
  launchChromium(),
]);

/** Runs in the page, and records in `window.times` when the first screen is whole, and when it is live. */
function recordTimes() {
  const times = { whole: Infinity, live: Infinity };
  Object.assign(window, { times });
  const isWhole = () =>
    document.querySelector("footer") &&
    document.querySelector(".prerendered-figure")?.checkVisibility() &&
    [...document.fonts].some(({ status }) => status === "loaded");
  const watch = () =>
    isWhole()
      ? // The timer runs after this frame has been painted.
        setTimeout(() => (times.whole = performance.now()))
      : requestAnimationFrame(watch);
  watch();
  // The ring's handle is placed in the same task that makes the controls work.
  new MutationObserver(() => {
    if (document.querySelector(".grip"))
      times.live = Math.min(times.live, performance.now());
  }).observe(document, { childList: true, subtree: true });
}

/** @returns {Promise<{ whole: number, live: number, files: string[] }>} The times in seconds, and the files fetched. */
async function visit() {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
  });
  /** @type {string[]} */
  const files = [];
  page.on("request", (request) =>
    files.push(new URL(request.url()).pathname.slice(1) || "index.html"),
  );
  await page.addInitScript(recordTimes);
  // Opening a window keeps the browser busy for a moment, which is no part of the visit.
  await page.waitForTimeout(1500);
  const inspector = await page.context().newCDPSession(page);
  await inspector.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 20,
    downloadThroughput: BYTES_PER_SECOND,
    uploadThroughput: BYTES_PER_SECOND,
  });
  await inspector.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(server.address);
  await page.waitForTimeout(5000);
  const times = /** @type {{ whole: number, live: number }} */ (
    await page.evaluate("times")
  );
  const firstPaint = await page.evaluate(
    () => performance.getEntriesByName("first-contentful-paint")[0]?.startTime,
  );
  await page.close();
  const whole = Math.max(times.whole, firstPaint ?? Infinity);
  return { whole: whole / 1000, live: times.live / 1000, files };
}

/** @type {(times: number[]) => string} */
const seconds = (times) =>
  medianAndRange(times, "s", (time) => time.toFixed(2));

/** @type {(folder: string, files: string[]) => string} */
function gzippedSize(folder, files) {
  const bytes = files
    .map((name) => gzipSync(readFileSync(join(root, folder, name))).length)
    .reduce((sum, size) => sum + size, 0);
  return `${short(bytes / 1000)} KB`;
}

const visits = [];
for (let run = 0; run < RUNS; run++) visits.push(await visit());
const files = visits[0]?.files ?? [];
const solver = files.filter((name) => name.endsWith(".wasm"));
const packageBytes = readFileSync(join(root, "pkg/luce.wasm")).length;

const times = table("arrival", "Moment", "Time", "Our aim");
times.row(
  "The whole first screen can be read",
  seconds(visits.map(({ whole }) => whole)),
  "0.8 s",
);
times.row(
  "The controls work",
  seconds(visits.map(({ live }) => live)),
  "2.3 s",
);
times.save();

const sizes = table("sizes", "What", "Size");
sizes.row(
  "Everything that a first visit downloads, gzipped",
  gzippedSize("dist", files),
);
sizes.row("Of that, the solver", gzippedSize("dist", solver));
sizes.row(
  "The npm package's WebAssembly module, which has no figures or lessons",
  `${short(packageBytes / 1000)} KB`,
);
sizes.row(
  "What that smaller module adds to a program's bundle, gzipped",
  gzippedSize("pkg", ["embedded.js"]),
);
sizes.save();

await browser.close();
server.close();
