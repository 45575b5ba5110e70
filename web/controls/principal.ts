// The principal's choices: the budget, the kind of contract with its table, and the objective.
import { h } from "../dom";
import { longTable } from "../long-table";
import { contractOfKind, scenarioOf } from "../state/edits";
import { agentName, withScenario, type State } from "../state/state";
import { Form, messageSlot } from "./form";
import { slider } from "./slider";

export function budgetSlider(form: Form): HTMLElement {
  return slider(form, {
    key: "budget",
    label: "Budget",
    symbol: "B",
    name: () => "Budget",
    min: 0.05,
    max: 3,
    step: 0.01,
    elastic: true,
    get: ({ scenario }) => scenario.budget,
    set: (state, budget) => withScenario(state, { budget }),
  });
}

export function contractChoice(form: Form): HTMLElement {
  const kinds = {
    luce: "Luce: tiers, then weights",
    "piece-rate": "Piece rate",
    "bonus-pool": "Bonus pool",
    table: "Table of outcomes",
  };
  const set = (state: State, kind: string): State =>
    withScenario(state, { contract: contractOfKind(state.scenario, kind) });
  return form.row("Contract", (slot) => [
    form.select(
      { key: "contract", name: () => "Contract", get: ({ scenario }) => scenario.contract.kind, set },
      kinds,
      slot,
    ),
  ]);
}

export function objectiveChoice(form: Form): HTMLElement[] {
  const withK = (state: State, k: number): State => withScenario(state, { objective: { kind: "at-least", k } });
  const set = (state: State, kind: string): State =>
    kind === "linear"
      ? withScenario(state, { objective: scenarioOf(state.scenario.agents).objective })
      : withK(state, 1);
  const kinds = { linear: "Value of the successes", "at-least": "At least k successes" };
  const choice = form.row("Objective", (slot) => [
    form.select(
      { key: "objective", name: () => "Objective", get: ({ scenario }) => scenario.objective.kind, set },
      kinds,
      slot,
    ),
  ]);
  const { objective, agents } = form.store.state.scenario;
  if (objective.kind === "linear") return [choice];
  const get = ({ scenario }: State): number => (scenario.objective.kind === "at-least" ? scenario.objective.k : 1);
  const range = { min: 1, max: Math.min(agents.length, 20), step: 1 };
  return [
    choice,
    slider(form, {
      ...range,
      key: "k",
      label: "At least",
      symbol: "k",
      name: () => "At least k successes",
      get,
      set: withK,
    }),
  ];
}

const sharesOf = ({ scenario: { contract } }: State): number[][] => (contract.kind === "table" ? contract.shares : []);

export function outcomeTable(form: Form): HTMLElement {
  const agents = [...form.store.state.scenario.agents.keys()];
  const slot = messageSlot();
  const headings = ["Who succeeds", ...agents.map((i) => `To ${i + 1}`)].map((text) => new Text(text));
  const table = longTable("Shares by outcome", headings, 2 ** agents.length, (outcome) => {
    const row = new Form(form.store);
    const winners = agents.filter((i) => (outcome >> i) & 1).map((i) => i + 1);
    const who = winners.length === 0 ? "Nobody" : winners.length === 1 ? `Only ${winners.join()}` : winners.join(", ");
    const cell = (i: number): HTMLElement =>
      row.number(
        {
          key: `share.${outcome}.${i}`,
          name: ({ scenario }) =>
            `Share of ${agentName(scenario, i)} when ${who.toLowerCase()} succeed${winners.length > 1 ? "" : "s"}`,
          get: (state) => sharesOf(state)[outcome]?.[i] ?? 0,
          set: (state: State, share: number) => {
            const shares = sharesOf(state).map((own, k) => (k === outcome ? own.with(i, share) : own));
            return withScenario(state, { contract: { kind: "table", shares } });
          },
        },
        slot,
      );
    return {
      element: h("tr", {}, h("th", { scope: "row" }, who), ...agents.map((i) => h("td", {}, cell(i)))),
      update: () => row.update(),
    };
  });
  form.onUpdate(table.update);
  return h("div", { class: "editor" }, table.element, slot);
}
