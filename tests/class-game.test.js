// A class's game on the page: previews, the room's screens, and what is kept.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  team,
  link,
  assertAccessible,
  column,
  eventually,
  field,
  press,
  saved,
  settled,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const sample = (name) =>
  readFileSync(new URL(name, import.meta.url), "utf8").trim();

async function pairs(t, options) {
  const page = await site.open(t, "", options);
  await page.getByLabel("Examples").selectOption("A class in pairs");
  return page;
}

async function playRound(page, cells) {
  await field(page, "The class’s answers").fill(cells);
  await press(page, "Play a round");
  await settled(page);
}

/** The results' rows, each by its headings. */
async function results(page) {
  const [head, ...rows] = String(await saved(page, "Results (CSV)"))
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((row) =>
    Object.fromEntries(head.map((name, k) => [name, row[k]])),
  );
}

const PROJECTOR = {
  viewport: { width: 1024, height: 768 },
  permissions: ["clipboard-read", "clipboard-write"],
};

async function paste(page, cells) {
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), cells);
  await page.keyboard.press("Control+v");
  await eventually(async () =>
    assert.equal(await field(page, "The class’s answers").inputValue(), cells),
  );
}

const shownNames = (page) => page.locator("#results tbody th").allInnerTexts();
const fits = (page) =>
  page.evaluate(() =>
    ["#main", "html"]
      .map((name) => document.querySelector(name))
      .every((own) => own.scrollHeight <= own.clientHeight + 1),
  );

test("a round waits for the lecturer's answer where the rules do not settle a poll", async (t) => {
  const page = await pairs(t);
  const cases = sample("reference/round-cases.jsonl").split("\n");
  const { text: cells } = cases
    .map((line) => JSON.parse(line))
    .find(({ id }) => id === "a-row-for-each-question");
  await playRound(page, cells);
  assert.match(await page.getByRole("alert").innerText(), /Choose/);
  await assertAccessible(page);
  await page
    .getByLabel("Question", { exact: true })
    .selectOption("Your effort?");
  await page.keyboard.press("Enter");
  assert.deepEqual(await column(page, "Rounds"), ["0.425"]);
});

test("a round is one paste and one key, and rounds are taken back with their own answers", async (t) => {
  const page = await pairs(t, PROJECTOR);
  await press(page, "Present");
  const sheets = ["Name\tEffort\nAlder\t0.9\nBirch\t0.8"];
  sheets.push(`${sheets[0]}\nAlder\t0.4\nBirch\tlots`);
  sheets.push(`${sheets[1]}\nBirch\t0.2\nAlder\t0.1`);
  await field(page, "The class’s answers").fill("left over");
  for (const sheet of sheets) {
    await paste(page, sheet);
    assert.match(
      await page.locator(".box").getAttribute("data-holds"),
      /lines pasted/,
    );
    await page.keyboard.press("Enter");
    if (sheet === sheets[1])
      assert.match(await text(page, ".preview"), /Not playing: Birch/);
  }
  await press(page, "Take it back: the last round");
  await press(page, "Take it back: the last round");
  assert.equal(
    await field(page, "The class’s answers").inputValue(),
    sheets[1],
  );

  const contract = page.getByLabel("Contract", { exact: true });
  await contract.selectOption("luce");
  await contract.focus();
  await page.keyboard.press("ArrowDown");
  assert.equal(await contract.inputValue(), "luce");
  await press(page, "Play a round");
  await press(page, "Stop presenting");
  const given = (await results(page)).filter(
    ({ answer }) => answer === "given",
  );
  assert.deepEqual(
    given
      .map((row) => [row.round, row.name, row.effort, row.contract].join())
      .sort(),
    ["1,Alder,0.9,piece-rate", "1,Birch,0.8,piece-rate", "2,Alder,0.4,luce"],
  );
});

