// Faults of particular browsers, keyboards and screens.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  eventually,
  field,
  link,
  packed,
  PHONE,
  pixels,
  press,
  settled,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const typed = {
  budget: 1,
  agents: [{ cost: { kind: "formula", formula: "p^2" } }],
};

test("underlines, bars, alignment and displayed formulas are typeset, in the page's own font", async (t) => {
  const words = String.raw`$\underline p$ $\overline p$ $$\begin{aligned} a &= 1 \\ bbbb &= 2222 \end{aligned}$$`;
  const text = `Luce lesson 1\nTitle: TeX\n\nStep: One\nText: ${words}\n\nRecap: Done\nEnd\n`;
  const page = await site.open(
    t,
    packed({ scenario: team([2, 3]), lesson: { id: "own", step: 1, text } }),
  );
  const card = page.getByRole("region", { name: "Lesson" });
  await card.locator("mtable").waitFor();
  assert.doesNotMatch(await card.innerText(), /\$/);
  const rules = await card.locator("math").evaluateAll((formulas) =>
    formulas.slice(0, 2).map((formula) => {
      const styles = [...formula.querySelectorAll("*")].map((part) =>
        getComputedStyle(part),
      );
      return ["Bottom", "Top"].map((side) =>
        styles.some((style) => parseFloat(style[`border${side}Width`]) > 0),
      );
    }),
  );
  assert.deepEqual(rules, [
    [true, false],
    [false, true],
  ]);
  await eventually(async () => {
    const [first, second] = await card
      .locator("mtable mo")
      .evaluateAll((signs) =>
        signs.map((sign) => sign.getBoundingClientRect().x),
      );
    assert.ok(Math.abs(first - second) < 1);
    assert.ok(
      await page.evaluate(() =>
        [...document.fonts].some(
          (font) =>
            font.family.includes("Luce Math") && font.status === "loaded",
        ),
      ),
    );
  });
});

test("Escape during composed input neither stops presenting nor discards a formula", async (t) => {
  const page = await site.open(t, `${link(typed)}&mode=present`);
  const formula = field(page, "Formula of Agent 1");
  await formula.fill("p^2 +");
  await formula.dispatchEvent("keydown", { key: "Escape", isComposing: true });
  assert.equal(await formula.inputValue(), "p^2 +");
  assert.equal(await page.locator("html").getAttribute("class"), "present");
});

test("no field is small enough to make a phone zoom", async (t) => {
  const page = await site.open(t, "", PHONE);
  const least = () =>
    page
      .locator("input:visible, select:visible, textarea:visible")
      .evaluateAll((fields) =>
        Math.min(
          ...fields.map((own) => parseFloat(getComputedStyle(own).fontSize)),
        ),
      );
  await press(page, "Share");
  await page.locator("dialog textarea").first().waitFor();
  assert.ok((await least()) >= 16);
  await page.keyboard.press("Escape");
  await press(page, "Lessons");
  await press(page, "Write your own lesson");
  await press(page, "Add as a step");
  assert.ok((await least()) >= 16);
});

test("the cost's plot follows a switch to dark mode", async (t) => {
  const page = await site.open(t, link(typed));
  const red = () =>
    page
      .locator(".cost-plot")
      .evaluate(
        (canvas) => canvas.getContext("2d").getImageData(2, 2, 1, 1).data[0],
      );
  await eventually(async () => assert.equal(await red(), 255));
  await page.emulateMedia({ colorScheme: "dark" });
  await eventually(async () => assert.ok((await red()) < 60));
});

test("a link is copied without ClipboardItem", async (t) => {
  const page = await site.open(t, "", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.evaluate(() => delete window.ClipboardItem);
  await press(page, "Copy link");
  await page.getByText("Link copied").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.ok(copied.startsWith(`${site.address}#v1=`), copied);
  assert.equal(unpacked(copied).scenario.agents.length, 2);
});

test("opening a lesson's address does not end presenting", async (t) => {
  const page = await site.open(t, `${link(team([2, 3]))}&mode=present`);
  await page.evaluate(() => (location.hash = "lesson=challenge"));
  await page.getByRole("region", { name: "Lesson" }).waitFor();
  assert.equal(await page.locator("html").getAttribute("class"), "present");
});

test("a browser that gets the known answer wrong is told, and shown no figure", async (t) => {
  const page = await site.blank(t);
  await page.route("**/app-*.js", async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({
      body: script.replace("7/6", "7/5"),
      contentType: "text/javascript",
    });
  });
  await page.goto(site.address);
  await page
    .getByRole("alert")
    .getByText(/known answer wrong/)
    .waitFor();
  assert.equal(await page.locator("#main canvas").count(), 0);
});

test("a round unfolds, unless the reader prefers stillness", async (t) => {
  for (const [reducedMotion, moves] of [
    ["no-preference", true],
    ["reduce", false],
  ]) {
    const page = await site.open(t, link(team([2, 3]), "play"), {
      reducedMotion,
    });
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    const click = (name) =>
      page.getByRole("button", { name }).dispatchEvent("click");
    await click("Play a round");
    await page.clock.runFor(2000);
    await click("Reveal the payoff curve");
    await click("Play a round");
    await page.clock.runFor(200);
    await settled(page);
    assert.equal(await page.locator("#main h2").textContent(), "Round 2");
    const early = await pixels(page);
    // The table of rounds waits for the draw.
    const rounds = page.locator('table[aria-label="Rounds"] tbody tr');
    assert.equal(await rounds.count(), moves ? 1 : 2);
    await page.clock.runFor(2000);
    assert.equal(early !== (await pixels(page)), moves);
    assert.equal(await rounds.count(), 2);
  }
});

test("a new effort shows its chance before the next draw", async (t) => {
  const page = await site.visit(t, link(team([2, 3]), "play"), {
    reducedMotion: "reduce",
  });
  await press(page, "Play a round");
  assert.equal(await text(page, "#main h2"), "Round 1");
  await field(page, "Your effort").fill("0.9");
  assert.equal(await text(page, "#main h2"), "Before round 2");
});
