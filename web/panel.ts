// The column of controls: the view's own, then the three parts of the model, each under its rule.
// A section is rebuilt only when the state calls for other controls.
import { MODEL } from "../build/wasm/model.js";
import { h, messageSlot, refill } from "./dom";
import { solve } from "./engine/solver";
import { playCard } from "./play/controls";
import { prizeForm } from "./prize-form";
import { FEW, type State } from "./state/state";
import type { Store } from "./state/store";
import { agentCard, isUsual } from "./controls/agents";
import { agentTable, allAtOnce, generator } from "./controls/crowd";
import { fold } from "./controls/fold";
import { Form } from "./controls/form";
import { idleWeights } from "./controls/idle-weights";
import { warnOfRefusedFields } from "./controls/number-field";
import { choiceOf, scenarioSlider } from "./controls/principal";
import {
  scaleSlider,
  targetSlider,
  termSliders,
  wantsTarget,
} from "./controls/quantities";
import { slider, type Slider } from "./controls/slider";
import { stagesCard, stagesOf } from "./controls/stages";
import { applySwitches } from "./controls/switches";
import { tierBoard } from "./controls/tiers";
import { allTargets, sliceControls, sweepCard } from "./controls/views";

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
    state.options.plainWords,
    state.options.view === "prize",
    state.options.view === "milestones",
    state.example?.name,
    // Each step of a lesson starts with tracks that suit its own numbers.
    state.lesson?.id,
    state.lesson?.step,
  ];
}

function viewOutline(state: State): unknown[] {
  const { scenario, options } = state;
  return [
    stagesOf(state).length,
    options.view === "play" || scenario.agents.length,
    options.view,
    options.view === "prize" && scenario.objective.kind,
    options.outcome,
    options.x?.quantity ?? MODEL.budget.quantity,
    options.y?.quantity,
    options.play?.class !== undefined,
  ];
}

function viewControls(form: Form): HTMLElement[] {
  const { view } = form.store.state.options;
  if (view === "prize") return [prizeForm(form)];
  if (view === "milestones") return [stagesCard(form)];
  if (view === "play") return [playCard(form)];
  return view === "sweep" ? [sweepCard(form)] : [];
}

/** One slider or more for each of a few agents. A crowd has them in its table. */
function forEachAgent(
  form: Form,
  specs: (index: number) => Slider[],
): HTMLElement[] {
  const { agents } = form.store.state.scenario;
  if (agents.length > FEW) return [];
  return agents.flatMap((_, agent) =>
    specs(agent).map((spec) => slider(form, { ...spec, agent })),
  );
}

/** A row with ways to get more agents. */
const more = (...controls: HTMLElement[]): HTMLElement =>
  h("div", { class: "more", "data-control": "agents" }, ...controls);

function adding(form: Form): HTMLElement {
  const slot = messageSlot();
  const add = form.action("Add an agent", "add", slot, () => ({
    edit: "add-agent",
  }));
  return more(add, slot);
}

/** A crowd's table has columns from all three parts, and is long, so it comes after them. */
function crowdControls(form: Form): HTMLElement[] {
  return form.store.state.scenario.agents.length > FEW
    ? [agentTable(form), more(generator(form))]
    : [];
}

function agentControls(form: Form): HTMLElement[] {
  const { state } = form.store;
  const { agents } = state.scenario;
  if (agents.length > FEW) return [adding(form), allAtOnce(form)];
  const isUsed = ({ scenario }: State): boolean =>
    !scenario.agents.every(({ cost }) => isUsual(cost));
  const costs = forEachAgent(form, (index) => [scaleSlider(state, index)]);
  const cards = [
    ...agents.map((_, index) => agentCard(form, index)),
    more(generator(form)),
  ];
  const folded = (label: string, inside: HTMLElement[]): HTMLElement =>
    fold(form, "agents", label, isUsed, inside);
  // Whoever has gone past two agents has a use for adding more. Above the sliders, the button stays put.
  return agents.length > 2
    ? [adding(form), ...costs, folded("Rename or remove agents", cards)]
    : [...costs, folded("Add or rename agents", [adding(form), ...cards])];
}

function contractControls(form: Form): HTMLElement[] {
  const { state } = form.store;
  const { agents, contract } = state.scenario;
  const budget = scenarioSlider(form, "budget");
  if (wantsTarget(state) || state.options.view === "milestones")
    return [budget];
  const hasBoard =
    contract.kind === "luce" && agents.length > 1 && agents.length <= FEW;
  const isUsed = ({ scenario: { contract }, options }: State): boolean =>
    options.play?.class !== undefined ||
    contract.kind !== "luce" ||
    !!contract.reserve ||
    new Set(contract.tiers).size > 1;
  return [
    budget,
    ...forEachAgent(form, (index) => termSliders(state, "contract", index)),
    idleWeights(form),
    fold(form, "contract", "Choose priority, or another contract", isUsed, [
      ...choiceOf(form, "contract", "Contract"),
      ...(hasBoard ? [tierBoard(form)] : []),
    ]),
  ];
}

function aimControls(form: Form): HTMLElement[] {
  const { store } = form;
  if (wantsTarget(store.state))
    return [
      ...forEachAgent(form, (index) => [targetSlider(store, index)]),
      ...allTargets(form),
    ];
  const isUsed = ({ scenario: { objective, payPrice } }: State): boolean =>
    !!payPrice ||
    objective.kind !== "linear" ||
    objective.values.some((value) => value !== 1);
  return [
    fold(form, "aim", "Change your goal", isUsed, [
      ...choiceOf(form, "objective", "Objective"),
      ...forEachAgent(form, (index) =>
        termSliders(store.state, "objective", index),
      ),
      scenarioSlider(form, "payPrice"),
    ]),
  ];
}

/** The largest number that a lesson's task asks for, for each quantity. */
function lessonAims({ state, document }: Store): Map<string, number> {
  const aims = state.lesson ? solve((wasm) => wasm.lessonAims(document)) : [];
  // Of several aims for one quantity, a map keeps the last.
  return new Map(aims.sort(([, a], [, b]) => a - b));
}

/** Returns a function that brings the controls up to date. */
export function mountControls(parent: HTMLElement, store: Store): () => void {
  const place = (id: string): HTMLElement =>
    parent.appendChild(h("div", { id }));
  const part = (id: string): HTMLElement => {
    const controls = h("div", { class: "group" });
    parent.append(
      h("div", { class: "part", id }, h("ul", { class: "rule" }), controls),
    );
    return controls;
  };
  function section(
    element: HTMLElement,
    outline: (state: State) => unknown[],
    build: (form: Form) => HTMLElement[],
  ): () => void {
    let form = new Form(store);
    let built = "";
    return () => {
      const wanted = outline(store.state).join();
      if (built === wanted) return form.update();
      built = wanted;
      form = new Form(store);
      form.aims = lessonAims(store);
      // The prize's own form stands in for all the other controls.
      const isReplaced =
        store.state.options.view === "prize" && build !== viewControls;
      const cards = isReplaced ? [] : build(form);
      form.update();
      refill(element, cards);
      warnOfRefusedFields();
    };
  }
  const sections = [
    section(place("for-view"), viewOutline, viewControls),
    section(part("for-agents"), scenarioOutline, agentControls),
    section(part("for-contract"), scenarioOutline, contractControls),
    section(part("for-aim"), scenarioOutline, aimControls),
    section(place("for-slice"), viewOutline, sliceControls),
    section(part("for-crowd"), scenarioOutline, crowdControls),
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
    parent.classList.toggle(
      "roomy",
      state.scenario.agents.length <= 2 && !state.lesson && !state.mode,
    );
  };
}
