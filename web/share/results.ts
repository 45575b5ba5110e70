// The numbers beside the figures, as CSV.
import type { Block } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import { agentName, type Scenario } from "../state/state";

const POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const cell = (text: string): string => solve((wasm) => wasm.textCell(text));

/** A number past the range of doubles, such as 2.3×10⁴⁰⁰, in the form that programs read. */
const plainPower = (text: string): string =>
  text.replace(
    /×10(.+)$/,
    (_, power: string) =>
      `e${[...power].map((digit) => POWERS.indexOf(digit)).join("")}`,
  );

/** Returns the cells "Quantity" and "Value" for a result: the number on the screen, with all its digits. */
function result(label: string, value: number | null, shown = ""): string {
  if (value === null || !Number.isFinite(value))
    return `${cell(label)},${cell(plainPower(shown))}`;
  return shown.endsWith("%")
    ? `${cell(`${label} (%)`)},${100 * value}`
    : `${cell(label)},${value}`;
}

export function resultsCsv(scenario: Scenario, blocks: Block[]): string {
  const lines = ["Section,Row,Quantity,Value"];
  for (const { title, text, rows, columns, facts, quotation } of blocks) {
    const section = cell(title || "Note");
    const add = (row: string, cells: string): number =>
      lines.push(`${section},${row},${cells}`);
    quotation.forEach((rule, k) => add(String(k + 1), `Rule,${cell(rule)}`));
    columns[0]?.values.forEach((_, row) => {
      const name = cell(
        rows[row] ?? scenario.agents[row]?.name ?? agentName(scenario, row),
      );
      for (const { title, values, texts } of columns)
        add(name, result(title, values[row] ?? null, texts[row]));
    });
    for (const { label, text, value } of facts)
      add("", result(label, value, text));
    if (text !== "") add("", `Remark,${cell(text)}`);
  }
  return `\ufeff${lines.join("\r\n")}\r\n`;
}
