// Scenarios, links and a browser for the tests.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import axe from "axe-core";
import { findTestChromium, launchChromium } from "../scripts/browsers.js";
import { serve } from "../scripts/server.js";
import { root } from "../scripts/shell.js";

export const dist = join(root, "dist");
/** The content of the file in dist/ whose name has this part. Most names there also have a hash. */
export const builtFile = (part) =>
  readFileSync(
    join(
      dist,
      readdirSync(dist).find((name) => name.includes(part)),
    ),
  );
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};
export const VIEWS = [
  "Equilibrium",
  "Design",
  "Target",
  "Risk",
  "Sweep",
  "Milestones",
  "Play",
];

export const team = (scales, rest = {}, exponent = 2) => ({
  version: 1,
  budget: 1,
  agents: scales.map((scale) => ({ cost: { kind: "power", scale, exponent } })),
  ...rest,
});
export const spread = (count) =>
  Array.from({ length: count }, (_, i) => 2 + (18 * i) / count);
export const link = (scenario, view = "equilibrium") =>
  `#scenario=${encodeURIComponent(JSON.stringify(scenario))}&view=${view}`;
export const packed = (state) =>
  `#v1=${deflateSync(JSON.stringify(state)).toString("base64url")}`;
export const unpacked = (address) =>
  JSON.parse(
    inflateSync(Buffer.from(/#v1=([\w-]+)/.exec(address)[1], "base64url")),
  );

export const settled = (page) =>
  page.waitForSelector("#app:not(.busy, .stale) canvas", { state: "attached" });
export const field = (page, name) =>
  page.getByRole("textbox", { name, exact: true });
export const slider = (page, name) =>
  page.getByRole("slider", { name, exact: true });
const IN_MENU = [
  "Copy link",
  "Files",
  "Terms",
  "Redo",
  "Reset",
  "Pin",
  "Unpin",
  "Present",
];
/** Opens the "More" menu, unless it lies open. */
export async function openMenu(page) {
  const closed = page.locator('#more[aria-expanded="false"]');
  if (await closed.isVisible()) await closed.click();
}
export async function press(page, name) {
  const button = page.getByRole("button", { name, exact: true }).first();
  if (
    [...IN_MENU, "Share", "Undo"].includes(name) &&
    !(await button.isVisible())
  )
    await openMenu(page);
  if (name === "Add an agent") await unfold(page);
  await button.click();
}
/** Opens every fold of the controls, and that of the numbers. */
export const unfold = (page) =>
  page
    .locator(
      '.unfold[aria-expanded="false"], details.all:not([open]) > summary',
    )
    .evaluateAll((folds) => folds.forEach((fold) => fold.click()));
/** Presses the mouse on a slider's thumb, and keeps it there. */
export async function holdThumb(page, name) {
  const position = await slider(page, name).evaluate((range) => {
    const part = (range.value - range.min) / (range.max - range.min);
    return {
      x: 8 + part * (range.clientWidth - 16),
      y: range.clientHeight / 2,
    };
  });
  await slider(page, name).hover({ position });
  await page.mouse.down();
}
export const showView = (page, name) => page.getByRole("tab", { name }).click();
export const pixels = (page) =>
  page.locator("#main canvas").evaluate((canvas) => canvas.toDataURL());

/** Serves dist/ from a sub-folder, and gives each test a page that fails it on any exception or outside request. */
export function useSite() {
  const site = {};
  before(async () => {
    site.server = await serve(dist, { base: "/course/week-3/" });
    site.address = site.server.address;
    site.browser = await launchChromium(findTestChromium());
  });
  after(async () => {
    await site.browser.close();
    site.server.close();
  });
  site.blank = async (t, options = {}) => {
    const context = await site.browser.newContext({
      viewport: { width: 1366, height: 768 },
      // Compressing the solver for each visit would take longer than sending it.
      extraHTTPHeaders: { "accept-encoding": "identity" },
      ...options,
    });
    const faults = [];
    context.setDefaultTimeout(Number(process.env.LUCE_PATIENCE ?? 60_000));
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on(
      "console",
      (message) =>
        /Content Security Policy/.test(message.text()) &&
        faults.push(message.text()),
    );
    context.on(
      "request",
      (request) =>
        /^(file:|data:|blob:|http:\/\/127\.0\.0\.1)/.test(request.url()) ||
        faults.push(request.url()),
    );
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    return context.newPage();
  };
  site.visit = async (t, fragment = "", options = {}) => {
    const page = await site.blank(t, options);
    await page.goto(site.address + fragment);
    await settled(page);
    return page;
  };
  /** As `visit`, with every control in reach. */
  site.open = async (...visit) => {
    const page = await site.visit(...visit);
    await unfold(page);
    return page;
  };
  return site;
}

/** A column of a named table, once the page has finished computing. */
export async function column(page, name, index = 1) {
  await settled(page);
  return page
    .getByRole("table", { name, exact: true })
    .locator(`tbody tr > :nth-child(${index + 1})`)
    .allTextContents();
}

export const efforts = (page) => column(page, "Equilibrium");

export async function text(page, selector) {
  await settled(page);
  return page.locator(selector).innerText();
}

/** Retries an assertion on something that the page does a moment later. */
export async function eventually(check) {
  for (let tries = 1; ; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries === 300) throw error;
      await new Promise((resume) => setTimeout(resume, 50));
    }
  }
}

