// "Your own prize", as a sponsor uses it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  assertAccessible,
  eventually,
  field,
  PHONE,
  press,
  text,
  useSite,
} from "./support.js";

const site = useSite();

const says = (page, selector, words) =>
  eventually(async () => assert.match(await text(page, selector), words));

async function type(page, name, keys) {
  await field(page, name).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(`${keys}\t`);
}

test("on a phone, a sponsor types their teams, copies the rules, and finds them again", async (t) => {
  const page = await site.visit(t, "", {
    ...PHONE,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await press(page, "Your own prize");
  await press(page, "Remove Garage");
  await type(page, "Name of team 1", "<b>North</b> lab");
  await type(page, "Reward for <b>North</b> lab", "€1.2m");
  await type(page, "Worth of a solution from Start-up", "2,400,000");
  await type(page, "The most that you can pay", "50,000");
  assert.equal(
    await field(page, "Reward for <b>North</b> lab").inputValue(),
    "1,200,000",
  );
  await says(page, ".quotation", /^A prize of €50,000/);
  await says(page, "#report", /more with a larger prize/);
  assert.doesNotMatch(
    await text(page, "#app"),
    /agent|contract|weight|tier|equilib|Luce|λ/i,
  );
  assert.ok(
    await page.evaluate(
      () => document.documentElement.scrollWidth <= innerWidth,
    ),
  );
  await assertAccessible(page);
  await press(page, "Copy the rules");
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^A prize of €50,000\nThe prize is open to <b>North<\/b> lab and Start-up\./,
  );

  await page.getByLabel("One is enough").check();
  assert.equal(
    await field(page, "What a solution is worth to you").inputValue(),
    "2,400,000",
  );
  await page.goto("about:blank");
  await page.goto(`${site.address}#prize`);
  await page.getByLabel("Every solution counts").check();
  assert.equal(
    await field(page, "Worth of a solution from <b>North</b> lab").inputValue(),
    "150,000",
  );
});

test("a pasted table becomes the teams, which open in the explorer and come back", async (t) => {
  const page = await site.visit(t, "#prize");
  await press(page, "Paste a table");
  await field(page, "Your table").fill(
    "Lab\tPrize needed\nOslo\t£40,000\nBern\tlots",
  );
  await press(page, "Use these teams");
  assert.match(
    await page.getByRole("alert").innerText(),
    /row 3, column B.*lots/,
  );
  await field(page, "Your table").fill(
    "Lab\tPrize needed\nOslo\t£40,000\nBern\t£60,000",
  );
  await press(page, "Use these teams");
  await says(page, ".quotation", /^A prize of £.*open to Oslo and Bern/s);
  await press(page, "See why, in the explorer");
  assert.equal(await field(page, "Cost of Oslo").inputValue(), "80000");
  await press(page, "Write rules to announce");
  assert.equal(await field(page, "Reward for Bern").inputValue(), "60,000");
});

test("a saved link to a prize still opens", async (t) => {
  const link = readFileSync(
    new URL("saved/v1-prize-link.txt", import.meta.url),
    "utf8",
  ).trim();
  const page = await site.visit(t, link);
  await says(
    page,
    ".quotation",
    /^A prize of CHF\s58,000.*If all three solve the problem, University gets/s,
  );
  await page.getByLabel("Every solution counts").check();
  assert.equal(
    await field(page, "Worth of a solution from Garage").inputValue(),
    "120,000",
  );
});