test("the clicker shows all of 120 students their own result, and no address or equilibrium", async (t) => {
  const page = await pairs(t, PROJECTOR);
  const names = Array.from(
    { length: 120 },
    (_, k) => `${"ZÉEa"[k % 4]}lm ${k}`,
  );
  const rows = names.map(
    (name, k) => `s${k}@example.org\t${name}\t${(k % 10) / 10}`,
  );
  await playRound(page, ["Email\tName\tEffort", ...rows].join("\n"));
  const paid = await results(page);
  await field(page, "Poll’s address").fill("example.org/poll");
  await press(page, "Present");
  assert.equal(await page.getByRole("tab").count(), 0);
  await assertAccessible(page);

  const seen = [];
  for (let number = 1; number <= 4; number++) {
    await page.getByText(`Page ${number} of 4`).waitFor();
    assert.ok(await fits(page));
    seen.push(...(await page.locator("#results tbody tr").allInnerTexts()));
    await page.keyboard.press("PageDown");
  }
  const mark = ({ success }) => (success === "1" ? "✓" : "✗");
  const lineOf = (name) => {
    const own = paid.find((row) => row.name === name);
    const partner = paid.find((row) => row.team === own.team && row !== own);
    return [
      name,
      mark(own),
      mark(partner),
      Number(own.pay) % 1 ? Number(own.pay).toFixed(2) : own.pay,
    ].join("\t");
  };
  const { compare } = new Intl.Collator("en", { numeric: true });
  assert.deepEqual(seen, names.toSorted(compare).map(lineOf));

  const total = paid.reduce((sum, { pay }) => sum + Number(pay), 0);
  for (const words of [
    /chose 0\.45 on average\.$/,
    /Ranked by/,
    /The contracts compared/,
    /Scan to answer/,
  ]) {
    await eventually(async () =>
      assert.match((await text(page, "#main")).trim(), words),
    );
    assert.doesNotMatch(await text(page, "body"), /@|0\.333/);
    assert.ok(await fits(page), String(words));
    await page.keyboard.press("PageDown");
  }
  await press(page, "Reveal the equilibrium");
  assert.match(
    await text(page, "#main figcaption"),
    /In equilibrium the mean is 0\.333/,
  );
  await press(page, "Stop presenting");
  assert.deepEqual(await column(page, "Contracts compared", 2), [
    (total / 60).toFixed(3),
  ]);
});

test("a joke is hidden and a misspelling merged, and both outlast a reload with the old rows", async (t) => {
  const page = await pairs(t);
  const first = "Name\tEffort\nAlder Wood\t0.3\nBirché\t0.5\n<b>Joke</b>\t0.7";
  const second = `${first}\nAldr Wood\t0.4\nBirche\u0301\t0.6`;
  await playRound(page, first);
  await page
    .getByRole("rowheader", { name: "<b>Joke</b>", exact: true })
    .click();
  await press(page, "Hide this name");
  await page.keyboard.press("Escape");
  await playRound(page, second);
  await press(page, "Students");
  await assertAccessible(page);
  await press(page, "Merge Aldr Wood into Alder Wood");
  await page.keyboard.press("Escape");
  await eventually(() =>
    assert.equal(unpacked(page.url()).options.play.class.length, 2),
  );
  await page.reload();
  await settled(page);
  assert.deepEqual(await shownNames(page), ["Alder Wood", "Birché"]);
  assert.doesNotMatch(await text(page, "body"), /Joke/);
  await field(page, "The class’s answers").fill(`${second}\nAldr Wood\t0.1`);
  await page.getByText(/^1 student answered.* 1 did not.*5 old rows/).waitFor();
});

test("a rehearsal is marked, and is offered only until the first real round, which starts a new game", async (t) => {
  const page = await pairs(t);
  await press(page, "Rehearse");
  await page.getByRole("heading", { name: /Round 1: .*simulated/ }).waitFor();
  await playRound(page, "Alder 0.3\nBirch 0.4");
  assert.deepEqual(await column(page, "Leaderboard", 0), [
    "1. Alder",
    "2. Birch",
  ]);
  assert.deepEqual(await column(page, "Rounds"), ["0.350"]);
  assert.equal(await page.getByRole("button", { name: "Rehearse" }).count(), 0);
});

test("Share says when a link holds names", async (t) => {
  const page = await pairs(t);
  await playRound(page, "Alder 0.3\nBirch 0.4");
  for (const hasNames of [false, true]) {
    await page.getByLabel("Put the names into links").setChecked(hasNames);
    await press(page, "Share");
    assert.equal(/students’ names/.test(await text(page, "dialog")), hasNames);
    await page.keyboard.press("Escape");
  }
});

test("the sample of stored work reopens with its names and results", async (t) => {
  const page = await site.blank(t);
  await page.addInitScript(
    (stored) => {
      for (const [key, value] of Object.entries(stored))
        localStorage.setItem(key, value);
    },
    JSON.parse(sample("saved/v1-saved-work.json")),
  );
  await page.goto(site.address + sample("saved/v1-game-link.txt"));
  await settled(page);
  assert.equal(
    String(await saved(page, "Results (CSV)")).trim(),
    sample("saved/v1-game-results.csv"),
  );
  await press(page, "Lessons");
  await page
    .getByRole("button", { name: /^(Edit: )?Week 1/ })
    .first()
    .click();
  assert.equal(await field(page, "Title").inputValue(), "Week 1");
});

