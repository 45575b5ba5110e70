// The column of controls, in sections. Each is rebuilt only when the state calls for other controls.
import { h, refill } from "../dom";
import { playCard } from "../play/controls";
import { FEW, type State } from "../state/state";
import type { Store } from "../state/store";
import { agentCard } from "./agents";
import { agentTable, allAtOnce, generator } from "./crowd";
import { Form, messageSlot } from "./form";
import { choiceOf, scenarioSlider } from "./principal";
import { wantsTarget } from "./quantities";
import { applySwitches } from "./switches";
import { tierBoard } from "./tiers";
import { viewControls } from "./views";

function scenarioOutline(state: State): unknown[] {
  const { agents, contract, objective } = state.scenario;
  const kinds = agents
    .slice(0, agents.length > FEW ? 1 : FEW)
    .map(({ cost }) => cost.kind);
  return [
    agents.length,
    kinds,
    contract.kind,
    objective.kind,
    wantsTarget(state),
  ];
}

function viewOutline({ scenario, options }: State): unknown[] {
  return [
    options.view === "play" || scenario.agents.length,
    options.view,
    options.outcome,
    options.x?.quantity,
    options.y?.quantity,
    options.play?.class !== undefined,
  ];
}

function principalControls(form: Form): HTMLElement[] {
  const { state } = form.store;
  const choices = wantsTarget(state)
    ? []
    : [
        ...choiceOf(form, "contract", "Contract"),
        ...choiceOf(form, "objective", "Objective"),
        scenarioSlider(form, "payPrice"),
      ];
  return [
    h("div", { class: "card" }, scenarioSlider(form, "budget"), ...choices),
  ];
}

function agentControls(form: Form): HTMLElement[] {
  const { state } = form.store;
  const { agents, contract } = state.scenario;
  const slot = messageSlot();
  const add = form.action("Add an agent", "add", slot, () => ({
    edit: "add-agent",
  }));
  if (agents.length > FEW)
    return [
      allAtOnce(form),
      h(
        "div",
        { class: "card" },
        generator(form),
        agentTable(form),
        h("div", { class: "more", "data-control": "agents" }, add),
        slot,
      ),
    ];
  const tiers =
    !wantsTarget(state) && contract.kind === "luce" && agents.length > 1
      ? [tierBoard(form)]
      : [];
  const many = h(
    "details",
    {},
    h("summary", {}, "Many agents"),
    generator(form),
  );
  return [
    ...agents.map((_, index) => agentCard(form, index)),
    ...tiers,
    h("div", { class: "card more", "data-control": "agents" }, add, many, slot),
  ];
}

/** Returns a function that brings the controls up to date. */
export function mountControls(parent: HTMLElement, store: Store): () => void {
  function section(
    outline: (state: State) => unknown[],
    build: (form: Form) => HTMLElement[],
  ): () => void {
    const element = parent.appendChild(h("div"));
    let form = new Form(store);
    let built = "";
    return () => {
      const wanted = outline(store.state).join();
      if (built === wanted) return form.update();
      built = wanted;
      form = new Form(store);
      const cards = build(form);
      form.update();
      refill(element, cards);
    };
  }
  const isPlay = ({ options }: State): boolean => options.view === "play";
  const sections = [
    section(viewOutline, (form) =>
      isPlay(form.store.state) ? [playCard(form)] : [],
    ),
    section(scenarioOutline, principalControls),
    section(viewOutline, viewControls),
    section(scenarioOutline, agentControls),
  ];
  let filtered = "";
  return () => {
    sections.forEach((update) => update());
    const { state } = store;
    const wanted = JSON.stringify([
      scenarioOutline(state),
      viewOutline(state),
      state.options.hidden,
      state.options.only,
    ]);
    if (wanted !== filtered) applySwitches(parent, store);
    filtered = wanted;
  };
}
