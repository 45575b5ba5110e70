// The room's screen of results: every student by name, in alphabetical pages.
import type { Results, StudentResult } from "../../build/wasm/luce.js";
import { button, h, refill } from "../dom";
import type { Store } from "../state/store";
import { play } from "../state/game";
import { alphabetical, showStudents } from "./students";

/** A page is split into two tables only if it has more rows than this. */
const MOST_IN_ONE_TABLE = 10;

function mark(succeeded: boolean): HTMLElement {
  const label = succeeded ? "Succeeded" : "Failed";
  return h(
    "span",
    { class: label.toLowerCase(), role: "img", "aria-label": label },
    succeeded ? "✓" : "✗",
  );
}

function row(
  store: Store,
  student: StudentResult,
  teammates: number,
): HTMLElement {
  const { name, place, succeeded, teammatesSucceeded, pay } = student;
  const heading = h("th", { scope: "row", title: name }, name);
  // This is a short cut for the mouse. The Students button does the same.
  if (place !== null)
    heading.addEventListener("click", () => showStudents(store, place));
  const others =
    teammates === 1
      ? mark(teammatesSucceeded === 1)
      : `${teammatesSucceeded} of ${teammates}`;
  return h(
    "tr",
    {},
    heading,
    h("td", {}, mark(succeeded)),
    teammates > 0 && h("td", {}, others),
    h("td", {}, pay),
  );
}

function table(
  store: Store,
  students: StudentResult[],
  teammates: number,
): HTMLElement {
  const others = teammates === 1 ? ["Partner"] : teammates ? ["Others"] : [];
  const headings = ["Student", "You", ...others, "Pay"];
  const label = `Results from ${students[0]?.name} to ${students.at(-1)?.name}`;
  return h(
    "table",
    { "aria-label": label },
    h(
      "thead",
      {},
      h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text))),
    ),
    h("tbody", {}, ...students.map((one) => row(store, one, teammates))),
  );
}

function pager(store: Store, page: number, pages: number): HTMLElement {
  const turn = (label: string, forward: boolean): HTMLElement =>
    button(
      forward ? "›" : "‹",
      () => store.edit(play({ kind: "step", forward }), "screen"),
      {
        "aria-label": label,
        "data-key": label,
        disabled: page === (forward ? pages - 1 : 0),
      },
    );
  return h(
    "div",
    { class: "pager" },
    turn("Previous page", false),
    `Page ${page + 1} of ${pages}`,
    turn("Next page", true),
  );
}

function screen(store: Store, results: Results): HTMLElement[] {
  const { title, summary, teammates, students, page, perPage } = results;
  const pages = Math.ceil(students.length / perPage);
  const shown = alphabetical(students)
    .slice(page * perPage)
    .slice(0, perPage);
  const half = Math.ceil(shown.length / 2);
  const parts =
    shown.length > MOST_IN_ONE_TABLE
      ? [shown.slice(0, half), shown.slice(half)]
      : [shown];
  return [
    h("header", {}, h("h2", {}, title), pages > 1 && pager(store, page, pages)),
    h(
      "div",
      { class: "tables" },
      ...parts
        .filter((part) => part.length > 0)
        .map((part) => table(store, part, teammates)),
    ),
    h("p", {}, `✓ is a success. ${summary}`),
  ];
}

/** Returns a function that shows a round's results in `parent`, or hides it if there are none. */
export function mountResults(
  parent: HTMLElement,
  store: Store,
): (results: Results | null) => void {
  let shown = "";
  return (results) => {
    const wanted = JSON.stringify(results);
    if (wanted === shown) return;
    shown = wanted;
    parent.hidden = !results;
    refill(parent, results ? screen(store, results) : []);
  };
}