/** Waits until the browser has drawn a few more frames, in which any animation would have moved. */
export const afterFrames = (page) =>
  page.evaluate(async () => {
    for (let k = 0; k < 5; k++) await new Promise(requestAnimationFrame);
  });

export async function drag(page, handle, dx, dy) {
  await handle.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 4 });
  await page.mouse.up();
}

/** Touches the page as fingers do. `send` takes an event's type and each finger's place. */
export async function finger(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...places) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: places.map((place, id) => ({ ...place, id })),
      // A finger that rests before it lifts does not fling the page.
      ...(type === "touchEnd" && { timestamp: Date.now() / 1000 + 0.2 }),
    });
  const swipe = async ({ x, y }, dx, dy) => {
    await send("touchStart", { x, y });
    for (let k = 1; k <= 12; k++)
      await send("touchMove", { x: x + (k * dx) / 12, y: y + (k * dy) / 12 });
    await send("touchEnd");
    await afterFrames(page);
  };
  return { send, swipe };
}

/** How many pixels of the main figure have exactly this colour. */
export function countColour(page, colour) {
  return page.locator("#main canvas").evaluate((canvas, [red, green, blue]) => {
    const { data } = canvas
      .getContext("2d")
      .getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4)
      count += data[i] === red && data[i + 1] === green && data[i + 2] === blue;
    return count;
  }, colour);
}

export async function assertDrawn(page, what = "") {
  await settled(page);
  const inked = (canvas) => {
    const words = new Uint32Array(
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
        .data.buffer,
    );
    return words.reduce((count, word) => count + (word !== words[0]), 0);
  };
  await eventually(async () => {
    for (const canvas of await page.locator(".plot canvas").all())
      assert.ok((await canvas.evaluate(inked)) > 800, `empty figure ${what}`);
  });
  assert.doesNotMatch(
    await page.locator("main").innerText(),
    /NaN|undefined|Infinity|\binf\b|No result/,
    what,
  );
}

export async function saved(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(page, name),
  ]);
  return readFileSync(await download.path());
}

export async function assertAccessible(page) {
  await settled(page);
  await page.evaluate(axe.source);
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate(
    (runOnly) => window.axe.run({ runOnly, preload: false }),
    runOnly,
  );
  assert.deepEqual(
    violations.map(
      ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
    ),
    [],
  );
}

/** Opens a copy of a lesson in the editor, from the list of lessons. */
export async function copyLesson(page, title) {
  await page
    .getByRole("combobox", { name: "Lesson to copy" })
    .selectOption(title);
  await press(page, "Edit a copy of");
}
