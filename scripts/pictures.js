// `npm run pictures`: films the tour for the README, and photographs the first screen for link previews and the manual's screens.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "./browsers.js";
import { photographClass, photographLesson } from "./manual-pictures.js";
import { serve } from "./server.js";
import { installSystem, onPath, root, run } from "./shell.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ x: number, y: number }} Point */

const FRAMES_PER_SECOND = 15;
const frames = join(root, "build/frames");

if (!onPath(["ffmpeg"]))
  installSystem(["ffmpeg"], "Making the animation needs ffmpeg.");
const [server, browser] = await Promise.all([
  serve(join(root, "dist")),
  launchChromium(),
]);

/** @type {(width: number, height: number, fragment?: string) => Promise<Page>} Opens the page, and waits until it is at rest. */
async function open(width, height, fragment = "") {
  const page = await browser.newPage({ viewport: { width, height } });
  await page.goto(server.address + fragment, { waitUntil: "networkidle" });
  await page.waitForSelector(".prerendered-figure", { state: "detached" });
  return page;
}

/** Runs in the page, and draws an arrow at the mouse, because a screenshot shows none. */
function showPointer() {
  const arrow = document.body.appendChild(document.createElement("div"));
  arrow.style.cssText = `position: fixed; z-index: 9; width: 16px; height: 24px; background: #111; pointer-events: none;
    clip-path: polygon(0 0, 100% 62%, 58% 66%, 80% 95%, 62% 100%, 42% 72%, 0 88%)`;
  addEventListener("pointermove", ({ x, y }) => {
    Object.assign(arrow.style, { left: `${x}px`, top: `${y}px` });
  });
}

/** Films a page, one screenshot at a time. */
class Film {
  frameCount = 0;

  /** @param {Page} page @param {Point} pointer Where the mouse starts. */
  constructor(page, pointer) {
    this.page = page;
    this.pointer = pointer;
  }

  /** Glides the mouse to a point. @param {Point} to @param {number} seconds */
  async move(to, seconds) {
    const [from, steps] = [
      this.pointer,
      Math.round(seconds * FRAMES_PER_SECOND),
    ];
    for (let step = 1; step <= steps; step++) {
      const part = (1 - Math.cos((Math.PI * step) / steps)) / 2;
      await this.page.mouse.move(
        from.x + part * (to.x - from.x),
        from.y + part * (to.y - from.y),
      );
      // During a drag the numbers follow the figure a little later.
      await this.page.waitForTimeout(180);
      const path = join(frames, `${this.frameCount++}.png`);
      await this.page.screenshot({ path });
    }
    this.pointer = to;
  }

  /** Goes to a point, drags from there by so many pixels, and rests. @param {Point} from @param {Point} by */
  async drag(from, by) {
    await this.move(from, 0.5);
    await this.page.mouse.down();
    await this.move({ x: from.x + by.x, y: from.y + by.y }, 0.9);
    await this.page.mouse.up();
    await this.move(this.pointer, 1);
  }
}

/** @type {(page: Page, name: string) => Promise<Point>} Finds the middle of a handle. */
const handleOf = (page, name) =>
  page.getByRole("slider", { name }).evaluate((handle) => {
    const { x, y, width, height } = handle.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  });

const preview = await open(1200, 630);
await preview.screenshot({ path: join(root, "web/public/preview.png") });

rmSync(frames, { recursive: true, force: true });
mkdirSync(frames, { recursive: true });
const page = await open(1000, 700, "#lesson=tour");
await page.getByRole("button", { name: "They try more" }).click();
await page.evaluate(showPointer);
const height = await page
  .locator(".stack")
  .first()
  .evaluate((stack) => stack.clientHeight);
const film = new Film(page, { x: 300, y: 480 });
await film.move(film.pointer, 1.5);
/** @type {[handle: string, down: number][]} How far each handle is dragged, as a part of its column. */
const moves = [
  ["University when nobody", 0.2],
  ["Start-up when nobody", -0.2],
  ["University when only University", -0.5],
  ["Start-up when only Start-up", 0.5],
];
for (const [name, down] of moves)
  await film.drag(await handleOf(page, name), { x: 0, y: down * height });
await film.move(film.pointer, 3);
await photographLesson(open);
await photographClass(open);
await browser.close();
server.close();

const onePalette =
  "split[a][b];[a]palettegen=max_colors=128[colours];[b][colours]paletteuse=dither=none";
run("ffmpeg", [
  ...["-y", "-loglevel", "error", "-framerate", String(FRAMES_PER_SECOND)],
  ...["-i", join(frames, "%d.png"), "-vf", onePalette],
  join(root, "docs/figures/tour.gif"),
]);
