// The screen during a lesson: the figure and the task's control stay in sight, and every word can be reached.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertLabelsClear, recordDrawing } from "./labels.js";
import { faultsAtSizes, SIZES } from "./layout.js";
import {
  assertAccessible,
  assertDrawn,
  eventually,
  field,
  holdThumb,
  link,
  PHONE,
  press,
  settled,
  slider,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();

const PROJECTOR = { viewport: { width: 1024, height: 768 } };
const SCREENS = [
  ["a projector", PROJECTOR, "&mode=present"],
  ["a phone", PHONE, ""],
];

const onward = (page) => page.locator("#lesson [data-key=onward]").click();
const figureBox = (page) => page.locator("#main canvas").boundingBox();
const painted = (page) =>
  page.evaluate(
    () =>
      new Promise((done) =>
        requestAnimationFrame(() => requestAnimationFrame(done)),
      ),
  );

/** Lists the elements that match `selector` and are cut off or covered. It runs in the page. */
function outOfSight(selector) {
  const isHidden = (part) => {
    const box = part.getBoundingClientRect();
    if (!part.checkVisibility() || box.width < 2) return false;
    return [box.top + 2, box.bottom - 2].some((y) => {
      const top = document.elementFromPoint(
        box.left + Math.min(box.width / 2, 40),
        y,
      );
      return (
        box.right > innerWidth ||
        !top ||
        !(part.contains(top) || top.matches(".grip"))
      );
    });
  };
  return [...document.querySelectorAll(selector)]
    .filter(isHidden)
    .map((part) => part.outerHTML.slice(0, 200));
}
const FIXED_PARTS =
  "#main canvas, #controls :is(input, select, button:not(.play)), #lesson .steps button";
const WORDS = ":is(.lesson-body, #task) :is(p, li, h2, button)";

/** Presses "Read on" to the end. Returns what was never in sight, and any fixed part that went out of it. */
async function readToTheEnd(page) {
  let unread = await page.evaluate(outOfSight, WORDS);
  const lost = await page.evaluate(outOfSight, FIXED_PARTS);
  const readOn = page.getByRole("button", { name: "Read on" });
  for (let turn = 0; await readOn.isVisible(); turn++) {
    assert.ok(turn < 30, `the words never end: ${await text(page, "#lesson")}`);
    await readOn.click();
    await painted(page);
    const stillHidden = await page.evaluate(outOfSight, WORDS);
    unread = unread.filter((part) => stillHidden.includes(part));
    lost.push(...(await page.evaluate(outOfSight, FIXED_PARTS)));
  }
  return [...unread, ...lost];
}

for (const [name, options, mode] of SCREENS)
  test(`on ${name}, every step keeps its figure and control in sight while its words are read`, async (t) => {
    const page = await site.blank(t, { ...options, reducedMotion: "reduce" });
    await page.addInitScript(recordDrawing);
    await page.goto(`${site.address}#lesson=play${mode}`);
    await settled(page);
    const { width, height } = options.viewport;
    const others = mode
      ? ["a laptop"]
      : ["a small phone", "a phone on its side"];
    const sizes = {
      ...Object.fromEntries(others.map((size) => [size, SIZES[size]])),
      [name]: [width, height],
    };
    const faults = [];
    let cards = 0;
    for (; await page.locator("#lesson").isVisible(); cards++) {
      assert.ok(cards < 130);
      const where = `${await text(page, ".lesson-head span")}, ${await text(page, "#lesson [data-key=onward]")}`;
      await assertDrawn(page, where);
      await painted(page);
      await assertLabelsClear(page, where).catch((error) =>
        faults.push(`${where}: ${error.actual}`),
      );
      faults.push(
        ...(await faultsAtSizes(page, sizes)).map(
          (fault) => `${where}: ${fault}`,
        ),
      );
      const { height } = await figureBox(page);
      if (height < 280)
        faults.push(`${where}: the figure is ${height} px high`);
      // An answer scrolls the step's first words away, but the reader has had those.
      const isAnswer = (await page.locator(".why").count()) > 0;
      const missed = await readToTheEnd(page);
      const before = isAnswer
        ? await page
            .locator(".lesson-body :is(h2, .said p, .said li, .ask)")
            .evaluateAll((all) =>
              all.map((part) => part.outerHTML.slice(0, 200)),
            )
        : [];
      faults.push(
        ...missed
          .filter((part) => !before.includes(part))
          .map((part) => `${where}: ${part}`),
      );
      await onward(page);
      if (!/decision · Recap/.test(where)) continue;
      if (!mode) await press(page, "Close");
      await page.evaluate(() => (location.hash = "lesson=money"));
      await page.locator("#lesson").waitFor();
    }
    assert.deepEqual(faults, []);
    assert.ok(cards > 80, `only ${cards} cards were read`);
  });

for (const [name, options, mode] of SCREENS)
  test(`on ${name}, a long step made with the editor's defaults has a large figure and the task's slider`, async (t) => {
    const author = await site.open(t, link(team([2, 3])));
    await press(author, "Lessons");
    await press(author, "Write your own lesson");
    await press(author, "Add as a step");
    const paragraphs = Array.from(
      { length: 12 },
      (_, k) => `Paragraph ${k} ${"goes on and on, ".repeat(8)}and ends.`,
    );
    await field(author, "Text").fill(paragraphs.join("\n\n"));
    await field(author, "Task").fill("Make agent 2 cheaper.");
    await field(author, "Explanation").fill("Agent 2 now chooses {p2 after}.");
    await field(author, "Cost of Agent 2").fill("1.5");
    await press(author, "Capture the screen as its answer");
    await press(author, "Share it");
    const address = await field(author, "Link").inputValue();

    const page = await site.visit(t, new URL(address).hash + mode, options);
    await painted(page);
    assert.deepEqual(
      await page
        .getByRole("slider")
        .evaluateAll((all) => all.map((one) => one.ariaLabel)),
      ["Cost of Agent 2"],
    );
    const box = await figureBox(page);
    assert.ok(box.height >= 280, `the figure is ${box.height} px high`);
    assert.deepEqual(await readToTheEnd(page), []);
    assert.deepEqual(await figureBox(page), box);
    await field(page, "Cost of Agent 2").fill("1.5");
    assert.match(await text(page, ".why"), /chooses 0\.545/);
  });

test("on a phone on its side, the figure and the control are beside the words", async (t) => {
  const viewport = { width: 667, height: 375 };
  const page = await site.visit(t, "#lesson=split", { ...PHONE, viewport });
  await painted(page);
  const { height } = await figureBox(page);
  assert.ok(height > 280, `the figure is ${height} px high`);
  assert.deepEqual(await readToTheEnd(page), []);
});

test("the prices stay on screen when a drag makes an agent sure to succeed", async (t) => {
  const page = await site.visit(t, "#lesson=favour");
  await field(page, "Cost of Start-up").fill("60");
  await page.getByText("An effort of 1.00 is too high").waitFor();
  await settled(page);
  assert.match(await text(page, "#main"), /The price of one more success/);
});

test("a clicker stops at a lesson's recap", async (t) => {
  const page = await site.visit(t, "#lesson=split&step=5&mode=present");
  for (let k = 0; k < 4; k++) await page.keyboard.press("PageDown");
  assert.match(await text(page, ".lesson-head"), /The best split.*Recap/s);
});

test("a clicker shows one paragraph at a time before it shows the answer", async (t) => {
  const page = await site.visit(t, "#lesson=favour&mode=present", PROJECTOR);
  for (const start of [
    /^You should/,
    /^The whole/,
    /^The striped/,
    /^The solid/,
  ]) {
    const shown = await page.locator(".lesson-body p:visible").allInnerTexts();
    assert.equal(shown.length, 1);
    assert.match(shown[0], start);
    await page.keyboard.press("PageDown");
  }
  assert.ok(await page.locator(".task p").isVisible());
  assert.deepEqual(await page.evaluate(outOfSight, ".task p"), []);
  assert.equal(await page.locator(".verdict").count(), 0);
  await page.keyboard.press("PageDown");
  await page.locator(".verdict").waitFor();
});

test("after Start on a phone, the step's title and Leave are in sight", async (t) => {
  const page = await site.visit(t, "", PHONE);
  await page.locator("#start").tap();
  await page.locator("#meter").waitFor();
  const parts = "#lesson h2, [data-key=leave]";
  assert.equal(await page.locator(parts).count(), 2);
  assert.deepEqual(await page.evaluate(outOfSight, parts), []);
});

test("on a phone, the button that a task asks for is in sight", async (t) => {
  const page = await site.visit(t, "#lesson=money&step=2", PHONE);
  assert.equal(await text(page, "#offered button"), "Stop paying for failure");
  assert.deepEqual(await page.evaluate(outOfSight, "#offered button"), []);
});

test("a slider reaches its task's number, and a drag past it stays there", async (t) => {
  const page = await site.visit(t, "#lesson=story&step=2");
  const garage = slider(page, "Value of Garage");
  await holdThumb(page, "Value of Garage");
  const { x, y, width } = await garage.boundingBox();
  await page.mouse.move(x + 0.9 * width, y + 10, { steps: 4 });
  await page.mouse.up();
  const dragged = await garage.inputValue();
  await page.getByText("is more than twice").waitFor();
  assert.ok(Number(dragged) > 300000, dragged);
  assert.equal(await garage.inputValue(), dragged);
});

test("on a phone, Start is on the first screen, and typing into a tapped number replaces it", async (t) => {
  const page = await site.visit(t, "", PHONE);
  assert.deepEqual(await page.evaluate(outOfSight, "#start"), []);
  await field(page, "Cost of Agent 1").tap();
  await page.keyboard.type("10");
  assert.equal(await field(page, "Cost of Agent 1").inputValue(), "10");
});

test("the list has a picture and a question for each lesson, and Finish says what comes next", async (t) => {
  const page = await site.visit(t, "#lesson=story&step=5");
  await onward(page);
  await page.getByRole("dialog", { name: "What next?" }).waitFor();
  const isDrawn = (canvas) =>
    new Set(
      new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
          .data.buffer,
      ),
    ).size > 2;
  for (const card of await page.locator(".lessons li").all()) {
    assert.match(await card.locator("p").innerText(), /\?$/);
    await eventually(async () =>
      assert.ok(await card.locator("canvas").evaluate(isDrawn)),
    );
  }
  await assertAccessible(page);
  await press(page, "Design your own prize");
  assert.match(await text(page, "#report"), /Copy the rules/);
});
