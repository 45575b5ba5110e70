// Priority tiers as rows of chips, which move by drag, by the arrow keys or by two buttons.
import { arrowOf, button, h, refill } from "../dom";
import { withTerms } from "../glossary";
import { agentName, type State } from "../state/state";
import { onDrag } from "./drag";
import type { Form } from "./form";

const tiersOf = ({ scenario: { contract } }: State): number[] =>
  contract.kind === "luce" ? (contract.tiers ?? []) : [];

export function tierBoard(form: Form): HTMLElement {
  const { store } = form;
  const rows = h("div", { class: "tiers" });
  let chosen = 0;
  let drawn = "";
  const nudge = (direction: number): void =>
    store.edit({ edit: "nudge-tier", agent: chosen, later: direction > 0 });

  /** The tier of the row at this height; above the first row, a new first tier. */
  function tierAt(y: number): number {
    const reached = [...rows.querySelectorAll<HTMLElement>(".tier")].filter(
      (row) => row.getBoundingClientRect().top <= y,
    );
    return Number(reached.at(-1)?.dataset["tier"] ?? 0.5);
  }

  function chip(state: State, index: number, rank: number): HTMLElement {
    const name = agentName(state.scenario, index);
    const choose = (): void => {
      chosen = index;
      draw(store.state);
    };
    const element = button(name, choose, {
      class: `chip agent-${index}`,
      "data-key": `tier.${index}`,
      "aria-pressed": String(index === chosen),
      "aria-label": `${name}, tier ${rank}. Up and down arrows move it`,
    });
    element.addEventListener("keydown", (event) => {
      const direction = arrowOf(event)?.[1];
      if (!direction) return;
      event.preventDefault();
      chosen = index;
      nudge(direction);
    });
    onDrag(store, element, ({ clientY }) => ({
      move: (dx, dy) => (element.style.translate = `${dx}px ${dy}px`),
      drop(_, dy): void {
        // A short move is a click, which chooses the chip.
        if (Math.abs(dy) < 8) return;
        chosen = index;
        store.edit({ edit: "tier", agent: index, tier: tierAt(clientY + dy) });
      },
      end: () => (element.style.translate = ""),
    }));
    return element;
  }

  function draw(state: State): void {
    const tiers = tiersOf(state);
    const look = JSON.stringify([
      tiers,
      chosen,
      state.scenario.agents.map(({ name }) => name),
    ]);
    if (look === drawn) return;
    drawn = look;
    const order = [...new Set(tiers)].sort((a, b) => a - b);
    const row = (tier: number, rank: number): HTMLElement => {
      const chips = tiers.flatMap((agentsTier, index) =>
        agentsTier === tier ? [chip(state, index, rank + 1)] : [],
      );
      return h(
        "div",
        { class: "tier", "data-tier": tier },
        h("span", { class: "label" }, `Tier ${rank + 1}`),
        ...chips,
      );
    };
    const spare = h(
      "div",
      { class: "tier spare", "data-tier": (order.at(-1) ?? 0) + 1 },
      "Drag an agent here to pay it last",
    );
    refill(rows, [
      ...order.map(row),
      ...(order.length < tiers.length ? [spare] : []),
    ]);
  }

  form.onUpdate(draw);
  const move = (label: string, direction: number): HTMLElement =>
    button(label, () => nudge(direction), {
      class: "small",
    });
  return h(
    "div",
    { class: "board", "data-control": "priority" },
    h(
      "div",
      { class: "card-head" },
      h("h2", {}, ...withTerms("Priority")),
      move("Earlier", -1),
      move("Later", 1),
    ),
    rows,
  );
}
