// The fold "The mathematics". Its formulas are typeset only while it is open.
import type { Line } from "../../build/wasm/luce.js";
import { h } from "../dom";
import { typesetInto } from "../lessons/tex";

function elementOf({ kind, text }: Line): HTMLElement {
  if (kind === "heading") return h("h3", {}, text);
  if (kind === "text") return h("p", {}, text);
  // A long formula scrolls sideways on a phone, which a keyboard must be able to do too.
  return typesetInto(
    h("div", { class: "tex displayed", tabindex: 0 }, text),
    text,
  );
}

/** Returns a function that shows a report's lines in the `fold`. */
export function mountMathematics(fold: HTMLElement): (lines: Line[]) => void {
  const body = fold.appendChild(h("div"));
  let [wanted, shown]: [Line[], Line[]] = [[], []];
  const fill = (): void => {
    if (!fold.hasAttribute("open")) return;
    const old = [...body.children];
    const kept = (line: Line, k: number): Element | undefined =>
      shown[k]?.text === line.text ? old[k] : undefined;
    body.replaceChildren(
      ...wanted.map((line, k) => kept(line, k) ?? elementOf(line)),
    );
    shown = wanted;
  };
  fold.addEventListener("toggle", fill);
  return (lines) => {
    wanted = lines;
    fold.hidden = lines.length === 0;
    fill();
  };
}
