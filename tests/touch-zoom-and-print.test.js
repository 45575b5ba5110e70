// Touch, zoom, printing, dialogs and live regions: habits of browsers that have tripped up similar tools.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertDrawn,
  countColour,
  efforts,
  eventually,
  field,
  finger,
  link,
  packed,
  PHONE,
  pixels,
  press,
  settled,
  holdThumb,
  slider,
  spread,
  team,
  unpacked,
  unfold,
  useSite,
} from "./support.js";

const site = useSite();
const start = link(team([2, 3]));

test("a drag lands on every whole number at any width, and agents share a range", async (t) => {
  for (const width of [1366, 333]) {
    const page = await site.open(t, start, {
      viewport: { width, height: 900 },
    });
    const range = slider(page, "Cost of Agent 1");
    await range.scrollIntoViewIfNeeded();
    const box = await range.boundingBox();
    const reached = new Set();
    await page.mouse.move(box.x + 1, box.y + box.height / 2);
    await page.mouse.down();
    for (let x = 0; x < box.width; x += 3) {
      await page.mouse.move(box.x + x, box.y + box.height / 2);
      reached.add(await field(page, "Cost of Agent 1").inputValue());
    }
    for (const whole of ["1", "2", "3", "4", "5"])
      assert.ok(reached.has(whole), `${whole} at ${width}`);
  }
  const page = await site.open(t, link(team([1.2, 2, 6])));
  const places = await page
    .locator('input[type=range][data-key^="cost."]')
    .evaluateAll((all) => all.map(({ value, max }) => value / max));
  assert.deepEqual(places, [0.12, 0.2, 0.6]);
});

test("fields take any script's digits, and shortcuts any keyboard", async (t) => {
  const page = await site.open(t, start);
  for (const [typed, scale] of [
    ["１．５", 1.5],
    ["٢٫٥", 2.5],
    ["३", 3],
  ]) {
    await field(page, "Cost of Agent 1").fill(typed);
    await eventually(() =>
      assert.equal(unpacked(page.url()).scenario.agents[0].cost.scale, scale),
    );
  }
  await page.evaluate(() =>
    dispatchEvent(
      new KeyboardEvent("keydown", { key: "я", code: "KeyZ", ctrlKey: true }),
    ),
  );
  assert.notEqual(await field(page, "Cost of Agent 1").inputValue(), "३");
});

test("a touch that turns into a scroll changes nothing, and one that goes sideways slides", async (t) => {
  const page = await site.open(t, link(team([1.3, 1.6, 1.8])), PHONE);
  const touch = await finger(page);
  const swipe = async (target, dx, dy) => {
    await target.evaluate((element) =>
      element.scrollIntoView({ block: "end" }),
    );
    const { x, y, width, height } = await target.boundingBox();
    await touch.swipe({ x: x + 0.85 * width, y: y + height / 2 }, dx, dy);
  };
  await swipe(page.locator("#main canvas"), 6, -90);
  await swipe(slider(page, "Budget"), 4, -90);
  assert.ok((await page.evaluate(() => scrollY)) > 40);
  assert.equal(await slider(page, "Budget").inputValue(), "1");
  assert.ok(await page.locator("#undo").isDisabled());
  await swipe(slider(page, "Budget"), -30, 0);
  assert.ok(Number(await field(page, "Budget").inputValue()) > 1.3);
});

test("a link ends in a letter or a digit, and opens with a sentence's punctuation on it", async (t) => {
  const budget = Array.from({ length: 4000 }, (_, k) => 1 + k / 1000).find(
    (budget) => packed({ scenario: team([2, 3], { budget }) }).endsWith("_"),
  );
  const page = await site.open(
    t,
    packed({ scenario: team([2, 3], { budget }) }).slice(0, -1),
  );
  assert.equal(await field(page, "Budget").inputValue(), String(budget));
  for (const stuck of [".", "),", "”.", ">", "。"])
    for (const fragment of [start, packed({ scenario: team([2, 3]) })]) {
      await page.goto(site.address + fragment + stuck);
      await page.reload();
      assert.deepEqual(await efforts(page), ["0.4348", "0.2609"], stuck);
    }
});

test("a dialog closes only on a press that began outside it, and keeps what was typed", async (t) => {
  const page = await site.open(t);
  await press(page, "Files");
  const cells = field(page, "Cells from a spreadsheet");
  await cells.fill("name,cost");
  await cells.hover();
  await page.mouse.down();
  await page.mouse.move(5, 5);
  await page.mouse.up();
  assert.ok(await cells.isVisible());
  await page.mouse.click(5, 5);
  await cells.waitFor({ state: "detached" });
  await press(page, "Files");
  assert.equal(await cells.inputValue(), "name,cost");
});

