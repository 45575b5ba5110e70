// A table that scrolls over any number of rows, and keeps only those in sight in the document.
import { h } from "./dom";

export interface Row {
  element: HTMLTableRowElement;
  update: () => void;
}

export interface LongTable {
  element: HTMLElement;
  update: () => void;
}

/** Up to this many rows are all shown. */
const SHORT = 16;
/** Nine rows show at a time, and the keyboard needs one more at each end. */
const WINDOW = 12;

export function longTable(
  name: string,
  headings: Node[],
  count: number,
  makeRow: (index: number) => Row,
): LongTable {
  const rows = new Map<number, Row>();
  const long = count > SHORT;
  const gap = (): HTMLElement =>
    h("tr", { class: "gap", "aria-hidden": "true" });
  const [above, below] = [gap(), gap()];
  const body = h("tbody", {}, long && above, long && below);
  const head = h(
    "tr",
    { "aria-rowindex": long && 1 },
    ...headings.map((text) => h("th", { scope: "col" }, text)),
  );
  const table = h(
    "table",
    { "aria-label": name, "aria-rowcount": long && count + 1 },
    h("thead", {}, head),
    body,
  );
  const element = h(
    "div",
    { class: long ? "scroller long" : "scroller", tabindex: 0 },
    table,
  );

  function show(
    first: number,
    height: number,
    size = long ? WINDOW : SHORT,
  ): void {
    const end = Math.min(count, first + size);
    const kept = Math.min(
      ...[...rows.keys()].filter((index) => index >= first && index < end),
    );
    for (const [index, row] of rows)
      if (index < first || index >= end) {
        row.element.remove();
        rows.delete(index);
      }
    for (let index = first; index < end; index++) {
      if (rows.has(index)) continue;
      const row = makeRow(index);
      if (long) row.element.setAttribute("aria-rowindex", String(index + 2));
      rows.set(index, row);
      row.update();
      const next = index < kept ? rows.get(kept)?.element : undefined;
      body.insertBefore(row.element, next ?? (long ? below : null));
    }
    above.style.height = `${first * height}px`;
    below.style.height = `${(count - end) * height}px`;
  }

  show(0, 30);
  if (long)
    element.addEventListener("scroll", () => {
      const height =
        Math.min(
          ...[...rows.values()].map((row) => row.element.offsetHeight),
        ) || 30;
      show(
        Math.max(
          0,
          Math.min(count - WINDOW, Math.floor(element.scrollTop / height) - 1),
        ),
        height,
      );
    });
  element.addEventListener("unroll", () => show(0, 0, count));
  const note =
    long &&
    h(
      "p",
      { class: "rows-note" },
      `${count.toLocaleString("en")} rows: scroll the table for the rest.`,
    );
  return {
    element: h("div", {}, element, note),
    update: () => rows.forEach((row) => row.update()),
  };
}
