// The numbers beside the figures. A block is rebuilt only when its outline changes.
import type { Block, Column } from "../../build/wasm/luce.js";
import { button, h, refill, setText } from "../dom";
import { solve } from "../engine/solver";
import { setProse } from "../glossary";
import { longTable, type Row } from "../long-table";
import { attempt, copyText } from "../notices";
import { agentName, FEW } from "../state/state";
import type { Store } from "../state/store";

export const cellText = (
  { values, texts, decimals, adaptive }: Column,
  row: number,
): string =>
  texts[row] ??
  solve((wasm) => wasm.forCell(values[row] ?? 0, decimals, adaptive));

const hasMillions = ({ values }: Column): boolean =>
  values.some((value) => Math.abs(value) >= 1e6);

function outline({
  title,
  note,
  layer,
  facts,
  columns,
  actions,
  rows,
  quotation,
}: Block): string {
  return [
    title,
    note,
    layer,
    facts.length,
    columns.length,
    columns[0]?.values.length,
    rows.length,
    actions.length,
    quotation.length,
  ].join();
}

interface BlockView {
  element: HTMLElement;
  outline: string;
  show(block: Block): void;
}

function blockView(store: Store, first: Block): BlockView {
  let [block, filled] = [first, false];
  const updates: (() => void)[] = [];
  const live = <N extends Node>(node: N, text: () => string | undefined): N => {
    updates.push(() => setText(node, text() ?? ""));
    return node;
  };
  const prose = (
    node: HTMLElement,
    text: () => string | undefined,
  ): HTMLElement => {
    // A sponsor's screen has no terms of the trade to define.
    const set = store.state.options.view === "prize" ? setText : setProse;
    updates.push(() => set(node, text() ?? ""));
    return node;
  };
  const quoted = (): HTMLElement[] => {
    const lines = h(
      "blockquote",
      { class: "quotation", tabindex: 0 },
      ...block.quotation.map((_, k) => live(h("p"), () => block.quotation[k])),
    );
    const copy = (): void => void copyText(block.quotation.join("\n"), lines);
    return [
      lines,
      h(
        "div",
        { class: "actions" },
        button("Copy the rules", copy, { class: "primary" }),
      ),
    ];
  };
  const title = block.title !== "" && h("h2", {}, block.title);
  const body = h(
    "div",
    { class: block.note ? "block note" : "block" },
    !block.folded && title,
    ...(block.quotation.length > 0 ? quoted() : []),
    prose(h("p"), () => block.text),
  );
  const element = block.folded
    ? h(
        "details",
        { class: block.layer === "numbers" && "all" },
        h("summary", {}, block.title),
        body,
      )
    : body;

  const count = block.columns[0]?.values.length ?? 0;
  if (count > 0) {
    const byAgent = block.rows.length === 0;
    const makeRow = (index: number): Row => {
      const name = h("th", {
        scope: "row",
        class: byAgent && count <= FEW && `keyed agent-${index}`,
      });
      const cells = block.columns.map(() => h("td"));
      const update = (): void => {
        setText(
          name,
          block.rows[index] ?? agentName(store.state.scenario, index),
        );
        block.columns.forEach(
          (column, k) => cells[k] && setText(cells[k], cellText(column, index)),
        );
      };
      return { element: h("tr", {}, name, ...cells), update };
    };
    const headings = [
      new Text(byAgent ? "Agent" : block.corner),
      ...block.columns.map((_, k) =>
        prose(h("span"), () => block.columns[k]?.title),
      ),
    ];
    const table = longTable(block.title, headings, count, makeRow);
    updates.push(table.update, () =>
      table.element.classList.toggle(
        "dense",
        block.columns.length > 2 && block.columns.some(hasMillions),
      ),
    );
    body.append(table.element);
  }
  const fact = (_: unknown, k: number): HTMLElement =>
    h(
      "div",
      {},
      prose(h("dt"), () => block.facts[k]?.label),
      live(h("dd"), () => block.facts[k]?.text),
    );
  if (block.facts.length > 0)
    body.append(
      h("dl", { class: block.leads && "leads" }, ...block.facts.map(fact)),
    );
  const action = (_: unknown, k: number): HTMLElement => {
    const act = (): void =>
      attempt(() => block.actions[k] && store.edit(block.actions[k].edit));
    return live(
      button("", act, {
        class:
          block.leads || block.title === ""
            ? "link"
            : block.actions.length <= 2 && k === 0 && "primary",
        "data-key": `${block.layer}.${k}`,
      }),
      () => block.actions[k]?.label,
    );
  };
  if (block.actions.length > 0)
    body.append(h("div", { class: "actions" }, ...block.actions.map(action)));
  element.addEventListener("toggle", () =>
    updates.forEach((update) => update()),
  );
  return {
    element,
    outline: outline(block),
    show(next): void {
      block = next;
      if (!block.folded || element.hasAttribute("open") || !filled)
        for (const update of updates) update();
      filled = true;
    },
  };
}

/** Returns a function that shows a report's blocks in `parent`. */
export function mountReport(
  parent: HTMLElement,
  store: Store,
): (blocks: Block[]) => void {
  let views: BlockView[] = [];
  return (blocks) => {
    const spare = [...views];
    const next = blocks.map((block) => {
      const same = spare.findIndex((view) => view.outline === outline(block));
      const view =
        (same < 0 ? undefined : spare.splice(same, 1)[0]) ??
        blockView(store, block);
      view.show(block);
      return view;
    });
    if (
      next.length !== views.length ||
      next.some((view, k) => view !== views[k])
    )
      refill(
        parent,
        next.map((view) => view.element),
      );
    views = next;
  };
}
