// What ends or cancels a drag, and which keys move a handle.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  afterFrames,
  eventually,
  field,
  finger,
  link,
  PHONE,
  settled,
  slider,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();

const pay = (page, who) => slider(page, `Pay of ${who} when nobody succeeds`);
const amount = (handle) => handle.getAttribute("aria-valuetext");

async function centreOf(part) {
  const { x, y, width, height } = await part.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Opens a long course page with the tour in a frame. */
async function embeddedTour(t, options) {
  const host = await site.blank(t, options);
  await host.goto(`${site.address}no-such-page`);
  await host.setContent(
    `<meta name="viewport" content="width=device-width">
     <iframe src="${site.address}#lesson=tour" style="margin-bottom: 2000px; width: 98%; height: 620px"></iframe>`,
  );
  const frame = host.frameLocator("iframe");
  await pay(frame, "University").waitFor();
  await afterFrames(host);
  return { host, frame };
}

test("a drag ends when it is released outside its frame", async (t) => {
  const { host, frame } = await embeddedTour(t);
  const { x, y } = await centreOf(pay(frame, "University"));
  await host.mouse.move(x, y);
  await host.mouse.down();
  await host.mouse.move(x, 750, { steps: 4 });
  await host.mouse.up();
  await host.mouse.move(x, y - 100, { steps: 4 });
  await frame.locator(".remark").waitFor();
  assert.equal(await amount(pay(frame, "University")), "$0");
});

test("a swipe over an embedded tour scrolls the course page, and a handle still drags", async (t) => {
  const { host, frame } = await embeddedTour(t, PHONE);
  const touch = await finger(host);
  await touch.swipe(await centreOf(pay(frame, "University")), 0, 120);
  assert.equal(await amount(pay(frame, "University")), "$0");
  // A browser takes a touch that is just beside a handle for a touch on it, so this one starts well clear.
  const { x, y } = await centreOf(frame.locator(".stack").last());
  await touch.swipe({ x, y: y + 55 }, 0, -150);
  assert.ok((await host.evaluate(() => scrollY)) > 40);
  assert.equal(await amount(pay(frame, "University")), "$0");
  assert.equal(await amount(pay(frame, "Start-up")), "$20");
});

test("a second finger takes a drag back", async (t) => {
  const page = await site.visit(t, "#lesson=tour", PHONE);
  const touch = await finger(page);
  const { x, y } = await centreOf(pay(page, "University"));
  await touch.send("touchStart", { x, y });
  await touch.send("touchMove", { x, y: y - 40 });
  await eventually(async () =>
    assert.notEqual(await amount(pay(page, "University")), "$20"),
  );
  await touch.send("touchStart", { x, y: y - 40 }, { x: x + 150, y });
  await touch.send("touchMove", { x, y: y - 90 }, { x: x + 190, y: y + 30 });
  await touch.send("touchEnd");
  await afterFrames(page);
  assert.equal(await amount(pay(page, "University")), "$20");
  assert.ok(await page.locator("#undo").isDisabled());
});

test("turning the phone in the middle of a drag moves no value", async (t) => {
  const page = await site.visit(t, link(team([2, 3])), PHONE);
  const touch = await finger(page);
  const { x, y } = await centreOf(slider(page, "Cost of Agent 1"));
  await touch.send("touchStart", { x, y });
  for (const dx of [15, 30]) await touch.send("touchMove", { x: x + dx, y });
  await afterFrames(page);
  const before = await field(page, "Cost of Agent 1").inputValue();
  assert.notEqual(before, "2");
  await page.setViewportSize({ width: 844, height: 390 });
  await touch.send("touchMove", { x: x + 120, y });
  await touch.send("touchEnd");
  await afterFrames(page);
  assert.equal(await field(page, "Cost of Agent 1").inputValue(), before);
  assert.equal(await slider(page, "Cost of Agent 1").inputValue(), before);
});

test("Up moves each handle up, and the browser's own keys move none", async (t) => {
  const page = await site.visit(t, "#lesson=tour");
  for (const handle of [pay(page, "University"), pay(page, "Start-up")]) {
    const { y } = await centreOf(handle);
    for (const key of ["Alt+ArrowRight", "Control+ArrowUp", "PageUp"])
      await handle.press(key);
    assert.equal(await amount(handle), "$20");
    await handle.press("ArrowUp");
    await eventually(async () => assert.ok((await centreOf(handle)).y < y));
  }
});

test("a clicker steps the lesson, and leaves the handle that was dragged alone", async (t) => {
  for (const key of ["PageDown", "ArrowRight", "ArrowDown"]) {
    const page = await site.visit(t, "#lesson=favour&mode=present");
    const range = page.getByRole("slider").first();
    const { x, y, height } = await range.boundingBox();
    await page.mouse.click(
      x + 0.95 * (await range.boundingBox()).width,
      y + height / 2,
    );
    await settled(page);
    const [value, words] = [
      await range.inputValue(),
      await text(page, "#words"),
    ];
    await page.keyboard.press(key);
    assert.notEqual(await text(page, "#words"), words, key);
    assert.equal(await range.inputValue(), value, key);
  }
});
