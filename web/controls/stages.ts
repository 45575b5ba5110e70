// The controls of the Milestones view: the milestone prize, and each stage's name, difficulty and value.
import type { StageEdit, StageOption } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { h, messageSlot } from "../dom";
import type { Edit, State } from "../state/state";
import { fold } from "./fold";
import type { Form } from "./form";
import { slider } from "./slider";
import { asControl } from "./switches";

export function stagesOf({ options }: State): StageOption[] {
  const stages = options.milestones?.stages ?? [];
  return stages.length > 0 ? stages : MODEL.firstStages;
}

const staged = (change: StageEdit): Edit => ({ edit: "stages", change });

const nameOf = (state: State, stage: number): string =>
  stagesOf(state)[stage]?.name?.trim() || `Stage ${stage + 1}`;

/** The slider moves the prize's part of the budget, so that it needs no new track when the budget changes. */
function prizeSlider(form: Form): HTMLElement {
  return slider(form, {
    key: "milestone",
    control: "milestone",
    label: "Milestone prize, in % of the budget",
    name: () => "Milestone prize, in % of the budget",
    min: 0,
    max: 100,
    step: 0.5,
    elastic: false,
    get: ({ options }) =>
      Number(
        (100 * (options.milestones?.part ?? MODEL.firstPart)).toPrecision(12),
      ),
    edit: (percent) =>
      staged({
        kind: "prize",
        number: (percent / 100) * form.store.state.scenario.budget,
      }),
  });
}

function stageSlider(
  form: Form,
  stage: number,
  kind: "difficulty" | "value",
): HTMLElement {
  const isLast = stage === stagesOf(form.store.state).length - 1;
  const row = slider(form, {
    key: `stage.${kind}.${stage}`,
    control: isLast && kind === "difficulty" ? "last-stage" : "stages",
    label: "",
    name: (state) =>
      `${kind === "value" ? "Value" : "Difficulty"} of ${nameOf(state, stage)}`,
    ...(kind === "value" ? { min: 0, max: 1 } : { min: 0.05, max: 5 }),
    step: 0.01,
    elastic: true,
    get: (state) =>
      stagesOf(state)[stage]?.[kind] ?? Number(kind === "difficulty"),
    edit: (number) => staged({ kind, stage, number }),
  });
  const label = row.querySelector(".label");
  form.onUpdate((state) => {
    const words = `${nameOf(state, stage)}: ${kind}`;
    if (label && label.textContent !== words) label.textContent = words;
  });
  return row;
}

function stageCard(
  form: Form,
  stage: number,
  canRemove: boolean,
): HTMLElement[] {
  const slot = messageSlot();
  const name = form.text(
    {
      key: `stage.name.${stage}`,
      name: () => `Name of stage ${stage + 1}`,
      get: (state) => stagesOf(state)[stage]?.name ?? "",
      edit: (name) => staged({ kind: "name", stage, name }),
    },
    `Stage ${stage + 1}`,
  );
  const remove = form.action("×", `stage.remove.${stage}`, slot, () =>
    staged({ kind: "remove", stage }),
  );
  remove.className = "icon";
  form.label(remove, (state) => `Remove ${nameOf(state, stage)}`);
  const head = h("div", { class: "card-head" }, name, canRemove && remove);
  return [asControl("stages", head), slot, stageSlider(form, stage, "value")];
}

export function stagesCard(form: Form): HTMLElement {
  const stages = [...stagesOf(form.store.state).keys()];
  const slot = messageSlot();
  const add = form.action("Add a stage", "stage.add", slot, () =>
    staged({ kind: "add" }),
  );
  add.disabled = stages.length >= MODEL.mostStages;
  const isUsed = (state: State): boolean =>
    stagesOf(state).length > 2 || stagesOf(state).some(({ value }) => !!value);
  return h(
    "div",
    { class: "card stages" },
    prizeSlider(form),
    ...stages.map((stage) => stageSlider(form, stage, "difficulty")),
    fold(form, "stages", "Name, value or add stages", isUsed, [
      ...stages.flatMap((stage) => stageCard(form, stage, stages.length > 2)),
      asControl("stages", h("div", { class: "more" }, add, slot)),
    ]),
  );
}
