// The lessons in their order, and the state at each of their steps.
import type { LessonPlace, Setup, State } from "../state/state";
import { parseLesson, type Lesson, type Step } from "./format";
import { hasOwnAnswer, screenAfter, screenBefore } from "./screens";
import { isDone } from "./task";
import type { Screens } from "./quotes";

/** The id of a lesson whose text travels with it. */
export const OWN = "own";

const FILES = import.meta.glob<string>("./texts/*.txt", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Our own lessons by id. A file's name is its place in the course, and then its id. */
export const TEXTS = new Map(
  Object.keys(FILES)
    .sort()
    .map((path) => [path.replace(/^.*\d-|\.txt$/g, ""), FILES[path] ?? ""]),
);

const parsed = new Map<string, Lesson>();

export function lessonOf({
  id,
  text,
}: Pick<LessonPlace, "id" | "text">): Lesson {
  const source = id === OWN ? text : TEXTS.get(id);
  if (source === undefined)
    throw new Error(`lesson must be one of ${[...TEXTS.keys()].join(", ")}`);
  if (parsed.size > 30) parsed.clear();
  const lesson = parsed.get(source) ?? parseLesson(source);
  parsed.set(source, lesson);
  return lesson;
}

/** The step at a place, which for the recap is the last. Throws for a place that does not exist. */
export function stepAt(place: LessonPlace): Step {
  const { steps } = lessonOf(place);
  const step =
    steps[place.step === steps.length + 1 ? steps.length - 1 : place.step - 1];
  if (!step)
    throw new Error(`step must be a whole number from 1 to ${steps.length}`);
  return step;
}

export const isRecap = (place: LessonPlace): boolean =>
  place.step > lessonOf(place).steps.length;

/** A step without a question or a task is a slide, and has no answer to wait for. */
export const hasAnswer = (step: Step): boolean =>
  hasOwnAnswer(step) ||
  ["Question", "Task", "Explanation", "Then show"].some(
    (key) => key in step.fields,
  );

const screens = new WeakMap<Step, Screens>();

export function screensOf(step: Step): Screens {
  let both = screens.get(step);
  if (!both) {
    const before = screenBefore(step);
    screens.set(step, (both = { before, after: screenAfter(step, before) }));
  }
  return both;
}

/** The state at the start of a step, or at its answer. */
export function enterStep({ mode }: State, lesson: LessonPlace): State {
  const { before, after } = screensOf(stepAt(lesson));
  return lesson.revealed || isRecap(lesson)
    ? answered(before, after, { lesson, mode })
    : { ...before, lesson, mode };
}

function answered(
  before: Setup,
  { scenario, options }: Setup,
  rest: Pick<State, "lesson" | "mode">,
): State {
  const { target, selected } = before.options;
  const moved =
    JSON.stringify([before.scenario, target]) !==
    JSON.stringify([scenario, options.target]);
  return {
    scenario,
    options,
    pinned: moved
      ? { scenario: before.scenario, options: { target, selected } }
      : undefined,
    ...rest,
  };
}

/** The state with the answer shown. Where the step leaves the outcome to the reader, theirs stays. */
export function reveal(state: State, place: LessonPlace): State {
  const step = stepAt(place);
  const both = screensOf(step);
  const lesson = { ...place, revealed: true };
  const theirs =
    !hasOwnAnswer(step) ||
    (step.fields.Done !== undefined && isDone(step, state, both));
  return theirs
    ? answered(both.before, screenAfter(step, state, true), {
        lesson,
        mode: state.mode,
      })
    : enterStep(state, lesson);
}

/** The id of the lesson after this one, if there is one. */
export function following(id: string): string | undefined {
  const ids = [...TEXTS.keys()];
  return id === OWN ? undefined : ids[ids.indexOf(id) + 1];
}
