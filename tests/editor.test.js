// Lessons that people write: the editor, the ways a lesson travels, and faulty ones.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  assertAccessible,
  efforts,
  eventually,
  copyLesson,
  field,
  link,
  press,
  saved,
  settled,
  team,
  text,
  useSite,
} from "./support.js";

const site = useSite();
const SAMPLE = readFileSync(
  new URL("saved/v1-lesson.txt", import.meta.url),
  "utf8",
);
const MARKUP = `<img src=x onerror="window.hacked=1"></script><b>bold</b>`;

/** Moves the focus with Tab until it is on the target, and presses Enter there. */
async function enter(page, name) {
  const target = page.getByRole("button", { name, exact: true });
  for (
    let tabs = 0;
    !(await target.evaluate((one) => one === document.activeElement));
    tabs++
  ) {
    assert.ok(tabs < 150, name);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

async function openFile(page, content) {
  if (!(await page.getByRole("dialog").isVisible())) await press(page, "Files");
  await page.locator("input[type=file]").setInputFiles({
    name: "lesson.txt",
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });
}

test("a lesson is written from the keyboard, and taken from its link, its file and the offline file", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "luce-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const page = await site.open(t, link(team([2, 3])));
  for (const name of ["Lessons", "Write your own lesson", "Add as a step"])
    await enter(page, name);
  for (const words of [
    MARKUP,
    `Now {p1} and $p^2$. ${MARKUP}`,
    "Cheaper?",
    `More\n${MARKUP}`,
    "<",
    "",
    "",
    "Then {p1 after}.",
  ]) {
    await page.keyboard.type(words);
    await page.keyboard.press("Tab");
  }
  await assertAccessible(page);
  await field(page, "Cost of Agent 2").fill("2");
  await enter(page, "Capture the screen as its answer");
  await page.reload();
  await settled(page);
  const file = await saved(page, "Save as a file");
  await enter(page, "Share it");
  const address = await eventually(
    async () => new URL(await field(page, "Link").inputValue()).href,
  );
  writeFileSync(
    join(folder, "class.html"),
    await saved(page, "Download the offline file"),
  );

  for (const open of [
    (tab) => tab.goto(address),
    (tab) => tab.goto(pathToFileURL(join(folder, "class.html")).href),
    async (tab) => {
      await tab.goto(site.address);
      await settled(tab);
      await openFile(tab, file);
    },
  ]) {
    const tab = await site.blank(t);
    await open(tab);
    await tab.locator("#lesson math").waitFor();
    assert.equal(await text(tab, "#lesson h2"), MARKUP);
    assert.match(await text(tab, ".said"), /^Now 0\.435 and .*<b>bold<\/b>$/s);
    await press(tab, MARKUP);
    await field(tab, "Cost of Agent 2").fill("2");
    assert.equal(await text(tab, ".verdict"), `That’s right. ${MARKUP}.`);
    assert.equal(await text(tab, ".why"), "Then 0.400.");
    assert.equal(
      await tab.evaluate(
        () => window.hacked ?? document.querySelector("#lesson img"),
      ),
      null,
    );
  }
});

test("a built-in lesson is copied, and its steps are moved and removed", async (t) => {
  const page = await site.open(t);
  await press(page, "Lessons");
  await copyLesson(page, "You are the sponsor");
  await press(page, "Move step 2 up");
  await press(page, "Remove step 3");
  assert.deepEqual(
    String(await saved(page, "Save as a file")).match(/(?<=^Step: ).*/gm),
    ["Two teams", "One team", "What you want"],
  );
  await press(page, "Try it");
  await eventually(async () =>
    assert.match(await text(page, "#lesson"), /0\.43 for the university/),
  );
});

test("a lesson saved in format 1 opens whole", async (t) => {
  const page = await site.open(t);
  await openFile(page, SAMPLE.replaceAll("\n", "\r\n"));
  assert.match(
    await text(page, ".said"),
    /^Efforts are 0\.4348 and 0\.2609, and each bears.*It costs \$5 to enter\.$/s,
  );
  await press(page, "Show the answer");
  assert.equal(await text(page, ".why"), "It goes to 0.40.");
  await press(page, "Next step");
  await press(page, "Play a round");
  await press(page, "Play a round");
  assert.equal(await text(page, ".why"), "You played 2 rounds.");
  await press(page, "Recap");
  assert.match(
    await page.locator(".record").textContent(),
    /Ωmega’s class.*Effort 0\.40/s,
  );
});

test("a cut, altered or oversized lesson is refused with its place, and the reader's work stays", async (t) => {
  const page = await site.open(t, link(team([2, 7])));
  const before = await efforts(page);
  for (const [lesson, message] of [
    [SAMPLE.slice(0, 500), /Step 1, line \d+: the lesson is cut off/],
    [
      SAMPLE.replace("Costs: 2, 3", "Costs: 2, -3"),
      /Step 1, line 7: .*agents\[1\]\.cost\.scale/,
    ],
    [
      SAMPLE.replace("Task: Play", "Tusk: Play"),
      /Step 2, line 28: “Tusk” is not a key/,
    ],
    [SAMPLE.replace("{p2:4}", "{p3}"), /Step 1, line 12: .*p3/],
    [SAMPLE.replace("\\tfrac12", "\\nonsense"), /Step 1, line 12: the TeX/],

    [SAMPLE.replace("lesson 1", "lesson 2"), /later release/],
    [
      SAMPLE.replace("\nEnd", `\n${"Step: More\n".repeat(200)}End`),
      /at most 100 steps/,
    ],
    [
      SAMPLE.replace("all", "all ".repeat(300_000)),
      /limit of 1,000,000 characters/,
    ],
  ]) {
    await openFile(page, lesson);
    await eventually(async () =>
      assert.match(
        await page.getByRole("dialog").getByRole("alert").innerText(),
        message,
      ),
    );
  }
  await page.keyboard.press("Escape");
  assert.deepEqual(await efforts(page), before);
});
