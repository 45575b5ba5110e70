// The contract as columns of money. Each amount is a block, and one that can be dragged has a handle at its edge.
import type { Columns, Stack } from "../../build/wasm/luce.js";
import { h, setAria, setText } from "../dom";
import type { Store } from "../state/store";
import type { Cast } from "./cast";
import { edgeOf, listenToColumn, type Column } from "./column-drag";
import { Contest } from "./contest";
import { Piles } from "./piles";

/** A block that is lower than this many pixels has no room for its amount, which then goes on its handle. */
const LOWEST_LABELLED = 40;

const percent = (part: number): string => `${100 * part}%`;

/** Columns with the same outline can show each other's numbers. */
const outlineOf = ({ stacks, dragging }: Columns): string =>
  [dragging, ...stacks.map(({ slabs }) => slabs.length)].join();

class ColumnView implements Column {
  readonly element: HTMLElement;
  readonly stack: HTMLElement;
  readonly handles: HTMLElement[];
  private readonly blocks: HTMLElement[];
  private readonly name = h("div", { class: "outcome-name" });
  private readonly kept = h("div", { class: "kept" });
  private height = 0;

  constructor(
    store: Store,
    public shown: Stack,
    public all: Columns,
  ) {
    const { slabs, outcome } = shown;
    const each = (name: string, more = {}): HTMLElement[] =>
      slabs.map(({ agent }) =>
        h("div", { class: `${name} agent-${agent ?? "none"}`, ...more }),
      );
    const marks = outcome === null ? [] : each("mark");
    marks.forEach(({ classList }, agent) =>
      classList.toggle("succeeded", !!((outcome! >> agent) & 1)),
    );
    this.blocks = each("pay");
    this.handles = each("handle", {
      role: "slider",
      tabindex: 0,
      "aria-orientation": "vertical",
      "aria-valuemin": 0,
      "aria-valuemax": 100,
      "aria-describedby": "keys-handle",
    });
    const blocks = h("div", { class: "blocks" }, this.kept, ...this.blocks);
    this.stack = h("div", { class: "stack" }, blocks, ...this.handles);
    this.element = h(
      "div",
      { class: "outcome", role: "group" },
      h("div", { class: "marks", "aria-hidden": "true" }, ...marks),
      this.name,
      this.stack,
    );
    listenToColumn(store, this);
    new ResizeObserver(([entry]) => {
      this.height = entry?.contentRect.height ?? 0;
      this.show(this.shown, this.all);
    }).observe(this.stack);
  }

  show(stack: Stack, all: Columns): void {
    [this.shown, this.all] = [stack, all];
    const { slabs, name, kept } = stack;
    setAria(this.element, "label", name);
    setText(this.name, name);
    this.stack.classList.toggle(
      "fixed",
      slabs.every(({ handle }) => !handle),
    );
    slabs.forEach((slab, k) => {
      const [block, handle] = [this.blocks[k]!, this.handles[k]!];
      const fits =
        slab.height * this.height >= LOWEST_LABELLED / (slab.handle ? 1 : 3);
      block.style.bottom = percent(slab.bottom);
      block.style.height = percent(slab.height);
      setText(block, fits ? slab.amount : "");
      handle.hidden = !slab.handle;
      handle.style.bottom = percent(edgeOf(slab));
      setText(handle, fits ? "" : slab.amount);
      setAria(handle, "label", slab.handle);
      setAria(handle, "valuenow", String(Math.round(100 * slab.height)));
      setAria(handle, "valuetext", slab.amount);
    });
    const [from = 0, to = 1] = slabs.slice(-2).map(edgeOf);
    this.kept.style.bottom = percent(from);
    this.kept.style.height = percent(Math.max(to - from, 0));
    setText(
      this.kept,
      (to - from) * this.height >= LOWEST_LABELLED ? kept : "",
    );
  }
}

export class ColumnsView {
  readonly title = "Who is paid what";
  readonly element: HTMLElement;
  private readonly row = h("div", { class: "outcomes" });
  private readonly efforts = h("span");
  private readonly piles = new Piles();
  private readonly contest: Contest;
  private views: ColumnView[] = [];
  private outline = "";

  constructor(
    private readonly store: Store,
    cast: Cast,
  ) {
    this.contest = new Contest((acts, outcome) => {
      cast.play(acts);
      this.piles.choose(outcome);
      for (const { element, shown } of this.views) {
        const isDecided = outcome !== undefined && shown.outcome !== null;
        element.classList.toggle("happened", shown.outcome === outcome);
        element.classList.toggle(
          "passed-over",
          isDecided && shown.outcome !== outcome,
        );
      }
    });
    const advice =
      "Each column is one way that things can end, and the dots show how many of 100 contests end so. Drag a handle to change an agent’s pay there. Under this contract, ";
    this.element = h(
      "section",
      { id: "columns", "aria-label": this.title, hidden: true },
      h("div", { class: "figure-head" }, h("h2", {}, this.title)),
      this.row,
      this.piles.element,
      this.contest.element,
      h("p", { class: "advice" }, advice, this.efforts),
    );
  }

  show(columns: Columns | null): void {
    this.element.hidden = !columns;
    if (!columns) return;
    const { stacks, dragging } = columns;
    if (this.outline !== outlineOf(columns)) {
      this.outline = outlineOf(columns);
      this.views = stacks.map(
        (stack) => new ColumnView(this.store, stack, columns),
      );
      this.row.replaceChildren(...this.views.map(({ element }) => element));
      this.row.dataset["dragging"] = dragging;
      this.row.classList.toggle("many", stacks.length > 4);
    }
    this.views.forEach((view, k) => view.show(stacks[k]!, columns));
    setText(this.efforts, columns.efforts);
    this.piles.show(columns);
    this.contest.show(columns);
  }
}
