import assert from "node:assert/strict";
import { test } from "node:test";
import {
  afterFrames,
  assertAccessible,
  countColour,
  efforts,
  eventually,
  field,
  link,
  PHONE,
  pixels,
  press,
  showView,
  slider,
  spread,
  team,
  useSite,
  VIEWS,
} from "./support.js";

const site = useSite();

for (const colorScheme of ["light", "dark"]) {
  for (const agents of [2, 3, 30])
    test(`axe finds nothing in any view: ${agents} agents, ${colorScheme}`, async (t) => {
      const page = await site.open(t, link(team(spread(agents))), {
        colorScheme,
      });
      for (const view of VIEWS) {
        await showView(page, view);
        await assertAccessible(page);
      }
    });

  test(`axe finds nothing in a lesson, in dialogs or on a phone: ${colorScheme}`, async (t) => {
    await assertAccessible(await site.open(t, "", { colorScheme, ...PHONE }));
    const page = await site.open(t, "#lesson=money", { colorScheme });
    await assertAccessible(page);
    await press(page, "Leave the lesson");
    for (const name of ["Lessons", "Files", "Share", "Data", "Export"]) {
      await press(page, name);
      await page.getByRole("dialog").waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("with reduced motion the dynamics appear at once", async (t) => {
  const page = await site.open(t, "", { reducedMotion: "reduce" });
  const DRIFT = [91, 63, 168];
  assert.equal(await countColour(page, DRIFT), 0);
  await page.locator("#main canvas").click({ position: { x: 500, y: 80 } });
  const first = await pixels(page);
  assert.ok((await countColour(page, DRIFT)) > 150);
  await afterFrames(page);
  assert.equal(await pixels(page), first);
});

test("the efforts and the value are spoken once a slider or the ring rests", async (t) => {
  const page = await site.visit(t);
  // On arrival only the caption is spoken.
  await page
    .locator("#spoken-figure")
    .getByText(/^Each coloured line/)
    .waitFor();
  const heard = new Set();
  for (const control of [
    slider(page, "Cost of Agent 1"),
    page.getByRole("button", { name: /^Equilibrium: move it/ }),
  ]) {
    await control.press("ArrowLeft");
    await control.press("ArrowLeft");
    const [first, second] = await efforts(page);
    const value = await page.locator(".leads dd").textContent();
    const start = `Agent 1’s effort is ${first}. Agent 2’s effort is ${second}. Expected successes: ${value}, `;
    await eventually(async () =>
      assert.equal(
        (await page.locator("#spoken-figure[aria-live]").textContent()).replace(
          /[\d.]+% short of the best contract found\.$/,
          "",
        ),
        start,
      ),
    );
    heard.add(start);
  }
  assert.equal(heard.size, 2);
});

const focusedText = (page) => page.locator(":focus").innerText();

test("leaving a lesson moves the focus to the view's question", async (t) => {
  for (const mode of ["", "&mode=present", "&mode=embed"]) {
    const page = await site.visit(t, `#lesson=split${mode}`);
    await page.getByRole("button", { name: "Leave the lesson" }).press("Enter");
    assert.match(await focusedText(page), /^How should one prize be shared/);
  }
});

test("taking back the only round moves the focus to the button that plays it", async (t) => {
  for (const [isPresented, key] of [
    [false, "Enter"],
    [true, "Enter"],
    [false, "Control+z"],
  ]) {
    const page = await site.visit(t);
    await page.getByLabel("Examples").selectOption("A class in pairs");
    if (isPresented) await press(page, "Present");
    await field(page, "The class’s answers").fill("Alder\t0.9\nBirch\t0.8");
    await press(page, "Play a round");
    await page.getByRole("button", { name: /^Take it back/ }).press(key);
    assert.equal(await focusedText(page), "Play a round");
  }
});

test("a lesson keeps the focus after the last Read on, and speaks only the answer when it comes", async (t) => {
  const page = await site.visit(t, "#lesson=favour", {
    ...PHONE,
    reducedMotion: "reduce",
  });
  const readOn = page.getByRole("button", { name: "Read on" });
  await readOn.focus();
  await eventually(async () => {
    await page.keyboard.press("Enter");
    assert.ok(await readOn.isHidden());
  });
  assert.equal(await page.locator("#lesson:focus").count(), 1);

  await page.locator("#lesson [data-key=onward]").click();
  const answer = await page
    .locator("#lesson .verdict, #lesson .why")
    .first()
    .innerText();
  await eventually(async () =>
    assert.ok(
      (await page.locator("#spoken-lesson").textContent()).startsWith(answer),
    ),
  );
});
