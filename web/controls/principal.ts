// The principal's choices: the budget, the kind of contract with its table, the objective and the price of pay.
import type { Parameter } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { h, messageSlot } from "../dom";
import { longTable } from "../long-table";
import { kindLabels, kindOf, parametersOf } from "../state/kinds";
import { agentName, type State } from "../state/state";
import { Form } from "./form";
import { numberField } from "./number-field";
import { formulaField } from "./formula";
import { formulaBinding, parameterSlider } from "./quantities";
import { slider } from "./slider";
import { groupOf } from "./switches";

/** The slider for one of the scenario's own numbers. */
export function scenarioSlider(
  form: Form,
  key: "budget" | "payPrice",
): HTMLElement {
  const { quantity, symbol, track } = MODEL[key];
  const isPrize = key === "budget" && form.store.state.options.plainWords;
  const label = isPrize ? "Prize in dollars" : MODEL[key].label;
  return slider(form, {
    ...track,
    key: quantity,
    control: groupOf(MODEL[key]),
    label,
    symbol: isPrize ? "" : symbol,
    name: () => label,
    get: ({ scenario }) => scenario[key] ?? 0,
    edit: (number) => ({ edit: "number", quantity, agent: 0, number }),
  });
}

/** The menu of kinds, and the controls for what the chosen one does not have for each agent. */
export function choiceOf(
  form: Form,
  role: "contract" | "objective",
  label: string,
): HTMLElement[] {
  const { scenario } = form.store.state;
  const menu = form.row(label, role, (slot) => [
    form.select(
      {
        key: role,
        name: () => label,
        get: (state) => state.scenario[role].kind,
        edit: (kind) => ({ edit: `${role}-kind`, kind }),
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
        control: role,
        name: (): string => `Formula of the ${role}`,
      };
      return [formulaField(form, binding)];
    }
    if (parameter.form !== "single") return [];
    const spec = {
      ...parameterSlider(role, parameter, 0),
      key: parameter.quantity,
      control: groupOf(parameter),
      name: (): string =>
        parameter.whole
          ? kindOf(role, scenario[role].kind).label
          : parameter.label,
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
        numberField(
          row,
          {
            key: `share.${outcome}.${i}`,
            name: ({ scenario }) =>
              `Share of ${agentName(scenario, i)} when ${who.toLowerCase()} succeed${winners.length > 1 ? "" : "s"}`,
            get: (state) => sharesOf(state)[outcome]?.[i] ?? 0,
            edit: (number: number) => ({
              edit: "outcome-share",
              outcome,
              agent: i,
              number,
            }),
          },
          slot,
          "part",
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
