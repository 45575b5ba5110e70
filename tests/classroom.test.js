import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import {
  assertDrawn,
  column,
  efforts,
  eventually,
  field,
  link,
  packed,
  press,
  saved,
  settled,
  showView,
  slider,
  spread,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const EQUAL_SPLIT = ["0.4348", "0.2609"];

const ANSWERS = [
  "It falls",
  "It falls",
  "It falls",
  "It stays the same",
  "Both agents’",
  "It falls",
  "It falls",
  "No, it still works",
  "To an edge",
  "It stays the same",
  "No, nothing",
  "It rises",
  "No",
  "Agent 1, by far",
  "Luce",
  "It falls",
  "Three",
  "One",
];

test("every lesson runs to its end, and leaving restores the reader's scenario", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Lessons");
  await press(page, "The model");
  assert.ok((await page.locator("#lesson math").count()) > 0);
  for (const answer of ANSWERS) {
    await page.locator(".pointed").waitFor();
    await press(page, answer);
    await press(page, "Show the answer");
    assert.match(
      await text(page, ".verdict"),
      /^Right\./,
      await text(page, ".ask"),
    );
    await assertDrawn(page);
    await page.locator("#lesson .primary").click();
  }
  assert.ok(await page.locator("#lesson").isHidden());
  assert.deepEqual(await efforts(page), EQUAL_SPLIT);
});

test("the reader's scenario outlasts a reload during a lesson", async (t) => {
  const page = await site.open(t, link(team([2, 7])));
  const before = await efforts(page);
  await press(page, "Lessons");
  await press(page, "The model");
  await eventually(() => assert.equal(unpacked(page.url()).lesson.id, "model"));
  await page.reload();
  assert.notDeepEqual(await efforts(page), before);
  await press(page, "Leave the lesson");
  assert.deepEqual(await efforts(page), before);
});

test("a step has a link, and a clicker steps through it in large type", async (t) => {
  const page = await site.open(t, "#lesson=model&step=2");
  assert.match(await text(page, "#lesson"), /0\.4348 and 0\.2609/);
  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  assert.ok(
    (await page.evaluate(() =>
      parseFloat(getComputedStyle(document.body).fontSize),
    )) >= 17,
  );
  await slider(page, "Budget").press("PageDown");
  await page.locator(".verdict").waitFor();
  assert.equal(await field(page, "Budget").inputValue(), "1");
  await page.locator("#lesson").press("ArrowRight");
  assert.match(await text(page, "#lesson h2"), /Paying for failure/);
  await page.keyboard.press("PageUp");
  assert.match(await text(page, "#lesson h2"), /The model/);
});

test("a slider plays, and undo, redo and reset work", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Play: Budget");
  await eventually(async () =>
    assert.ok(Number(await field(page, "Budget").inputValue()) > 1.1),
  );
  await press(page, "Play: Budget");
  const played = await efforts(page);
  await press(page, "Undo");
  assert.deepEqual(await efforts(page), EQUAL_SPLIT);
  await press(page, "Redo");
  assert.deepEqual(await efforts(page), played);
  await press(page, "Reset");
  assert.equal(await field(page, "Cost of Agent 1").inputValue(), "1.3");
});

test("the offline file holds the scenario, runs a worker from file://, and saves itself again", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "luce-"));
  t.after(() => rmSync(folder, { recursive: true }));
  let page = await site.open(t, link(team([2, 3])));
  for (const name of ["first.html", "second.html"]) {
    await press(page, "Share");
    writeFileSync(
      join(folder, name),
      await saved(page, "Download the offline file"),
    );
    page = await site.blank(t, { offline: true });
    await page.goto(pathToFileURL(join(folder, name)).href);
    assert.deepEqual(await efforts(page), EQUAL_SPLIT);
    await showView(page, "Design");
    assert.deepEqual(await column(page, "Optimal contract", 2), [
      "0.5000",
      "0.5000",
    ]);
    assert.equal(page.workers().length, 1);
    await showView(page, "Equilibrium");
  }
});

test("the QR code reads as the link, and a long link offers the file", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Share");
  const [size, data] = await page
    .locator(".qr")
    .evaluate((qr) => [
      qr.width,
      [...qr.getContext("2d").getImageData(0, 0, qr.width, qr.width).data],
    ]);
  assert.equal(
    jsQR(Uint8ClampedArray.from(data), size, size).data,
    await field(page, "Link").inputValue(),
  );
  const crowd = await site.open(t, packed({ scenario: team(spread(1000)) }));
  await press(crowd, "Share");
  assert.match(
    await crowd.getByRole("dialog").innerText(),
    /too long for a QR code or for mail.*offline file/s,
  );
});

test("the embedding code works in a sandboxed frame that starts hidden, and so does the plain page", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Share");
  const snippet = await field(page, "Embedding code").inputValue();
  for (const code of [snippet, snippet.replace("luce-explorer.html", "")]) {
    const host = await site.blank(t);
    await host.goto(`${site.address}no-such-page`);
    await host.setContent(
      `<div hidden>${code.replace(/sandbox="[^"]*"/, 'sandbox="allow-scripts"').replace('loading="lazy"', "")}</div>`,
    );
    const frame = host.frameLocator("iframe");
    await frame.locator("#main canvas").waitFor({ state: "attached" });
    await host.evaluate(() => (document.querySelector("div").hidden = false));
    await assertDrawn(host.frames()[1]);
    assert.ok(await frame.locator(".masthead").isHidden());
    await slider(frame, "Budget").fill("0.5");
    await eventually(async () =>
      assert.equal(
        unpacked(await frame.locator("#new-tab").getAttribute("href")).scenario
          .budget,
        0.5,
      ),
    );
    await showView(frame, "Sweep");
    await settled(host.frames()[1]);
    await press(frame, "Export");
    await press(frame, "CSV");
    assert.match(await field(frame, "luce-sweep.csv").inputValue(), /Series/);
  }
});
