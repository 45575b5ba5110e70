// The principal's choices: the budget, the kind of contract with its table, and the objective.
import type { Parameter } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { h } from "../dom";
import { longTable } from "../long-table";
import { contractOfKind } from "../state/edits";
import { initialPart, kindLabels, kindOf, parametersOf } from "../state/kinds";
import {
  agentName,
  withScenario,
  type Scenario,
  type State,
} from "../state/state";
import { Form, messageSlot } from "./form";
import { formulaField } from "./formula";
import { formulaBinding, parameterSlider } from "./quantities";
import { slider } from "./slider";

export function budgetSlider(form: Form): HTMLElement {
  const { key, label, symbol, track } = MODEL.budget;
  return slider(form, {
    ...track,
    key,
    label,
    symbol,
    name: () => label,
    get: ({ scenario }) => scenario.budget,
    set: (state, budget) => withScenario(state, { budget }),
  });
}

/** The menu of kinds, and the controls for what the chosen one does not have for each agent. */
export function choiceOf(
  form: Form,
  role: "contract" | "objective",
  label: string,
): HTMLElement[] {
  const { scenario } = form.store.state;
  const partOf = (now: Scenario, kind: string): unknown =>
    role === "contract"
      ? contractOfKind(now, kind)
      : initialPart(role, kind, now.agents.length);
  const set = (state: State, kind: string): State =>
    withScenario(state, { [role]: partOf(state.scenario, kind) });
  const menu = form.row(label, role, (slot) => [
    form.select(
      {
        key: role,
        name: () => label,
        get: (state) => state.scenario[role].kind,
        set,
      },
      kindLabels(role),
      slot,
    ),
  ]);
  const control = (parameter: Parameter): HTMLElement[] => {
    if (parameter.form === "outcomes") return [outcomeTable(form)];
    if (parameter.form === "formula") {
      const binding = {
        ...formulaBinding(role, parameter, 0),
        key: `${role}.formula`,
        name: (): string => `Formula of the ${role}`,
      };
      return [
        formulaField(form, binding, (state) => state.scenario.agents.length),
      ];
    }
    if (parameter.form !== "single") return [];
    const spec = {
      ...parameterSlider(role, parameter, 0),
      key: parameter.quantity,
      name: (): string => kindOf(role, scenario[role].kind).label,
    };
    return [
      slider(
        form,
        parameter.whole
          ? { ...spec, max: Math.min(spec.max, scenario.agents.length) }
          : spec,
      ),
    ];
  };
  return [menu, ...parametersOf(role, scenario[role]).flatMap(control)];
}

const sharesOf = ({ scenario: { contract } }: State): number[][] =>
  contract.kind === "table" ? contract.shares : [];

function outcomeTable(form: Form): HTMLElement {
  const agents = [...form.store.state.scenario.agents.keys()];
  const slot = messageSlot();
  const headings = ["Who succeeds", ...agents.map((i) => `To ${i + 1}`)].map(
    (text) => new Text(text),
  );
  const table = longTable(
    "Shares by outcome",
    headings,
    2 ** agents.length,
    (outcome) => {
      const row = new Form(form.store);
      const winners = agents
        .filter((i) => (outcome >> i) & 1)
        .map((i) => i + 1);
      const who =
        winners.length === 0
          ? "Nobody"
          : winners.length === 1
            ? `Only ${winners.join()}`
            : winners.join(", ");
      const cell = (i: number): HTMLElement =>
        row.number(
          {
            key: `share.${outcome}.${i}`,
            name: ({ scenario }) =>
              `Share of ${agentName(scenario, i)} when ${who.toLowerCase()} succeed${winners.length > 1 ? "" : "s"}`,
            get: (state) => sharesOf(state)[outcome]?.[i] ?? 0,
            set: (state: State, share: number) => {
              const shares = sharesOf(state).map((own, k) =>
                k === outcome ? own.with(i, share) : own,
              );
              return withScenario(state, {
                contract: { kind: "table", shares },
              });
            },
          },
          slot,
        );
      return {
        element: h(
          "tr",
          {},
          h("th", { scope: "row" }, who),
          ...agents.map((i) => h("td", {}, cell(i))),
        ),
        update: () => row.update(),
      };
    },
  );
  form.onUpdate(table.update);
  return h(
    "div",
    { class: "editor", "data-control": "table" },
    table.element,
    slot,
  );
}
