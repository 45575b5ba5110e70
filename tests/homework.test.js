// Homework in the browser: what is handed in, and what is kept.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  eventually,
  field,
  packed,
  press,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();
const LESSON = readFileSync(
  new URL("saved/v1-homework-lesson.txt", import.meta.url),
  "utf8",
);
const OWN = packed({
  scenario: {
    ...team([2, 3]),
    agents: team([2, 3]).agents.map((agent, k) => ({
      ...agent,
      name: ["North", "South"][k],
    })),
  },
  lesson: { id: "own", text: LESSON, step: 1 },
});

const says = (page, selector, pattern) =>
  eventually(async () => assert.match(await text(page, selector), pattern));

async function answer(page, name, number) {
  await field(page, name).fill("");
  await field(page, name).pressSequentially(number);
  await page.keyboard.press("Enter");
}

async function record(page) {
  while ((await page.locator(".record").count()) === 0)
    await page.locator('[data-key="onward"]').click();
  return page.locator(".record").textContent();
}

test("a wrong number is answered and handed in, also after Finish and a new visit", async (t) => {
  const page = await site.visit(t, OWN);
  await answer(page, "Cost of South", "2.1");
  await says(page, "#lesson", /South’s cost of 2\.1 is too high/);
  const first = await record(page);
  assert.match(
    first,
    /My answer: South’s cost 2\.1\n +I chose the cost 2\.100\./,
  );
  await press(page, "Finish");
  await page.goto("about:blank");
  await page.goto(site.address);
  await press(page, "Lessons");
  await page.getByRole("button", { name: /^Homework on costs/ }).click();
  await press(page, "Continue");
  assert.equal(await record(page), first);
});

test("a right answer keeps its credit through Undo, and the step's link resets nothing", async (t) => {
  const page = await site.visit(t, "#lesson=model&step=2");
  await answer(page, "Cost of Start-up", "160");
  await says(page, "#lesson", /must share the prize more often/);
  await page.getByRole("link", { name: "Step 2 of 4" }).click();
  await says(page, "#status", /link to this step/);
  await says(page, "#lesson", /must share the prize more often/);
  await page.keyboard.press("Control+z");
  await says(page, "#steps", /Show the answer/);
  assert.match(
    await record(page),
    /My task: done\n +My answer: Start-up’s cost 160 \(0\.51/,
  );
});

test("a student whose storage is blocked is told so", async (t) => {
  const page = await site.blank(t);
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error("blocked");
    };
  });
  await page.goto(site.address + OWN);
  await press(page, "North");
  await says(page, "#way-back", /storage is blocked or full/);
});

test("an answer that a browser noted under a “seen” key still counts as seen", async (t) => {
  const page = await site.blank(t);
  await page.addInitScript(() =>
    localStorage.setItem("luce-explorer-seen-model-1-3", "1 "),
  );
  await page.goto(`${site.address}#lesson=model&step=3`);
  await answer(page, "Budget", "50");
  await says(page, "#lesson", /No contract can offer|no contract can/);
  assert.match(
    await record(page),
    /No contract can \(right\)\n.*\n +My task: done, after seeing the answer/,
  );
});