test("a class outlives its tab, with names that are in no link, and travels as a file", async (t) => {
  const first = await pairs(t);
  await playRound(first, "Alder 0.3\nBirch 0.4");
  await eventually(() =>
    assert.equal(unpacked(first.url()).options.play.class.length, 1),
  );
  assert.doesNotMatch(JSON.stringify(unpacked(first.url())), /Alder/);
  const [address, page] = [first.url(), await first.context().newPage()];
  await first.close();
  await page.goto(address);
  await playRound(page, "Birch 0.45\nAlder 0.35");
  assert.deepEqual(await column(page, "Leaderboard", 0), [
    "1. Alder",
    "2. Birch",
  ]);
  await press(page, "Saved games");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: /^Save file: Class of/ }).click(),
  ]);
  await page.keyboard.press("Escape");

  const elsewhere = await site.open(t);
  await press(elsewhere, "Files");
  await elsewhere
    .locator("input[type=file]")
    .setInputFiles(await download.path());
  assert.deepEqual(await results(elsewhere), await results(page));
});

test("a released class link has the results that it had", async (t) => {
  const page = await site.open(t, sample("saved/v1-class-link-named.txt"));
  const rows = (await results(page)).map((row) =>
    Object.values(row).slice(0, 8).join(),
  );
  assert.deepEqual(
    rows,
    sample("saved/v1-class-results.csv").split("\r\n").slice(1),
  );
});

test("a round is saved even while a slider plays by itself", async (t) => {
  const page = await site.open(t, link(team([2, 2]), "play"));
  await page.getByLabel("Who plays").selectOption("class");
  await page.locator('[data-key="budget.play"]').dispatchEvent("click");
  await field(page, "The class’s answers").fill("Alder, 0.3\nBirch, 0.6");
  await press(page, "Play a round");
  assert.ok(await page.locator('.play[aria-pressed="true"]').isVisible());
  await eventually(async () =>
    assert.match(
      await page.evaluate(() => JSON.stringify(localStorage)),
      /Alder/,
    ),
  );
});

test("a lecturer leaves out a late answer, undoes a merge, and gets addresses into the CSV", async (t) => {
  const page = await pairs(t);
  await press(page, "Rehearse");
  await press(page, "Rules");
  assert.match(await text(page, "#rules"), /Round 1/);
  const row = (time, name, effort) =>
    `\n10:${time}\t${name.replace(" ", "")}@example.org\t${name}\t${effort}`;
  let sheet = "Timestamp\tEmail\tName\tEffort";
  for (const name of ["Alder", "Birch", "Cedar Wood"])
    sheet += row("00:10", name, "p = 0.2");
  await playRound(page, sheet);
  sheet += row("00:40", "Fir", 0.2);
  for (const name of ["Alder", "Birch", "Ceder Wood"])
    sheet += row("04:10", name, 0.4);
  await field(page, "The class’s answers").fill(sheet);
  await page.getByLabel("Late answers").selectOption("Leave them out");
  await press(page, "Play a round");

  await press(page, "Students");
  const student = page.getByRole("combobox", { name: "Student", exact: true });
  await student.selectOption("Ceder Wood · cederwood@example.org");
  assert.equal(await page.getByRole("button", { name: /^Merge/ }).count(), 0);
  await page.getByLabel("This student mistyped").check();
  await page.getByLabel("The same student as").selectOption({ index: 1 });
  await press(page, "Merge");
  assert.equal(await student.locator("option").count(), 3);
  await press(page, "Undo the merge");
  await press(page, "Close");

  assert.doesNotMatch(JSON.stringify(await results(page)), /@/);
  await page.getByLabel("Put email addresses and IDs into the CSV").check();
  const second = (await results(page)).filter(
    ({ round, answer }) => round === "2" && answer === "given",
  );
  assert.deepEqual(second.map((one) => one["email or ID"]).sort(), [
    "alder@example.org",
    "birch@example.org",
    "cederwood@example.org",
  ]);
  await press(page, "Present");
  await press(page, "Students");
  assert.doesNotMatch(await page.locator("dialog").innerHTML(), /@/);
});

test("a reload keeps a paste that is not played, a round that has just been, and a dropped row", async (t) => {
  const page = await pairs(t, PROJECTOR);
  await paste(page, "Name,Effort\nAlder,0.1\nBirch,0.2\nCedar,0.3");
  await page.reload();
  await eventually(async () =>
    assert.match(await text(page, ".preview"), /3 students answered/),
  );
  await page
    .locator('[data-key="round"]')
    .evaluate((button) => {
      button.click();
      location.reload();
    })
    .catch(() => undefined);
  await page.waitForEvent("load");
  await press(page, "Students");
  await page.getByText("Drop a row, such as").click();
  await press(page, "Drop round 1");
  await page.reload();
  await eventually(async () =>
    assert.deepEqual(await shownNames(page), ["Birch", "Cedar"]),
  );
  assert.doesNotMatch(
    await page.locator("#report").textContent(),
    /Alder|Dropped/,
  );
});
