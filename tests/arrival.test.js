// The prerendered first screen: what it shows, when it shows, and how the live page takes over.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  builtFile,
  efforts,
  link,
  PHONE,
  press,
  settled,
  team,
  useSite,
} from "./support.js";

const site = useSite();

/** Opens the page, and holds the solver back until `letSolverArrive` is called. */
async function arrive(t, fragment = "", options = {}) {
  const page = await site.blank(t, options);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/\.wasm$/, (route) => held.then(() => route.continue()));
  await page.goto(site.address + fragment, { waitUntil: "domcontentloaded" });
  await page.evaluate(() =>
    Promise.all(
      [...document.fonts].map(
        (font) => font.status === "loading" && font.loaded,
      ),
    ),
  );
  const letSolverArrive = async () => {
    release();
    await settled(page);
    await page.locator(".prerendered-figure").waitFor({ state: "detached" });
  };
  return { page, letSolverArrive };
}

/** Lists each text and field on the screen, with its place in whole pixels. The figures further down are not prerendered. */
const layoutOf = (page) =>
  page.evaluate(() =>
    [
      ...document.querySelectorAll(
        "h1, h2, p, button, input, td, dd, math, .term, .plot",
      ),
    ]
      .filter(
        (element) =>
          !element.matches(".grip, .unseen, #below *") &&
          element.checkVisibility(),
      )
      .map((element) => [element, element.getBoundingClientRect()])
      .filter(([, box]) => box.top < innerHeight && box.bottom > 0)
      .map(([element, { x, y, width, height }]) =>
        [
          element.matches(".plot")
            ? "plot"
            : element.value || element.textContent.trim(),
          ...[x, y, width, height].map(Math.round),
        ].join(),
      ),
  );

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

const size = (width, height) => ({ viewport: { width, height } });

test("the live page takes over without moving a word, a field or the dot", async (t) => {
  for (const options of [
    size(1366, 768),
    size(1440, 700),
    size(1920, 1080),
    size(820, 1000),
    PHONE,
    { ...PHONE, ...size(360, 620) },
  ]) {
    const { page, letSolverArrive } = await arrive(t, "", options);
    let sendFont;
    const fontHeld = new Promise((resolve) => (sendFont = resolve));
    await page.route(/stix/, (route) => fontHeld.then(() => route.continue()));
    const before = await layoutOf(page);
    const ring = await centreOf(page.locator(".ring:visible"));
    await letSolverArrive();
    assert.ok(before.length > 30);
    assert.deepEqual(await layoutOf(page), before);
    sendFont();
    await page.locator(".awaiting-font").waitFor({ state: "detached" });
    assert.deepEqual(await layoutOf(page), before);
    const grip = await centreOf(page.locator("#main .grip"));
    const distance = Math.hypot(grip[0] - ring[0], grip[1] - ring[1]);
    assert.ok(distance < 1.5, `${distance} px at ${options.viewport.width}`);
  }
});

test("the prerendered figure follows the dark theme", async (t) => {
  const { page } = await arrive(t, "", { colorScheme: "dark" });
  const label = page.locator("text:visible", { hasText: "Optimum" });
  assert.equal(
    await label.evaluate((text) => getComputedStyle(text).fill),
    await page.evaluate(() => getComputedStyle(document.body).color),
  );
});

test("a reader who has scrolled keeps their place", async (t) => {
  const { page, letSolverArrive } = await arrive(t, "", PHONE);
  await page.evaluate(() => scrollTo(0, 450));
  await letSolverArrive();
  assert.equal(await page.evaluate(() => scrollY), 450);
});

test("no control takes the focus until it works", async (t) => {
  const { page, letSolverArrive } = await arrive(t);
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("footer :focus").count(), 1);
  await letSolverArrive();
  assert.equal(await page.locator("[inert], [aria-disabled]").count(), 0);
});

test("a press on Start during the download takes effect when it is over", async (t) => {
  const { page, letSolverArrive } = await arrive(t, "", PHONE);
  await page.touchscreen.tap(...(await centreOf(page.locator("#start"))));
  await letSolverArrive();
  await page
    .getByRole("region", { name: "Lesson" })
    .getByText("Step 1")
    .waitFor();
});

test("the invitation stays when the address changes on the live page", async (t) => {
  const page = await site.visit(t);
  await page.evaluate(() => (location.hash = "view=design"));
  await page.getByText("Which contract is best").waitFor();
  assert.ok(await page.locator("#invitation").isVisible());
});

test("a link never shows the prerendered screen, even one that comes during the download", async (t) => {
  const other = link(team([3, 3]));
  for (const comesLate of [false, true]) {
    const { page, letSolverArrive } = await arrive(t, comesLate ? "" : other);
    if (comesLate) await page.evaluate((hash) => (location.hash = hash), other);
    await page.getByText("Starting the solver…").waitFor();
    assert.doesNotMatch(await page.locator("main").innerText(), /\d/);
    await letSolverArrive();
    assert.deepEqual(await efforts(page), ["0.2857", "0.2857"]);
  }
});

test("a reader who has declined is not invited, not even for a moment", async (t) => {
  const page = await site.visit(t);
  await press(page, "Hide this invitation");
  const storageState = await page.context().storageState();
  const again = await arrive(t, "", { storageState });
  assert.ok(await again.page.getByText("0.7133").isVisible());
  assert.ok(await again.page.locator("#invitation").isHidden());
});

test("without JavaScript the opening example shows, under a note that says so", async (t) => {
  const page = await site.blank(t, { javaScriptEnabled: false });
  await page.goto(site.address);
  assert.ok(await page.getByText("0.7133").isVisible());
  assert.match(
    await page.locator("main").innerText(),
    /^Luce Explorer needs JavaScript/,
  );
});

test("a link's preview has a title, a description and a picture of 1200 by 630", async (t) => {
  const page = await site.visit(t);
  const content = (name) =>
    page.locator(`meta[property="og:${name}"]`).getAttribute("content");
  assert.match(await content("title"), /^Luce Explorer/);
  assert.match(await content("description"), /prize/);
  assert.equal(await content("image"), "./preview.png");
  const picture = builtFile("preview.png");
  assert.deepEqual(
    [picture.readUInt32BE(16), picture.readUInt32BE(20)],
    [1200, 630],
  );
});
