// The tour and its columns of outcomes, played by touch, mouse and keyboard.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import { faultsAtSizes } from "./layout.js";
import {
  assertAccessible,
  drag,
  efforts,
  eventually,
  field,
  finger,
  link,
  PHONE,
  press,
  slider,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

/** A phone with its browser's bars in sight. */
const LOW_PHONE = { ...PHONE, viewport: { width: 375, height: 640 } };
const STILL = { reducedMotion: "reduce" };

const pay = (page, who, when) => slider(page, `Pay of ${who} when ${when}`);
const score = (page) => text(page, "#meter strong");
const says = (page, selector, words) =>
  eventually(async () => assert.match(await text(page, selector), words));

/** Drags a handle up or down with a finger. */
async function swipe(page, handle, dy) {
  const { x, y, width, height } = await handle.boundingBox();
  const touch = await finger(page);
  await touch.swipe({ x: x + width / 2, y: y + height / 2 }, 0, dy);
}

test("on a phone, Start opens the tour, and a finger reaches its first goal", async (t) => {
  const page = await site.visit(t, "", LOW_PHONE);
  await page.locator("#start").tap();
  await says(page, "#meter", /^46 solutions/);
  await press(page, "They try more");
  await says(page, "#cast", /I expect \$50 if I succeed, and \$20 if I fail/);
  await swipe(page, pay(page, "University", "nobody succeeds"), 80);
  await says(page, ".remark", /You pay less for failure/);
  await swipe(page, pay(page, "Start-up", "nobody succeeds"), -80);
  await swipe(page, pay(page, "University", "only University succeeds"), -99);
  await swipe(page, pay(page, "Start-up", "only Start-up succeeds"), 99);
  await says(page, "#meter", /^113 solutions.*Goal reached/s);
  await says(page, ".verdict", /^Surprise!/);
  await says(page, ".why", /pay nothing for failure/);
  await assertAccessible(page);
  await press(page, "Next step");
  await says(page, ".lesson-head", /Step 2 of/);
  await eventually(() =>
    assert.ok(unpacked(page.url()).lesson.attempts.trail.length > 1),
  );
});

test("at any size, the hints lead through the tour with everything in sight, and on to a prize", async (t) => {
  const page = await site.visit(t, "#lesson=tour", { ...LOW_PHONE, ...STILL });
  for (let presses = 0; !(await page.locator("#poster p").count()); presses++) {
    assert.ok(presses < 80);
    assert.deepEqual(
      await faultsAtSizes(page),
      [],
      await text(page, "#lesson"),
    );
    // The step's answer may arrive between finding a button and pressing it.
    await page.evaluate(() => {
      const find = (key) => document.querySelector(`[data-key=${key}]`);
      (
        find("help") ??
        document.querySelector('#task [data-key="guess.1"]') ??
        find("onward")
      ).click();
    });
  }
  assert.match(await text(page, "#poster"), /^A prize of \$65/);
  assert.equal(await text(page, "#lesson-body h2"), "You won 3 of your 5 bets");
  await press(page, "Your own prize");
  await says(page, ".quotation", /^A prize of \$89,000/);
});

test("a press counts while the move that a hint shows is still gliding", async (t) => {
  const page = await site.visit(t, "#lesson=tour");
  await press(page, "Nothing");
  // Two hints come first, and then the move.
  for (let k = 0; k < 4; k++) await page.locator("[data-key=help]").click();
  await says(page, ".prose.hint", /Look for grey/);
});

test("the keyboard moves the money, and a screen reader hears the amount and the score", async (t) => {
  const page = await site.visit(t, "#lesson=tour");
  const handle = pay(page, "University", "only University succeeds");
  await handle.press("ArrowUp");
  assert.equal(await handle.getAttribute("aria-valuetext"), "$55");
  const { scenario } = await eventually(() => unpacked(page.url()));
  const [{ value }] = luce.equilibria(scenario).equilibria;
  assert.equal(await score(page), (100 * value).toFixed(0));
  await says(page, "#spoken-figure", new RegExp(`${await score(page)} solut`));
  await says(page, "#spoken-lesson", /You offer more for success/);
});

test("a slider's effect is spoken inside a lesson", async (t) => {
  const page = await site.visit(t, "#lesson=argument");
  await field(page, "Share of University").fill("0.39");
  await says(page, "#spoken-figure", /\$39 is the university’s reward.*11\.7/);
});

test("a contest lights the outcome that happened, and says where the money went", async (t) => {
  const page = await site.visit(t, "#lesson=tour", STILL);
  await page.evaluate(() => (Math.random = () => 0.7));
  await press(page, "Run a contest");
  assert.equal(await text(page, ".happened .outcome-name"), "Only University");
  assert.equal(
    await text(page, ".contest p"),
    "This time only University succeeds: University gets $50, Start-up gets $20 and you keep $30.",
  );
  await says(
    page,
    "#cast",
    /Solved it! I get \$50\..*I failed\. I get \$20\./s,
  );
});

test("the split of a shared prize opens no gap, and one team's share moves the other two", async (t) => {
  const page = await site.visit(t, "#lesson=tour&step=3");
  const amount = (who, when) =>
    pay(page, who, when).getAttribute("aria-valuetext");
  for (const key of ["ArrowUp", "ArrowDown", "ArrowDown"])
    await pay(page, "University", "both succeed").press(key);
  assert.equal(await amount("Start-up", "both succeed"), "$55");
  await says(page, "#cast", /worth \$100.*worth \$200/s);
  await page.goto(`${site.address}#lesson=tour&step=4`);
  await pay(page, "Garage", "all three succeed").press("Shift+ArrowUp");
  assert.equal(await amount("Start-up", "all three succeed"), "$21");
});

test("a double click and a second Enter on Next step do not show the next answer", async (t) => {
  const page = await site.visit(t, "#lesson=tour");
  const onward = page.locator("[data-key=onward]");
  await onward.click();
  await onward.dblclick();
  await says(page, "#lesson", /Step 2 of 5.*Show the answer/s);
  await onward.press("Enter");
  await onward.press("Enter");
  await page.keyboard.press("Enter");
  await says(page, "#lesson", /Step 3 of 5.*Show the answer/s);
});

test("Why? has a way back, and a reader who leaves can continue", async (t) => {
  const page = await site.visit(t);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await press(page, "Show the answer");
  await page.getByRole("button", { name: /^Why\?/ }).click();
  await says(page, ".lesson-head", /The gap/);
  await press(page, "← Back to the tour");
  await press(page, "Next step");
  await press(page, "Leave the lesson");
  await page.goto("about:blank");
  await page.goto(site.address);
  await press(page, "Continue at step 2");
  await says(page, ".lesson-head", /Step 2 of 5/);
  await page.goto(`${site.address}#lesson=tour`);
  await press(page, "Continue");
  await says(page, ".lesson-head", /Step 2 of 5/);
});

test("in the Equilibrium view a small drag makes the contract a table, and Undo brings it back", async (t) => {
  const page = await site.visit(t, link(team([2, 3])));
  const before = await efforts(page);
  await drag(page, pay(page, "Agent 1", "nobody succeeds"), 0, -4);
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).scenario.contract, {
      kind: "table",
      shares: [
        [0.02, 0],
        [1, 0],
        [0, 1],
        [0.5, 0.5],
      ],
    }),
  );
  assert.notDeepEqual(await efforts(page), before);
  await press(page, "Undo");
  assert.deepEqual(await efforts(page), before);
  assert.equal(await field(page, "Weight of Agent 1").inputValue(), "1");
});

