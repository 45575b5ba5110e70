// The page on careless hosts, in course pages, and under unusual browser settings.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  afterFrames,
  assertDrawn,
  dist,
  efforts,
  link,
  PHONE,
  press,
  saved,
  settled,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();
const PAIR = link(team([2, 3]));
const EQUAL_SPLIT = ["0.4348", "0.2609"];

test("the figure stays large when the browser's default font is 24 px", async (t) => {
  const page = await site.blank(t);
  const browser = await page.context().newCDPSession(page);
  await browser.send("Page.setFontSizes", { fontSizes: { standard: 24 } });
  await page.goto(site.address);
  for (const width of [1000, 1200, 1400, 1700, 1920]) {
    await page.setViewportSize({ width, height: 900 });
    await settled(page);
    const figure = await page.locator("#main canvas").boundingBox();
    assert.ok(figure.width > 380, `${figure.width} px in ${width} px`);
  }
});

test("menus work after the browser has translated their options", async (t) => {
  const page = await site.open(t);
  const translate = () =>
    page.locator("option").evaluateAll((options) => {
      document.documentElement.classList.add("translated-ltr");
      for (const option of options) option.textContent = `Das ${option.text}`;
      return options.filter((option) => !option.hasAttribute("value")).length;
    });
  assert.equal(await translate(), 0);
  await page.getByLabel("Examples").selectOption({ label: "Das Three agents" });
  assert.equal((await efforts(page)).length, 3);
  assert.equal(await page.locator("html.translated-ltr").count(), 1);
  await press(page, "Lessons");
  assert.equal(await translate(), 0);
});

test("an embedded lesson never scrolls the course page", async (t) => {
  for (const options of [{}, PHONE]) {
    const host = await site.blank(t, options);
    await host.goto(`${site.address}no-such-page`);
    await host.setContent(
      `<meta name="viewport" content="width=device-width">
       <iframe src="${site.address}#lesson=split" style="margin: 1500px 0; width: 98%; height: 600px"></iframe>`,
    );
    const frame = host.frameLocator("iframe");
    await frame.locator("#lesson button").first().waitFor();
    // A click through the script, because Playwright's own would scroll to the button.
    for (let presses = 0; presses < 6; presses++) {
      await frame
        .locator("#lesson button:enabled:visible")
        .last()
        .evaluate((button) => button.click());
      await afterFrames(host);
      assert.equal(await host.evaluate(() => scrollY), 0);
    }
  }
});

test("the page and the offline file read correctly on a host that declares Latin-1", async (t) => {
  for (const file of ["", "luce-explorer.html"]) {
    const page = await site.blank(t);
    await page.route("**/*", async (route) => {
      const response = await route.fetch();
      const type = response.headers()["content-type"] ?? "";
      await route.fulfill({
        response,
        contentType: type.replace("utf-8", "iso-8859-1"),
      });
    });
    await page.goto(site.address + file);
    await assertDrawn(page);
    assert.equal(await page.evaluate(() => document.characterSet), "UTF-8");
    assert.match(
      await text(page, "#examples"),
      /Examples….*A sponsor’s prize/s,
    );
    assert.doesNotMatch(await text(page, "body"), /â€|Ã|Â/);
  }
});

test("the page loads from its folder's address without the final slash", async (t) => {
  const page = await site.blank(t);
  const address = site.address.slice(0, -1);
  await page.route(address, (route) =>
    route.fulfill({ path: join(dist, "index.html") }),
  );
  await page.goto(address + PAIR);
  assert.deepEqual(await efforts(page), EQUAL_SPLIT);
  assert.equal(
    await page.locator("#app").evaluate((app) => getComputedStyle(app).display),
    "grid",
  );
  assert.ok(page.url().startsWith(site.address));
});

test("only the main mouse button drags a handle", async (t) => {
  const page = await site.visit(t, PAIR);
  const { x, y } = await page.locator(".grip").first().boundingBox();
  for (const button of ["right", "middle", "left"]) {
    assert.deepEqual(await efforts(page), EQUAL_SPLIT);
    await page.mouse.move(x + 16, y + 16);
    await page.mouse.down({ button });
    await page.mouse.move(x - 30, y - 10, { steps: 3 });
    await page.mouse.up({ button });
    await afterFrames(page);
  }
  assert.notDeepEqual(await efforts(page), EQUAL_SPLIT);
});

test("a copy from the browser's Save command points to the offline file", async (t) => {
  const page = await site.visit(t);
  const folder = mkdtempSync(join(tmpdir(), "luce-"));
  t.after(() => rmSync(folder, { recursive: true }));
  // The command saves either the running page or its source.
  const running = (await page.content()).replaceAll(/ style="[^"]*"/g, "");
  const copies = [running, readFileSync(join(dist, "index.html"))];
  for (const [k, copy] of copies.entries()) {
    const path = join(folder, `${k}.html`);
    writeFileSync(path, copy);
    await page.goto(pathToFileURL(path).href);
    await page.getByText(/cannot run.*Download the offline file/).waitFor();
  }
});

test("where the browser scrambles a canvas, PNG export says so and offers SVG", async (t) => {
  const page = await site.visit(t);
  await page.evaluate(() => {
    CanvasRenderingContext2D.prototype.getImageData = (x, y, width, height) => {
      const image = new ImageData(width, height);
      crypto.getRandomValues(image.data);
      return image;
    };
  });
  await press(page, "Export");
  await press(page, "PNG");
  assert.match(await text(page, "dialog[open]"), /privacy setting/);
  assert.match(String(await saved(page, "Save as SVG")), /<svg/);
});

test("in a srcdoc frame, Share says why it has no link", async (t) => {
  const host = await site.blank(t);
  await host.goto(`${site.address}no-such-page`);
  await host.setContent('<iframe width="1300" height="700"></iframe>');
  await host
    .locator("iframe")
    .evaluate(
      (frame, page) => (frame.srcdoc = page),
      readFileSync(join(dist, "luce-explorer.html"), "utf8"),
    );
  const frame = host.frameLocator("iframe");
  await settled(host.frames()[1]);
  await press(frame, "Share");
  const words = await frame.locator("dialog[open]").innerText();
  assert.match(words, /no address that a link could use/);
  assert.doesNotMatch(words, /about:srcdoc/);
});
