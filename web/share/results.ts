// The numbers beside the figures, as CSV.
import type { Block } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import { agentName, type Scenario } from "../state/state";

const POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** A number past the range of doubles, such as 2.3×10⁴⁰⁰, in the form that programs read. */
const plainPower = (text: string): string =>
  text.replace(
    /×10(.+)$/,
    (_, power: string) =>
      `e${[...power].map((digit) => POWERS.indexOf(digit)).join("")}`,
  );

export function resultsCsv(scenario: Scenario, blocks: Block[]): string {
  const cell = (text: string): string => solve((wasm) => wasm.textCell(text));
  const lines = ["Section,Row,Quantity,Value"];
  for (const { title, text, rows, columns, facts } of blocks) {
    const section = cell(title || "Note");
    const headings = columns.map((column) => cell(column.title));
    columns[0]?.values.forEach((_, row) => {
      const name = cell(
        rows[row] ?? scenario.agents[row]?.name ?? agentName(scenario, row),
      );
      columns.forEach(({ values, texts }, k) =>
        lines.push(
          [
            section,
            name,
            headings[k],
            Number.isFinite(values[row])
              ? values[row]
              : cell(plainPower(texts[row] ?? "")),
          ].join(),
        ),
      );
    });
    for (const { label, text, value } of facts)
      lines.push([section, "", cell(label), value ?? cell(text)].join());
    if (text !== "") lines.push([section, "", "Remark", cell(text)].join());
  }
  return `\ufeff${lines.join("\r\n")}\r\n`;
}