test("printing gives figures in proportion, dark on white, and whole tables", async (t) => {
  const page = await site.open(t, packed({ scenario: team(spread(40)) }), {
    colorScheme: "dark",
  });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 718, height: 1047 });
  for (const stretch of await page
    .locator(".plot canvas")
    .evaluateAll((all) =>
      all.map(
        (one) => one.clientWidth / one.clientHeight / (one.width / one.height),
      ),
    ))
    assert.ok(Math.abs(stretch - 1) < 0.01, String(stretch));
  assert.ok((await countColour(page, [255, 255, 255])) > 1e6);
  assert.equal(
    await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(255, 255, 255)",
  );
  assert.ok(
    await page.getByRole("rowheader", { name: "Agent 40" }).first().isVisible(),
  );
  assert.ok(
    await page
      .locator("#report .scroller")
      .first()
      .evaluate((table) => table.scrollHeight <= table.clientHeight),
  );
  await page.emulateMedia({ media: "screen" });
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  assert.equal((await efforts(page)).length, 12);
});

test("controls show under forced colours", async (t) => {
  const page = await site.open(t, start, { forcedColors: "active" });
  const paper = await page.evaluate(
    () => getComputedStyle(document.body).backgroundColor,
  );
  assert.notEqual(
    await page
      .locator(".play")
      .first()
      .evaluate(
        (button) => getComputedStyle(button, "::before").backgroundColor,
      ),
    paper,
  );
  for (const selector of ['#tabs [aria-selected="true"]', ".grip"])
    assert.ok(
      await page
        .locator(selector)
        .evaluate(
          (one) => parseFloat(getComputedStyle(one).borderBottomWidth) >= 2,
        ),
      selector,
    );
});

test("every control can be reached at 400% zoom, in a window 164 pixels high", async (t) => {
  const page = await site.open(t, start, {
    viewport: { width: 341, height: 164 },
  });
  const covered = await page
    .locator("button, input, select, summary")
    .filter({ visible: true })
    .evaluateAll((all) =>
      all.flatMap((control) => {
        control.scrollIntoView({ block: "center" });
        const { x, y, width, height } = control.getBoundingClientRect();
        return control.contains(
          document.elementFromPoint(x + width / 2, y + height / 2),
        )
          ? []
          : [control.outerHTML];
      }),
    );
  assert.deepEqual(covered, []);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    341,
  );
});

test("live regions speak once the input rests", async (t) => {
  const page = await site.blank(t);
  await page.clock.install();
  await page.goto(site.address + link(team(spread(5))));
  await settled(page);
  await page.clock.runFor(5000);
  await page.locator("#spoken-figure").getByText("effort").waitFor();
  await page.evaluate(() => {
    window.heard = 0;
    for (const region of document.querySelectorAll(
      "[aria-live], [role=status]",
    ))
      new MutationObserver(() => window.heard++).observe(region, {
        subtree: true,
        childList: true,
        characterData: true,
      });
  });
  await holdThumb(page, "Budget");
  for (const budget of ["0.9", "0.7", "0.5"])
    await slider(page, "Budget").fill(budget);
  await page.clock.runFor(5000);
  assert.equal(await page.evaluate("heard"), 0);
  await page.mouse.up();
  await page.waitForFunction(() => window.heard === 1);
});

test("a canvas redraws after its context is restored", async (t) => {
  const page = await site.open(t, start);
  const before = await pixels(page);
  await page
    .locator("#main canvas")
    .evaluate((canvas) => canvas.getContext("2d").reset());
  assert.notEqual(await pixels(page), before);
  await page.locator("#main canvas").dispatchEvent("contextrestored");
  assert.equal(await pixels(page), before);
});

test("in a frame that blocks downloads, PNG export shows the picture", async (t) => {
  const host = await site.blank(t);
  await host.goto(`${site.address}no-such-page`);
  await host.setContent(
    `<iframe sandbox="allow-scripts" width="1200" height="700" src="${site.address}${start}"></iframe>`,
  );
  const frame = host.frameLocator("iframe");
  await press(frame, "Export");
  await press(frame, "PNG");
  await eventually(async () =>
    assert.equal(
      await frame.locator("dialog img").evaluate((image) => image.naturalWidth),
      1920,
    ),
  );
});

test("the oldest supported browser works, an older one is told which do, and no raw error shows", async (t) => {
  const open = async (age) => {
    const page = await site.blank(t);
    await page.addInitScript(age);
    await page.goto(site.address + start);
    return page;
  };
  const oldest = await open(() => {
    delete String.prototype.toWellFormed;
    for (const key of Object.keys(Element.prototype))
      if (key.startsWith("aria")) delete Element.prototype[key];
  });
  await settled(oldest);
  await unfold(oldest);
  await field(oldest, "Name of agent 1").fill("Ann");
  await assertDrawn(oldest);
  await slider(oldest, "Cost of Ann").waitFor();
  await oldest
    .getByRole("tab", { name: "Equilibrium", selected: true })
    .waitFor();

  const older = await open(() => delete Array.prototype.with);
  assert.match(
    await older.getByRole("alert").innerText(),
    /too old.*Firefox from 115/,
  );

  await oldest.getByRole("tab", { name: "Target" }).click();
  await oldest.evaluate(() => delete Array.prototype.with);
  await slider(oldest, "Target of Ann").fill("0.2");
  await settled(oldest);
  assert.match(
    await oldest.getByRole("alert").innerText(),
    /^Something went wrong in the page/,
  );
});
