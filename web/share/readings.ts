// Asking which way to read a table whose numbers, such as 1,500, can be read in two.
import type { AgentTable } from "../../build/wasm/luce.js";
import { closeDialog, openDialog } from "../dialog";
import { button, h, messageOf } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";

/** Offers both readings, and says whether there are two. If not, `error` has another cause. */
export function chooseReading(
  bytes: Uint8Array,
  error: unknown,
  take: (table: AgentTable) => void,
): boolean {
  const [, cell] = /: "(.*)" is ambiguous;/.exec(messageOf(error)) ?? [];
  if (cell === undefined) return false;
  const digits = cell.replace(/\D/g, "");
  const reading = (comma: boolean): HTMLElement => {
    const value = Number(digits) / (cell.includes(",") === comma ? 1000 : 1);
    const choose = (): void => {
      closeDialog();
      take(solve((wasm) => wasm.readAgents(bytes, comma)));
    };
    return button(`${value} (decimal ${comma ? "comma" : "point"})`, () =>
      attempt(choose, "Nothing was imported. "),
    );
  };
  openDialog(
    "Which number is meant?",
    h(
      "p",
      {},
      `The table has “${cell}”, and nothing in it shows which mark is the decimal one. Your choice holds for the whole table.`,
    ),
    h("div", { class: "actions" }, reading(false), reading(true)),
  );
  return true;
}
