import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  column,
  efforts,
  eventually,
  link,
  press,
  saved,
  team,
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
  assert.deepEqual(
    unpacked(await page.getByRole("textbox", { name: "Link" }).inputValue()),
    unpacked(fragment),
  );
});
