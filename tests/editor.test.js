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
    assert.equal(await text(tab, "#lesson-body h2"), MARKUP);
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
  await field(page, "Cost of Agent 2").fill("2");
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

test("a short link opens a lesson file from the site's folder, and from nowhere else", async (t) => {
  const page = await site.blank(t);
  const asked = [];
  await page.route("**/*.txt", (route) => {
    asked.push(route.request().url().replace(site.address, ""));
    if (asked.at(-1) === "week-3.txt") return route.fulfill({ body: SAMPLE });
    if (asked.at(-1) !== "moved.txt") return route.continue();
    return route.fulfill({
      status: 302,
      headers: { location: "../elsewhere.txt" },
    });
  });
  for (const [name, message] of [
    ["..%2Fweek-3.txt", /must be in the site’s own folder/],
    ["missing.txt", /“missing.txt” could not be fetched/],
    ["moved.txt", /“moved.txt” could not be fetched/],
    ["licences.txt", /“licences.txt” is not a lesson/],
  ]) {
    await page.goto(`${site.address}#lesson=${name}`);
    await page.getByRole("alert").getByText(message).waitFor();
  }
  assert.deepEqual(asked, ["missing.txt", "moved.txt", "licences.txt"]);
  await page.goto(`${site.address}#lesson=week-3.txt&step=2`);
  await page.getByText(/Step 2 of/).waitFor();
  await press(page, "Share");
  assert.equal(
    await field(page, "Link").inputValue(),
    `${site.address}#lesson=week-3.txt&step=2`,
  );
});

test("the editor sets a tolerance and a line to record, and makes a short link", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  for (const name of ["Lessons", "Write your own lesson", "Add as a step"])
    await press(page, name);
  await field(page, "Task").fill("Find the cost.");
  // Numbers that do not compress make the link too long for a QR code.
  await field(page, "Text").fill(
    Array.from({ length: 200 }, (_, k) => Math.sin(k)).join(" "),
  );
  await page.getByText("Checking and handing in").click();
  await page.getByLabel("Tolerance").fill("0.01");
  await page.getByLabel("Done when").fill("{p2} = 0.4");
  await page.getByLabel("Record this").fill("My cost: {cost2 after}");
  const file = String(await saved(page, "Save as a file"));
  assert.match(file, /Tolerance: 0.01\nDone: \{p2\} = 0.4\nRecord: My cost/);
  await page.route("**/mine.txt", (route) => route.fulfill({ body: file }));
  await press(page, "Share it");
  await field(page, "Name of the lesson’s file").fill("mine");
  await press(page, "Make a short link");
  await page.getByRole("img", { name: "QR code of the link" }).waitFor();
  assert.equal(
    await field(page, "Link").inputValue(),
    `${site.address}#lesson=mine.txt`,
  );
  assert.doesNotMatch(await text(page, "dialog"), /differs/);
});
