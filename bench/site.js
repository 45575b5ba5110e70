// The built page in Chromium, for the benchmarks that drive it.
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { launchChromium } from "../scripts/browsers.js";
import { serve } from "../scripts/server.js";
import { root } from "../scripts/shell.js";
import { sample } from "./common.js";

/** @typedef {import("playwright-core").Page} Page */

/** @type {(agents: number, view?: string) => string} Returns the part of a link after the `#`. */
export const linkTo = (agents, view = "equilibrium") =>
  `v1=${deflateSync(JSON.stringify({ scenario: sample(agents).scenario, options: { view } })).toString("base64url")}`;

/** Runs in the page, and keeps its longest task and the solver's memory in `window.seen`. */
function watchPage() {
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
}

/** @returns {Promise<{ open: (link: string) => Promise<Page>, close: () => Promise<void> }>} */
export async function startSite() {
  const [server, browser] = await Promise.all([
    serve(join(root, "dist")),
    launchChromium(),
  ]);
  return {
    async open(link) {
      const page = await browser.newPage({
        viewport: { width: 1366, height: 768 },
      });
      await page.addInitScript(watchPage);
      await page.goto(`${server.address}#${link}`);
      await page.waitForSelector("#app:not(.busy) :is(canvas, .outcome)");
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
