// The lesson being written. It is kept on every change, so that it survives a reload.
import { nameless } from "../play/game";
import type { State } from "../state/state";
import type { Lesson, Step } from "./format";
import { recall, remember } from "./shelf";

export const emptyLesson = (): Lesson => ({ title: "", recap: "", steps: [] });

/** Kept as its parts and not as text, since a draft may be unfinished. */
export function loadDraft(): Lesson {
  try {
    const draft = JSON.parse(recall("draft") ?? "") as Lesson;
    return draft.steps.every(
      ({ fields, choices }) => fields && Array.isArray(choices),
    )
      ? draft
      : emptyLesson();
  } catch {
    return emptyLesson();
  }
}

/** Whether the browser kept it. */
export const saveDraft = (draft: Lesson): boolean =>
  remember("draft", JSON.stringify(draft));

function capture({ scenario, options }: State): [string, string] {
  // A class's rounds belong to that class, and so do its names.
  const play = options.play && {
    ...options.play,
    class: options.play.class && [],
  };
  return [
    JSON.stringify(options.play?.class?.length ? nameless(scenario) : scenario),
    JSON.stringify({ ...options, play }),
  ];
}

const without = (fields: Step["fields"], pattern: RegExp): Step["fields"] =>
  Object.fromEntries(
    Object.entries(fields).filter(([key]) => !pattern.test(key)),
  );

/** The step with what is on screen as its start. */
export function withStart(step: Step, state: State): Step {
  const [Scenario, Options] = capture(state);
  return {
    ...step,
    fields: {
      ...without(step.fields, /^(View|Costs|Set|Show|Controls)$/),
      Scenario,
      Options,
    },
  };
}

export const withoutAnswer = (step: Step): Step => ({
  ...step,
  fields: without(step.fields, /^(Then |Done)/),
});

/** The step with what is on screen as its answer. */
export function withAnswer(step: Step, state: State): Step {
  const [scenario, options] = capture({
    ...state,
    options: { view: "equilibrium", hidden: [], ...state.options },
  });
  return {
    ...step,
    fields: {
      ...withoutAnswer(step).fields,
      "Then scenario": scenario,
      "Then options": options,
    },
  };
}
