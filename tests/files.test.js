import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  column,
  efforts,
  eventually,
  field,
  settled,
  showView,
  spread,
  VIEWS,
  link,
  press,
  saved,
  team,
  unfold,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const NAMES = ["<b>R&D_50%</b>", "=1+1"];
const named = team([2, 3]);
named.agents.forEach((agent, i) => (agent.name = NAMES[i]));

const pick = (page, buffer) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name: "file.csv", mimeType: "text/csv", buffer });

test("names stay text in the page and in every export", async (t) => {
  const page = await site.open(t, link(named));
  assert.deepEqual(await column(page, "Equilibrium", 0), NAMES);
  assert.equal(await page.locator("main b").count(), 0);
  await press(page, "Data");
  assert.match(
    await page.getByRole("dialog").innerText(),
    /Equilibrium\s+0\.4348\s+0\.2609/,
  );
  await press(page, "Close");
  await press(page, "Export");
  assert.equal((await saved(page, "PNG")).readUInt32BE(16), 1920);
  const texts = (svg) =>
    [
      ...new DOMParser()
        .parseFromString(svg, "image/svg+xml")
        .querySelectorAll("text"),
    ].map((node) => node.textContent.trim());
  const inert = await site.blank(t);
  assert.ok(
    (await inert.evaluate(texts, String(await saved(page, "SVG")))).includes(
      `${NAMES[0]}’s effort, p₁`,
    ),
  );
  assert.ok(
    String(await saved(page, "TikZ")).includes(
      String.raw`\textless{}b\textgreater{}R\&D\_50\%`,
    ),
  );
  const csv = String(await saved(page, "CSV"));
  assert.match(csv, /Equilibrium,0\.434782608695/);
  await press(page, "Close");
  await press(page, "Files");
  for (const table of [csv, String(await saved(page, "Results (CSV)"))]) {
    assert.match(table, /'=1\+1/);
    assert.doesNotMatch(table, /(^|,)"?=/m);
  }
  assert.deepEqual(
    luce.importAgents(await saved(page, "Agents (CSV)")).agents,
    named.agents,
  );
  const json = await saved(page, "Scenario (JSON)");
  await press(page, "Close");
  await press(page, "Reset");
  await press(page, "Files");
  await pick(page, json);
  await eventually(async () =>
    assert.deepEqual(await column(page, "Equilibrium", 0), NAMES),
  );
});

test("tables come in by picker, drop and paste, and a wrong one changes nothing", async (t) => {
  const page = await site.open(t);
  const arrives = (names) =>
    eventually(async () =>
      assert.deepEqual(await column(page, "Equilibrium", 0), names),
    );
  await press(page, "Files");
  await pick(
    page,
    Buffer.from(
      "\ufeffOur labs\r\n\r\nName;Cost\r\nÅ;2,00 €\r\nB;3,00 €\r\n",
      "utf16le",
    ),
  );
  await arrives(["Å", "B"]);
  const send = (type, cells) =>
    page.evaluate(
      ([type, cells]) => {
        const data = new DataTransfer();
        if (type === "drop") data.items.add(new File([cells], "agents.csv"));
        else data.setData("text/plain", cells);
        dispatchEvent(
          type === "drop"
            ? new DragEvent(type, { dataTransfer: data })
            : new ClipboardEvent(type, { clipboardData: data }),
        );
      },
      [type, cells],
    );
  await send("drop", "name,cost\nC,2\nD,3\n");
  await arrives(["C", "D"]);
  await send("paste", "name\tcost\nE\t2\nF\t3\n");
  await arrives(["E", "F"]);
  await send("paste", "name\tcost\nG\t2\nH\tmuch\n");
  assert.match(await page.getByRole("alert").innerText(), /row 3.*cost.*much/);
  assert.deepEqual(await efforts(page), ["0.4348", "0.2609"]);
});

test("a link of format version 1 opens whole", async (t) => {
  const fragment = readFileSync(
    new URL("saved/v1-link.txt", import.meta.url),
    "utf8",
  ).trim();
  const page = await site.open(t, fragment);
  assert.equal(await page.getByRole("alert").count(), 0);
  await press(page, "Share");
  // A shared link leaves out defaults, and the reader's guesses.
  const expected = unpacked(fragment);
  delete expected.options.selected;
  delete expected.lesson.guess;
  expected.lesson.inLessonUnits = true;
  assert.deepEqual(
    unpacked(await page.getByRole("textbox", { name: "Link" }).inputValue()),
    expected,
  );
  // The guess is kept, and the address has it among the marks.
  await page.keyboard.press("Escape");
  await press(page, "Reset step");
  await eventually(() =>
    assert.deepEqual(unpacked(page.url()).lesson.marks, [{}, { guess: 1 }]),
  );
});

test("an ambiguous number is offered both ways, and broken JSON is called that", async (t) => {
  const page = await site.open(t);
  for (const [choice, cost] of [
    ["1500 (decimal point)", "1500"],
    ["1.5 (decimal comma)", "1.5"],
  ]) {
    await press(page, "Files");
    await pick(page, Buffer.from("name\tcost\nA\t1,500\nB\t2\n"));
    await press(page, choice);
    assert.equal(await field(page, "Cost of A").inputValue(), cost);
  }
  await press(page, "Files");
  for (const [json, cause] of [
    ['{"budget": 1, "agents": [', /not valid JSON/],
    ['{"version": [1], "budget": 1}', /version must be/],
    ['"budget": 1}', /not valid JSON/],
  ]) {
    await pick(page, Buffer.from(json));
    await eventually(async () =>
      assert.match(await page.getByRole("alert").innerText(), cause),
    );
  }
});

const rowsOf = (csv) =>
  String(csv)
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));

