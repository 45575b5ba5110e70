// How often the page is redrawn in a second, while a slider or one of the tour's columns is dragged.
import { MODEL } from "../build/wasm/model.js";
import { quantile } from "./common.js";
import { linkTo, startSite } from "./site.js";
import { table } from "./tables.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {(page: Page, ms: number) => Promise<number>} Drag Drags for so long, and returns the redraws in a second. */

const site = await startSite();

/**
 * How many screen refreshes in a second show a new main figure, while the first cost's slider is held
 * and gets a new value before each.
 * @type {Drag}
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
 * How many screen refreshes in a second show a handle of the last column in a new place, while it is dragged.
 * @type {Drag}
 */
const columnsPerSecond = (page, ms) =>
  page.evaluate(async (ms) => {
    const handle = /** @type {HTMLElement} */ (
      document.querySelector(".outcome:last-child .handle:not([hidden])")
    );
    /** @type {(type: string, clientY: number) => void} */
    const send = (type, clientY) =>
      void handle.dispatchEvent(
        new PointerEvent(type, {
          clientY,
          bubbles: true,
          pointerId: 1,
          buttons: 1,
        }),
      );
    send("pointerdown", 0);
    const began = performance.now();
    let moves = 0;
    for (let k = 0; performance.now() - began < ms; k++) {
      const before = handle.style.bottom;
      send("pointermove", -5 * (1 + Math.abs((k % 6) - 3)));
      await new Promise(requestAnimationFrame);
      moves += Number(handle.style.bottom !== before);
    }
    const rate = (1000 * moves) / (performance.now() - began);
    send("pointermove", 0);
    send("pointerup", 0);
    return rate;
  }, ms);

const SIZES = [2, 3, 30];

/**
 * Returns one row's cells. `links` has a link for each size, or for the first few.
 * @type {(links: string[], drag: Drag) => Promise<string[]>}
 */
async function measure(links, drag) {
  const cells = [];
  for (const rate of [1, 4]) {
    for (const link of links) {
      const page = await site.open(link);
      await drag(page, 600);
      const inspector = await page.context().newCDPSession(page);
      await inspector.send("Emulation.setCPUThrottlingRate", { rate });
      const runs = [];
      for (let run = 0; run < 3; run++) runs.push(await drag(page, 800));
      cells.push(quantile(runs, 0.5).toFixed(0));
      await page.close();
    }
    cells.push(...SIZES.slice(links.length).map(() => ""));
  }
  return cells;
}

const { row, save } = table(
  "frames",
  "View",
  ...SIZES.map((agents) => `${agents} agents`),
  ...SIZES.map((agents) => `${agents}, slowed`),
);
for (const view of MODEL.views) {
  const links = SIZES.map((agents) => linkTo(agents, view));
  row(
    view.charAt(0).toUpperCase() + view.slice(1),
    ...(await measure(links, figuresPerSecond)),
  );
}
const tour = ["lesson=tour", "lesson=tour&step=4"];
row("The tour’s columns", ...(await measure(tour, columnsPerSecond)));
save();
await site.close();
