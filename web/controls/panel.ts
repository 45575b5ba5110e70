// The column of controls. It is rebuilt only when the state calls for other controls.
import { h, refill } from "../dom";
import { addAgent } from "../state/edits";
import { FEW, type State } from "../state/state";
import type { Store } from "../state/store";
import { agentCard } from "./agents";
import { agentTable, allAtOnce, generator } from "./crowd";
import { Form, messageSlot } from "./form";
import { budgetSlider, contractChoice, objectiveChoice, outcomeTable } from "./principal";
import { wantsTarget } from "./quantities";
import { tierBoard } from "./tiers";
import { viewControls } from "./views";

function outline({ scenario: { agents, contract, objective }, options }: State): string {
  const kinds = agents.slice(0, agents.length > FEW ? 1 : FEW).map(({ cost }) => cost.kind);
  return [
    agents.length,
    kinds,
    contract.kind,
    objective.kind,
    options.view,
    options.outcome,
    options.x?.quantity,
    options.y?.quantity,
  ].join();
}

function build(form: Form): HTMLElement[] {
  const { state } = form.store;
  const { agents, contract } = state.scenario;
  const designing = !wantsTarget(state);
  const slot = messageSlot();
  const add = form.action("Add an agent", "add", slot, addAgent);
  const choices = designing
    ? [contractChoice(form), contract.kind === "table" && outcomeTable(form), ...objectiveChoice(form)]
    : [];
  const principal = h("div", { class: "card" }, budgetSlider(form), ...choices);
  const view = viewControls(form);
  const top = state.options.view === "sweep" ? [...view, principal] : [principal, ...view];
  if (agents.length > FEW)
    return [
      ...top,
      allAtOnce(form),
      h("div", { class: "card" }, generator(form), agentTable(form), h("div", { class: "more" }, add), slot),
    ];
  const tiers = designing && contract.kind === "luce" && agents.length > 1 ? [tierBoard(form)] : [];
  const many = h("details", {}, h("summary", {}, "Many agents"), generator(form));
  return [
    ...top,
    ...agents.map((_, index) => agentCard(form, index)),
    ...tiers,
    h("div", { class: "card more" }, add, many, slot),
  ];
}

/** Returns a function that brings the controls up to date. */
export function mountControls(parent: HTMLElement, store: Store): () => void {
  let form = new Form(store);
  let built = "";
  return () => {
    if (built === outline(store.state)) return form.update();
    built = outline(store.state);
    form = new Form(store);
    const cards = build(form);
    form.update();
    refill(parent, cards);
  };
}
