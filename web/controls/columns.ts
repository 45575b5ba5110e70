// The contract as a column of money for each outcome. Each agent's pay is a block, with a handle at its edge.
import type { Columns, OutcomeColumn } from "../../build/wasm/luce.js";
import { h, setAria, setText } from "../dom";
import type { Store } from "../state/store";
import { hasHandle, listenToColumn, type Column } from "./column-drag";
import { Contest } from "./contest";

/** A block that is lower than this many pixels has no room for its amount, which then goes on its handle. */
const LOWEST_LABELLED = 40;

const percent = (part: number): string => `${100 * part}%`;

/** Returns the bottom of each agent's block. The last agent's hangs from the top, and the others stand on each other. */
function bottomsOf({ payouts }: OutcomeColumn): number[] {
  let floor = 0;
  return payouts.map(({ share }, agent) =>
    agent === payouts.length - 1 ? 1 - share : (floor += share) - share,
  );
}

class ColumnView implements Column {
  readonly element: HTMLElement;
  readonly stack: HTMLElement;
  readonly handles: HTMLElement[];
  private readonly badges: HTMLElement[];
  private readonly blocks: HTMLElement[];
  private readonly name = h("div", { class: "outcome-name" });
  private readonly kept = h("div", { class: "kept" });
  private readonly chance = h("div", { class: "chance" });
  /** Where each agent's handle is, from 0 at the bottom to 1 at the top. */
  edges: number[] = [];
  private height = 0;

  constructor(
    store: Store,
    public shown: OutcomeColumn,
    public dragging: Columns["dragging"],
  ) {
    const each = (name: string, more = {}): HTMLElement[] =>
      shown.payouts.map((_, agent) =>
        h("div", { class: `${name} agent-${agent}`, ...more }),
      );
    this.badges = each("mark");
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
      h("div", { class: "marks", "aria-hidden": "true" }, ...this.badges),
      this.name,
      this.stack,
      this.chance,
    );
    listenToColumn(store, this);
    new ResizeObserver(([entry]) => {
      this.height = entry?.contentRect.height ?? 0;
      this.show(this.shown, this.dragging);
    }).observe(this.stack);
  }

  show(column: OutcomeColumn, dragging: Columns["dragging"]): void {
    [this.shown, this.dragging] = [column, dragging];
    const { payouts, name, chanceText, kept } = column;
    const [bottoms, last] = [bottomsOf(column), payouts.length - 1];
    this.edges = payouts.map(
      ({ share }, agent) => bottoms[agent]! + (agent === last ? 0 : share),
    );
    setAria(this.element, "label", name);
    setText(this.name, name);
    setText(this.chance, chanceText);
    payouts.forEach(({ succeeded, share, amount, label }, agent) => {
      const [block, handle] = [this.blocks[agent]!, this.handles[agent]!];
      const fits = share * this.height >= LOWEST_LABELLED;
      this.badges[agent]!.classList.toggle("succeeded", succeeded);
      block.style.bottom = percent(bottoms[agent]!);
      block.style.height = percent(share);
      setText(block, fits ? amount : "");
      handle.hidden = !hasHandle(this, agent);
      handle.style.bottom = percent(this.edges[agent]!);
      setText(handle, fits ? "" : amount);
      setAria(handle, "label", label);
      setAria(handle, "valuenow", String(Math.round(100 * share)));
      setAria(handle, "valuetext", amount);
    });
    const [from = 0, to = 1] = this.edges.slice(-2);
    this.kept.style.bottom = percent(from);
    this.kept.style.height = percent(Math.max(to - from, 0));
    const keeper = last === 1 ? "you keep" : "keep";
    const fits = (to - from) * this.height >= LOWEST_LABELLED;
    setText(this.kept, fits ? `${keeper} ${kept}` : "");
  }
}

export class ColumnsView {
  readonly title = "Who is paid what";
  readonly element: HTMLElement;
  private readonly row = h("div", { class: "outcomes" });
  private readonly efforts = h("span");
  private readonly contest = new Contest();
  private views: ColumnView[] = [];

  constructor(private readonly store: Store) {
    const advice =
      "Each column is one way that things can end. Drag a handle to change an agent’s pay there. Under this contract, ";
    this.element = h(
      "section",
      { id: "columns", "aria-label": this.title, hidden: true },
      h("div", { class: "figure-head" }, h("h2", {}, this.title)),
      this.row,
      this.contest.element,
      h("p", { class: "advice" }, advice, this.efforts),
    );
  }

  show(columns: Columns | null): void {
    this.element.hidden = !columns;
    if (!columns) return;
    const { outcomes, dragging } = columns;
    if (this.views.length !== outcomes.length) {
      this.views = outcomes.map(
        (one) => new ColumnView(this.store, one, dragging),
      );
      this.row.replaceChildren(...this.views.map(({ element }) => element));
    }
    this.row.dataset["dragging"] = dragging;
    this.row.classList.toggle("many", outcomes.length > 4);
    this.views.forEach((view, k) => view.show(outcomes[k]!, dragging));
    setText(this.efforts, columns.efforts);
    this.contest.show(
      columns,
      this.views.map(({ element }) => element),
    );
  }
}