test("the payments' chances sum to 1, and results are plain numbers at full precision", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "risk"));
  await press(page, "Export");
  const rows = rowsOf(await saved(page, "CSV"));
  for (const name of ["Luce", "Piece rate", "Bonus pool"]) {
    const total = rows
      .filter((row) => row[0] === name)
      .reduce((sum, row) => sum + Number(row.at(-1)), 0);
    assert.ok(Math.abs(total - 1) < 1e-12, `${name}: ${total}`);
  }
  for (const scenario of [team([2, 3]), team(spread(400))]) {
    const tab = await site.open(t, link(scenario));
    for (const view of VIEWS) {
      // Milestones refuses so many agents, as milestones.test.js checks.
      if (view === "Milestones" && scenario.agents.length === 400) continue;
      await showView(tab, view);
      await settled(tab);
      await press(tab, "Files");
      const values = rowsOf(await saved(tab, "Results (CSV)"))
        .filter((row) => row[2] !== "Remark")
        .map((row) => row[3]);
      assert.deepEqual(
        values.filter(
          (value) => /^[−\d]/.test(value) && Number.isNaN(Number(value)),
        ),
        [],
        view,
      );
      if (view === "Equilibrium")
        assert.ok(
          values.includes(
            String(luce.equilibria(scenario).equilibria[0].value),
          ),
        );
      await press(tab, "Close");
    }
  }
});

test("long names get a key in every export, and TikZ has named colours, styles and mathematics", async (t) => {
  const crowd = team(spread(8));
  crowd.agents.forEach(
    (agent, i) => (agent.name = `Wałęsa Institute ${"ABCDEFGH"[i]}`),
  );
  const page = await site.open(t, link(crowd));
  await press(page, "Export");
  for (const format of ["SVG", "TikZ"])
    assert.match(String(await saved(page, format)), /8: Wałęsa Institute H/);
  assert.match(String(await saved(page, "TikZ")), /^% !TeX program = lualatex/);

  const pair = await site.open(t, link(team([2, 3])));
  await press(pair, "Export");
  const tex = String(await saved(pair, "TikZ"));
  assert.match(tex, /\n% Maximal frontier\n\\addplot\[luce maximal frontier\]/);
  assert.match(tex, /xlabel=\{Agent 1's effort, \$p_1\$\}/);
  assert.doesNotMatch(tex, /rgb,255|lualatex/);
  assert.equal(tex.match(/\{Equilibrium\}/g).length, 1);
});

test("a table keeps the budget and the price, and the generator names the page's own limit", async (t) => {
  const page = await site.open(
    t,
    link(team([200, 300], { budget: 100, payPrice: 0.5 })),
  );
  await press(page, "Files");
  await pick(page, Buffer.from("name,cost\nA,400\nB,600\n"));
  await page
    .getByText("The budget and the price of pay stay as they were.")
    .waitFor();
  await eventually(() => {
    const { budget, payPrice, agents } = unpacked(page.url()).scenario;
    assert.deepEqual([budget, payPrice, agents[0].name], [100, 0.5, "A"]);
  });
  await unfold(page);
  await field(page, "Number of agents").fill("200000");
  await press(page, "Generate");
  await page.getByText("Number of agents must be at most 10,000.").waitFor();
});

test("TikZ for a slide is low enough for Beamer, and its labels may have several lines", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Export");
  const tex = String(await saved(page, "TikZ for a slide"));
  // A 16:9 slide has about 210 pt under its title, and the x-axis's labels take 30 of them.
  assert.ok(Number(/height=([\d.]+)pt/.exec(tex)[1]) < 180);
  assert.match(tex, /yticklabel style=\{align=right\}/);
});
