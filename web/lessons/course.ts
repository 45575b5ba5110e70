// The lessons in their order, and the state at each of their steps.
import type { LessonPlace, State } from "../state/state";
import { risk, several, split, targets } from "./design";
import { failure, frontier, model, spending } from "./incentives";
import type { Lesson, Step } from "./lesson";

export const lessons: Lesson[] = [
  model,
  failure,
  spending,
  frontier,
  split,
  targets,
  risk,
  several,
];

/** Throws for a place that does not exist. */
export function stepAt({ id, step }: LessonPlace): [Lesson, Step] {
  const lesson = lessons.find((one) => one.id === id);
  if (!lesson)
    throw new Error(
      `lesson must be one of ${lessons.map((one) => one.id).join(", ")}`,
    );
  const found = lesson.steps[step - 1];
  if (!found)
    throw new Error(
      `step must be a whole number from 1 to ${lesson.steps.length}`,
    );
  return [lesson, found];
}

export function enterStep({ mode }: State, lesson: LessonPlace): State {
  const [, step] = stepAt(lesson);
  return { ...(lesson.revealed ? step.done : step.setup), lesson, mode };
}

/** The step before or after, going on into the neighbouring lessons. */
export function neighbour(
  { id, step }: LessonPlace,
  direction: 1 | -1,
): LessonPlace | undefined {
  const places = lessons.flatMap((lesson) =>
    lesson.steps.map((_, k) => ({ id: lesson.id, step: k + 1 })),
  );
  return places[
    places.findIndex((place) => place.id === id && place.step === step) +
      direction
  ];
}
