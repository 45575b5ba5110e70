// The Play view, alone and as a class, and the layers of a view.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  afterFrames,
  assertAccessible,
  assertDrawn,
  column,
  eventually,
  field,
  link,
  pixels,
  openMenu,
  press,
  saved,
  settled,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

async function playClass(page, rows) {
  await field(page, "The class’s answers").fill(rows.join("\n"));
  await press(page, "Play a round");
}

const results = async (page) =>
  String(await saved(page, "Results (CSV)"))
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));

test("rounds are played from the keyboard, without motion if asked, and a link restores them", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "play"), {
    reducedMotion: "reduce",
  });
  await field(page, "Your effort").fill("0.3");
  await page.getByRole("button", { name: "Play a round" }).press("Enter");
  await settled(page);
  const drawn = await pixels(page);
  await afterFrames(page);
  assert.equal(await pixels(page), drawn);
  for (let k = 0; k < 2; k++) {
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
  }
  await eventually(async () =>
    assert.match(await text(page, "#main figcaption"), /best response, 0\.435/),
  );
  await assertAccessible(page);
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).options.play.turns, [
      [0.3, 1],
      [0.3, 1000],
    ]),
  );
  const again = await site.open(t, new URL(page.url()).hash);
  assert.equal(await text(again, "#aside"), await text(page, "#aside"));
});

test("a class of 300 pastes and plays, and its names stay out of the link until asked for", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "play"));
  await page.getByLabel("Who plays").first().selectOption("class");
  await page.getByLabel("Teams", { exact: true }).selectOption("one");
  const rows = Array.from(
    { length: 300 },
    (_, i) =>
      `2026-03-02 10:15:00\tStudent ${i}\t${["0.3", "0,3", "30%"][i % 3]}`,
  );
  await playClass(page, [
    "Timestamp\tYour name\tEffort",
    ...rows,
    "2026-03-02 10:16:00\tSTUDENT 7\t0.9",
    "2026-03-02 10:17:00\t<b>Eve</b>\tlots",
  ]);
  assert.match(await text(page, ".answers .note"), /Row 303 \(“<b>Eve<\/b>”\)/);
  await assertDrawn(page);
  await assertAccessible(page);
  await page.getByLabel("Contract", { exact: true }).selectOption("piece-rate");
  await playClass(page, ["Student 1\t0", "Student 2\t0"]);
  assert.deepEqual(await column(page, "Rounds"), ["0.302", "0.000"]);

  const [head, ...lines] = await results(page);
  const values = (name, round) =>
    lines
      .filter((line) => line[0] === round)
      .map((line) => Number(line[head.indexOf(name)]));
  assert.equal(lines.length, 302);
  assert.equal(values("effort", "1")[7], 0.9);
  assert.ok(Math.abs(values("pay", "1").reduce((a, b) => a + b) - 1) < 1e-12);
  assert.deepEqual(values("pay", "2"), [0, 0]);

  await eventually(() =>
    assert.equal(unpacked(page.url()).options.play.class.length, 2),
  );
  assert.doesNotMatch(JSON.stringify(unpacked(page.url())), /Student \d/);
  await page.getByLabel("Put the names into links").check();
  await eventually(() =>
    assert.match(JSON.stringify(unpacked(page.url())), /Student 299/),
  );
});

test("a hidden layer leaves the figure, its description, its exports and its link's figure", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  const traces = async (tab) => {
    await press(tab, "Export");
    const texts = [
      String(await saved(tab, "SVG")),
      String(await saved(tab, "CSV")),
    ];
    await tab.keyboard.press("Escape");
    await press(tab, "Data");
    texts.push(await tab.getByRole("dialog").innerText());
    await tab.keyboard.press("Escape");
    texts.push(await tab.locator("#main figure").ariaSnapshot());
    return texts.map((one) => /frontier|without lowering/i.test(one));
  };
  assert.deepEqual(await traces(page), [true, true, true, true]);
  await openMenu(page);
  await page.locator("#show summary").click();
  for (const name of [/^Maximal frontier/, "Control: Budget"])
    await page.getByRole("checkbox", { name }).uncheck();
  await assertAccessible(page);
  await page.keyboard.press("Escape");
  await eventually(() =>
    assert.equal(unpacked(page.url()).options.hidden.length, 2),
  );
  for (const tab of [page, await site.open(t, new URL(page.url()).hash)]) {
    assert.deepEqual(await traces(tab), [false, false, false, false]);
    assert.ok(await field(tab, "Budget").isHidden());
  }
});

test("a saved link with rounds and layers shows the same game", async (t) => {
  const page = await site.open(
    t,
    readFileSync(
      new URL("saved/v1-play-link.txt", import.meta.url),
      "utf8",
    ).trim(),
  );
  assert.deepEqual(await column(page, "Rounds", 2), [
    "no",
    "yes",
    "no",
    "no",
    "no",
    "no",
  ]);
  assert.ok(await field(page, "Budget").isHidden());
});
