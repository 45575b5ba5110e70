import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "../scripts/browsers.js";
import {
  eventually,
  link,
  spread,
  team,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

async function report(page) {
  await page.waitForSelector("#app:not(.busy, .stale) canvas");
  return page.evaluate(() => document.querySelector("#report").textContent);
}

test("Firefox takes the main path, and shows the same digits as Chromium", async (t) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("firefox"),
    defaultViewport: { width: 1366, height: 768 },
  });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.goto(site.address + link(team([2, 3])));
  assert.match(await report(page), /0\.4348.*0\.2609/);
  await page.focus('[data-key="budget"]');
  await page.keyboard.press("ArrowLeft");
  const { x, y } = await (await page.waitForSelector(".grip")).boundingBox();
  await page.mouse.move(x + 16, y + 16);
  await page.mouse.down();
  await page.mouse.move(x - 30, y - 10);
  await page.mouse.up();
  const fragment = await eventually(async () => {
    const hash = await page.evaluate(() => location.hash);
    assert.ok(
      unpacked(hash).scenario.budget === 0.99 &&
        unpacked(hash).scenario.contract.weights[0] < 0.5,
    );
    return hash;
  });
  // Firefox restores the state of buttons on a reload, but the history is gone.
  const canUndo = () => page.$eval("#undo", (button) => !button.disabled);
  assert.ok(await canUndo());
  await page.reload();
  await report(page);
  assert.ok(!(await canUndo()));
  for (const one of [
    fragment,
    link(team([1.1, 1.1, 10]), "design"),
    link(team(spread(200), {}, 2.5), "risk"),
  ]) {
    const tab = await firefox.newPage();
    await tab.goto(site.address + one);
    assert.equal(await report(tab), await report(await site.open(t, one)));
  }
});
