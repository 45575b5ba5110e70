// A class's game on the page: previews, the room's screens, and what is kept.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  assertAccessible,
  assertDrawn,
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

test("each reference poll is read, or waits for a choice where it may", async (t) => {
  const page = await pairs(t);
  for (const { id, text: cells, expect } of sample("reference/poll-cases.jsonl")
    .split("\n")
    .map((line) => JSON.parse(line))) {
    await field(page, "The class’s answers").fill(cells);
    const efforts = page.getByLabel("Column of efforts");
    if ((await efforts.inputValue()) === "") {
      assert.ok(expect.mayAsk, id);
      await press(page, "Play a round");
      assert.match(await page.getByRole("alert").innerText(), /Choose/);
      await efforts.selectOption({
        index: (await efforts.locator("option").count()) - 1,
      });
    }
    await press(page, "Play a round");
    const given = (await results(page)).filter(
      ({ answer }) => answer === "given",
    );
    assert.deepEqual(
      given.map(({ effort }) => Number(effort)).sort(),
      expect.efforts.toSorted(),
      id,
    );
    await press(page, "Start again");
  }
});

test("a near miss is pointed out and joined, and a round is taken back with its answers", async (t) => {
  const page = await pairs(t);
  await playRound(
    page,
    "Name\tEffort\nAlder Wood\t0.3\nBirché\t0.5\nCedar\t0.7",
  );
  const second = "Name\tEffort\nAldr Wood\t0.4\nBirche\u0301\t0.6";
  await field(page, "The class’s answers").fill(second);
  assert.match(
    await text(page, ".preview"),
    /1 has nearly a known name.*Nearly Alder Wood/s,
  );
  await assertAccessible(page);
  await page.getByLabel("Who Aldr Wood is").selectOption("is Alder Wood");
  await press(page, "Play a round");
  const last = (await results(page)).filter(({ round }) => round === "2");
  assert.deepEqual(
    last
      .map(({ name, effort, answer }) =>
        [name, Number(effort).toFixed(2), answer].join(),
      )
      .sort(),
    [
      "Alder Wood,0.40,given",
      "Birché,0.60,given",
      "Cedar,0.70,carried",
      "Stand-in,0.33,simulated",
    ],
  );
  await press(page, "Take it back: the last round");
  assert.deepEqual(await column(page, "Rounds"), ["0.500"]);
  assert.equal(await field(page, "The class’s answers").inputValue(), second);
});

test("the room sees one screen at a time, with no address, and no equilibrium until it is revealed", async (t) => {
  const page = await pairs(t, { viewport: { width: 1024, height: 768 } });
  await press(page, "Present");
  const cells = Array.from(
    { length: 200 },
    (_, k) => `s${k}@example.org\t${(k % 10) / 10}`,
  ).join("\n");
  await playRound(page, cells);
  await field(page, "The class’s answers").fill(cells);
  for (const words of [
    /Of 100 teams/,
    /chose 0\.45 on average\.$/,
    /Ranked by/,
    /Partner at 0\.5/,
  ]) {
    assert.match((await text(page, "#main")).trim(), words);
    assert.doesNotMatch(await text(page, "body"), /@|0\.333/);
    assert.ok(
      await page.evaluate(() =>
        ["#main", "html"]
          .map((name) => document.querySelector(name))
          .every((own) => own.scrollHeight <= own.clientHeight + 1),
      ),
      String(words),
    );
    await page.keyboard.press("PageDown");
  }
  assert.equal(
    await field(page, "The class’s answers").evaluate(
      (own) => getComputedStyle(own).color,
    ),
    "rgba(0, 0, 0, 0)",
  );
  await press(page, "Reveal the equilibrium");
  assert.match(
    await text(page, "#main figcaption"),
    /In equilibrium the mean is 0\.333/,
  );
});

test("a rehearsal is marked, and kept apart from the class", async (t) => {
  const page = await pairs(t);
  await press(page, "Rehearse");
  await assertDrawn(page);
  assert.match(await text(page, "#main h2"), /simulated/);
  assert.ok(
    (await results(page)).every(({ answer }) => answer === "simulated"),
  );
  await playRound(page, "Alder 0.3\nBirch 0.4");
  assert.deepEqual(await column(page, "Leaderboard", 0), [
    "1. Alder",
    "2. Birch",
  ]);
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
  await playRound(page, "Birch 0.4\nAlder 0.3");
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
