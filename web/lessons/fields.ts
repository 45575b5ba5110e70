// The words of one step, as fields.
import type { Key, Step } from "../../build/wasm/luce.js";
import { h } from "../dom";

export function labelled(
  label: string,
  key: string,
  value: string,
  rows: number,
  take: (value: string) => void,
): HTMLElement {
  const input =
    rows === 1
      ? h("input", { value, autocomplete: "off" })
      : h("textarea", { rows }, value);
  input.dataset["key"] = key;
  input.addEventListener("input", () => take(input.value));
  return h("label", {}, label, input);
}

/** The line that the right choice is on after an edit to the lines, unless it was removed. */
function rightLine(
  { choices: old, right }: Step,
  lines: string[],
): number | undefined {
  if (right === undefined) return undefined;
  const changed = old.filter((line, k) => line !== lines[k]).length;
  if (lines.length === old.length && changed <= 1) return right;
  if (old[right] && lines.includes(old[right]))
    return lines.indexOf(old[right]);
  const added = lines.length - old.length;
  const isEditAbove = old.slice(0, right).some((line, k) => line !== lines[k]);
  if (isEditAbove) return right + added >= 0 ? right + added : undefined;
  return added >= 0 ? right : undefined;
}

type Change = (part: Partial<Step>, field: string) => void;

function withExample(field: HTMLElement, example: string): HTMLElement {
  field.lastElementChild?.setAttribute("placeholder", example);
  return field;
}

/** Returns a function that makes the field for a one-line key, with an example as its placeholder. */
const lineMaker =
  (step: () => Step, change: Change) =>
  (key: Key, label: string, example: string): HTMLElement =>
    withExample(
      labelled(label, key, step().fields[key] ?? "", 1, (text) =>
        change({ fields: { ...step().fields, [key]: text } }, key),
      ),
      example,
    );

/** The fields that judge a task and record its result, in a fold. */
function homeworkFields(step: () => Step, change: Change): HTMLElement {
  const line = lineMaker(step, change);
  const { Tolerance, Done, Record } = step().fields;
  return h(
    "details",
    { open: [Tolerance, Done, Record].some(Boolean) },
    h("summary", {}, "Checking and handing in"),
    line(
      "Tolerance",
      "Tolerance: how near your answer the student must stop",
      "0.05 or 2%",
    ),
    line("Done", "Done when (in place of matching your answer)", "{p1} = 0.3"),
    line(
      "Record",
      "Record this in the text to hand in",
      "My cost: {cost2 after}",
    ),
  );
}

/** The fields that turn a step into a game, in a fold. */
function goalFields(step: () => Step, change: Change): HTMLElement {
  const line = lineMaker(step, change);
  const list = (
    key: "remarks" | "hints",
    label: string,
    example: string,
  ): HTMLElement => {
    const lines = (step()[key] ?? []).map((entry) =>
      entry.replace(/\s*\n\s*/g, " "),
    );
    const take = (text: string): void =>
      change({ [key]: text.split("\n") }, key);
    return withExample(
      labelled(label, key, lines.join("\n"), 4, take),
      example,
    );
  };
  const { fields, remarks = [], hints = [] } = step();
  const keepText = h("input", {
    type: "checkbox",
    checked: fields["Keep text"] === "yes",
  });
  keepText.addEventListener("change", () =>
    change(
      {
        fields: {
          ...step().fields,
          "Keep text": keepText.checked ? "yes" : "",
        },
      },
      "",
    ),
  );
  return h(
    "details",
    { open: !!fields.Goal || remarks.length + hints.length > 0 },
    h("summary", {}, "Goal, remarks and hints"),
    line("Goal", "Goal", "{p1:2} >= 0.5, or {p1:2} = 0.5 with a tolerance"),
    line("Meter", "Words on the meter", "{p1:2} is agent 1’s effort"),
    list(
      "remarks",
      "Remarks, one a line. The first true one is shown",
      "if {p1 change} < 0: Agent 1 now works less.",
    ),
    list(
      "hints",
      "Hints, one a line, from gentle to direct",
      "if {failure-pay} > 0: Why pay for failure?",
    ),
    h(
      "label",
      { class: "tick-box" },
      keepText,
      "Keep the step’s text beside its remarks",
    ),
    line("Why", "Our lesson that explains the answer", "split 2"),
  );
}

/** `step` gives the step as it is now, and `change` hears which field changed it. */
export function stepFields(step: () => Step, change: Change): HTMLElement[] {
  const prose = (key: Key, rows: number): HTMLElement =>
    labelled(key, key, step().fields[key] ?? "", rows, (text) =>
      change({ fields: { ...step().fields, [key]: text } }, key),
    );
  const right = h("select", { "data-key": "right" });
  const listChoices = (): void => {
    const options = step().choices.map((choice, value) =>
      h("option", { value, hidden: choice.trim() === "" }, choice),
    );
    right.replaceChildren(h("option", { value: "" }, "None"), ...options);
    right.value = String(step().right ?? "");
  };
  right.addEventListener("change", () =>
    change({ right: right.value === "" ? undefined : Number(right.value) }, ""),
  );
  listChoices();
  // Empty lines are kept, so that a choice can be cleared and typed again.
  const takeChoices = (text: string): void => {
    const choices = text.split("\n");
    change({ choices, right: rightLine(step(), choices) }, "choices");
    listChoices();
  };
  const choiceLines = step().choices.map((choice) =>
    choice.replaceAll("\n", " "),
  );
  return [
    labelled("Heading", "heading", step().title, 1, (title) =>
      change({ title }, "heading"),
    ),
    prose("Text", 3),
    prose("Question", 2),
    labelled(
      "Choices, one a line",
      "choices",
      choiceLines.join("\n"),
      3,
      takeChoices,
    ),
    h("label", {}, "Right choice", right),
    prose("Task", 2),
    goalFields(step, change),
    homeworkFields(step, change),
    prose("Explanation", 3),
  ];
}
