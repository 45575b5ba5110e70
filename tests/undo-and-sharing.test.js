// Undo and reset, and the ways to hand a screen on: the offline file, the QR code and a frame.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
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
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const EQUAL_SPLIT = ["0.4348", "0.2609"];

test("a slider plays, and undo, redo and reset work", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await slider(page, "Budget").hover();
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
    assert.ok(await frame.locator(".masthead h1").isHidden());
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

test("one large step of the history takes the room of many small ones", async () => {
  const source = readFileSync(
    new URL("../web/state/history.ts", import.meta.url),
  );
  const { code } = transformSync(String(source), { loader: "ts" });
  const { History } = await import(
    `data:text/javascript,${encodeURIComponent(code)}`
  );
  const history = new History(["a", "b", "c", "d", "large"]);
  history.trim(200, 6);
  assert.deepEqual(history.past, ["d", "large"]);
  history.trim(200, 1);
  assert.deepEqual(history.past, ["large"]);
});
