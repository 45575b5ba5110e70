// Lessons being written are never lost: across tabs, undo, full storage and files.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  assertAccessible,
  copyLesson,
  field,
  press,
  saved,
  settled,
  text,
  useSite,
} from "./support.js";

const site = useSite();

async function write(page, title, steps = 1) {
  await press(page, "Lessons");
  await press(page, "Write your own lesson");
  await field(page, "Title").fill(title);
  for (let k = 1; k <= steps; k++) {
    await press(page, "Add as a step");
    await field(page, "Heading").fill(`Part ${k}`);
  }
}

async function listed(page) {
  await press(page, "Lessons");
  const names = await page
    .locator(".saved > ul > li > :first-child")
    .allTextContents();
  await page.keyboard.press("Escape");
  return names.sort();
}

const headings = async (page) =>
  String(await saved(page, "Save as a file")).match(/(?<=^Step: ).*/gm);

test("two tabs never overwrite each other, and a second tab opens no editor", async (t) => {
  const older = await site.open(t);
  await write(older, "Week 1");
  const newer = await older.context().newPage();
  await newer.goto(site.address);
  await settled(newer);
  assert.ok(await newer.locator("#editor").isHidden());
  await press(newer, "Lessons");
  await press(newer, "Week 1");
  await press(newer, "Add as a step");
  await field(newer, "Heading").fill("From the newer tab");
  await field(older, "Title").fill("Week 1, older");
  assert.deepEqual(await listed(older), ["Week 1", "Week 1, older"]);
  await newer.reload();
  assert.deepEqual(await headings(newer), ["Part 1", "From the newer tab"]);
});

test("undo and redo cover deleting, moving and typing, also after a reload", async (t) => {
  const page = await site.open(t);
  await write(page, "Week 1", 3);
  for (const name of ["Remove step 1", "Move step 2 up", "Remove step 2"])
    await press(page, name);
  await field(page, "Recap").fill("Later words");
  await page.reload();
  for (let k = 0; k < 4; k++) await press(page, "Undo in the lesson");
  assert.deepEqual(await headings(page), ["Part 1", "Part 2", "Part 3"]);
  for (let k = 0; k < 4; k++) await page.keyboard.press("Control+Shift+Z");
  assert.deepEqual(await headings(page), ["Part 3"]);
  assert.equal(await field(page, "Recap").inputValue(), "Later words");
});

test("a copy is a new lesson, and a deleted one can be restored", async (t) => {
  const page = await site.open(t);
  await write(page, "Week 1");
  await press(page, "Lessons");
  await copyLesson(page, "You are the sponsor");
  for (const name of ["Lessons", "Copy: Week 1", "Delete: Week 1"])
    await press(page, name);
  await page.getByText("Deleted (1)").click();
  await assertAccessible(page);
  await press(page, "Restore: Week 1");
  await page.keyboard.press("Escape");
  assert.deepEqual(await listed(page), [
    "Week 1",
    "Week 1 (copy)",
    "You are the sponsor",
  ]);
});

test("the offline file holds a saved lesson only if it is ticked, and lasting storage is asked for only on request", async (t) => {
  const page = await site.open(t);
  await page.evaluate(() => {
    navigator.storage.persist = async () => (window.askedToPersist = true);
  });
  await write(page, "Draft exam");
  await press(page, "Close the editor");
  await press(page, "Lessons");
  assert.ok(!(await page.evaluate(() => window.askedToPersist)));
  await press(page, "Ask it to keep this work");
  assert.ok(await page.evaluate(() => window.askedToPersist));
  await page.keyboard.press("Escape");
  for (const isTicked of [false, true]) {
    await press(page, "Share");
    const box = page.getByRole("checkbox", { name: "Draft exam" });
    assert.equal(await box.isChecked(), false);
    await box.setChecked(isTicked);
    const file = String(await saved(page, "Download the offline file"));
    assert.equal(file.includes("Draft exam"), isTicked);
    await page.keyboard.press("Escape");
  }
});

test("the right choice stays through edits to the choices", async (t) => {
  const page = await site.open(t);
  await write(page, "Week 1");
  const choices = field(page, "Choices, one a line");
  await choices.fill("More\nLses");
  await page.getByLabel("Right choice").selectOption("Lses");
  for (const lines of [
    "More\nLs",
    "More\n",
    "More\nLess",
    "Same\nMore\nLess",
    "Less\nSame\nMore",
  ])
    await choices.fill(lines);
  assert.match(
    String(await saved(page, "Save as a file")),
    /^Right: Less\nChoice: Same$/m,
  );
});

test("an unfinished lesson's file opens in the editor, with its fault", async (t) => {
  const page = await site.open(t);
  await write(page, "Unfinished");
  await field(page, "Text").fill("Effort is {p9}.");
  const buffer = await saved(page, "Save as a file");
  const other = await site.open(t);
  await press(other, "Files");
  await other
    .locator("input[type=file]")
    .setInputFiles({ name: "lesson.txt", mimeType: "text/plain", buffer });
  assert.match(
    await other.locator("#editor").getByRole("alert").innerText(),
    /Step 1.*p9/,
  );
  assert.equal(await field(other, "Title").inputValue(), "Unfinished");
});

test("with storage full, the warning is in sight, leaving asks first, and a reload keeps the text", async (t) => {
  const page = await site.open(t);
  await page.evaluate(() => {
    for (let size = 2 ** 22, k = 0; size >= 1; k++)
      try {
        localStorage.setItem(`${k}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
  });
  await write(page, "No room");
  const warning = page.getByRole("alert");
  assert.match(await warning.innerText(), /not saved/);
  assert.ok((await warning.boundingBox()).y < 100);
  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await page.reload();
  assert.equal(await field(page, "Title").inputValue(), "No room");
  assert.deepEqual(asked, ["beforeunload"]);
});

test("a lesson stored under the key “draft” is in the list, once", async (t) => {
  const draft = readFileSync(
    new URL("saved/v1-draft.json", import.meta.url),
    "utf8",
  );
  const page = await site.open(t);
  await page.evaluate(
    (draft) => localStorage.setItem("luce-explorer-draft", draft),
    draft,
  );
  for (let k = 0; k < 2; k++) {
    await page.reload();
    await settled(page);
  }
  const { title, steps } = JSON.parse(draft);
  assert.deepEqual(await listed(page), [title]);
  await press(page, "Lessons");
  await page
    .locator(".saved")
    .getByRole("button", { name: title, exact: true })
    .click();
  assert.deepEqual(
    await headings(page),
    steps.map((step) => step.title),
  );
});

test("the offline file lists the lecturer's lesson", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "luce-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const page = await site.open(t);
  await write(page, 'Week "1" <b>');
  await press(page, "Share");
  writeFileSync(
    join(folder, "class.html"),
    await saved(page, "Download the offline file"),
  );
  const offline = await site.blank(t);
  await offline.goto(pathToFileURL(join(folder, "class.html")).href);
  await settled(offline);
  await press(offline, "Lessons");
  await press(offline, 'Week "1" <b>');
  assert.equal(await text(offline, "#lesson-body h2"), "Part 1");
});