test("the columns say which of several equilibria they show", async (t) => {
  const page = await site.visit(t, link(team([1.01, 1.01], {}, 1.05)));
  await says(page, ".contest", /exactly 3 equilibria\. You see the best/);
});

test("a lecturer writes a goal, a remark and a hint in the editor", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  for (const name of ["Lessons", "Write your own lesson", "Add as a step"])
    await press(page, name);
  await page.getByText("Goal, remarks and hints").click();
  await field(page, "Goal").fill("{p1:2} >= 0.6");
  await page.getByLabel(/^Remarks/).fill("if {p1 change} < 0: Wrong way.");
  await page.getByLabel(/^Hints/).fill("if {cost1} > 2: Try a lower cost.");
  await press(page, "Try it");
  await field(page, "Cost of Agent 1").fill("4");
  await says(page, ".remark", /Wrong way/);
  await press(page, "Hint");
  await says(page, ".prose.hint", /Try a lower cost/);
  await field(page, "Cost of Agent 1").fill("1.2");
  await says(page, "#meter", /Goal reached/);
});

test("a saved link from the middle of the tour, and a saved lesson with a goal, still open", async (t) => {
  const sample = (name) =>
    readFileSync(new URL(`saved/${name}`, import.meta.url), "utf8").trim();
  const page = await site.visit(t, sample("v1-tour-link.txt"));
  assert.equal(await score(page), "61");
  await says(page, ".prose.hint", /difference/);
  await press(page, "Files");
  await field(page, "Cells from a spreadsheet").fill(
    sample("v1-goal-lesson.txt"),
  );
  await press(page, "Import these cells");
  await says(page, "#meter", /^0\.25 .*goal 0\.40/s);
});
