// Taking a lesson: predict, try, and then see the answer.
import { stopSliders } from "../controls/slider";
import { button, byId, h, refill } from "../dom";
import { attempt, speak } from "../notices";
import { pageAddress } from "../state/address";
import type { LessonPlace, Mark } from "../state/state";
import type { Store } from "../state/store";
import { recapContent, stepContent } from "./card";
import {
  enterStep,
  following,
  hasAnswer,
  isRecap,
  lessonOf,
  OWN,
  reveal,
  screensOf,
  stepAt,
  TEXTS,
} from "./course";
import { plain } from "./markup";
import { keepOwnState, markFinished, ownState } from "./shelf";
import { isDone } from "./task";

/** A task counts as done once the input has rested this long, since a typed number may go on. */
const REST_MS = 450;

/** Goes to a place, or without one back to the reader's own scenario. */
export function goTo(store: Store, place: LessonPlace | undefined): void {
  stopSliders();
  store.set(
    place
      ? enterStep(store.state, place)
      : { ...ownState(), mode: store.state.mode },
  );
  if (place && isRecap(place)) markFinished(place.id);
}

const atStep = (
  { id, text, marks }: LessonPlace,
  step: number,
): LessonPlace => ({ id, text, marks, step, guess: marks?.[step - 1]?.guess });

function marked(place: LessonPlace, mark: Mark): LessonPlace {
  const marks = Array.from(
    { length: Math.max(place.step, place.marks?.length ?? 0) },
    (_, k) => place.marks?.[k] ?? {},
  );
  return {
    ...place,
    guess: mark.guess ?? place.guess,
    marks: marks.with(place.step - 1, { ...marks[place.step - 1], ...mark }),
  };
}

function showAnswer(store: Store, place: LessonPlace): void {
  stopSliders();
  const [step, next] = [stepAt(place), reveal(store.state, place)];
  const note =
    step.fields.Record &&
    plain(step.fields.Record, { before: screensOf(step).before, after: next });
  store.set(
    note
      ? { ...next, lesson: marked({ ...place, revealed: true }, { note }) }
      : next,
  );
}

export const restartStep = (store: Store, place: LessonPlace): void =>
  goTo(store, atStep(place, place.step));

/** Forward shows the answer and then the next step. Back undoes each. */
export function stepLesson(store: Store, direction: 1 | -1): void {
  const place = store.state.lesson;
  if (!place) return;
  if (direction === -1) {
    if (place.revealed) restartStep(store, place);
    else if (place.step > 1)
      goTo(store, {
        ...atStep(place, place.step - 1),
        revealed: hasAnswer(stepAt(atStep(place, place.step - 1))) || undefined,
      });
  } else if (isRecap(place)) {
    const id = following(place.id);
    goTo(store, id === undefined ? undefined : { id, step: 1 });
  } else if (place.revealed || !hasAnswer(stepAt(place)))
    goTo(store, atStep(place, place.step + 1));
  else showAnswer(store, place);
}

function card(store: Store, place: LessonPlace): HTMLElement[] {
  const [lesson, step, recap] = [
    lessonOf(place),
    stepAt(place),
    isRecap(place),
  ];
  const open = !recap && !place.revealed && hasAnswer(step);
  const onward = open
    ? "Show the answer"
    : recap
      ? following(place.id)
        ? "Next lesson"
        : "Finish"
      : place.step < lesson.steps.length
        ? "Next step"
        : "Recap";
  const where = recap
    ? "Recap"
    : `Step ${place.step} of ${lesson.steps.length}`;
  const link =
    place.id === OWN
      ? where
      : h(
          "a",
          {
            href: `${pageAddress()}#lesson=${place.id}&step=${place.step}`,
            title: "The link to this step",
          },
          where,
        );
  const number =
    place.id === OWN ? "" : `${[...TEXTS.keys()].indexOf(place.id) + 1}. `;
  const act = (
    label: string,
    key: string,
    job: () => void,
    more = {},
  ): HTMLElement =>
    button(label, () => attempt(job), { "data-key": key, ...more });
  const content = recap
    ? recapContent(place)
    : stepContent(store.state, place, (guess) =>
        store.replace({ ...store.state, lesson: marked(place, { guess }) }),
      );
  return [
    h(
      "div",
      { class: "lesson-head" },
      h("span", {}, `${number}${lesson.title} · `, link),
      act("Leave", "leave", () => goTo(store, undefined), {
        class: "quiet",
        "aria-label": "Leave the lesson",
      }),
    ),
    h(
      "div",
      { class: "lesson-body", tabindex: 0 },
      h("h2", {}, (recap ? "" : step.title) || lesson.title || "Lesson"),
      ...content,
    ),
    h(
      "div",
      { class: "actions steps" },
      act("Back", "back", () => stepLesson(store, -1), {
        disabled: !place.revealed && place.step === 1,
      }),
      !recap &&
        act("Reset", "restart", () => restartStep(store, place), {
          class: "quiet",
          "aria-label": "Reset step",
        }),
      act(onward, "onward", () => stepLesson(store, 1), { class: "primary" }),
    ),
  ];
}

export function mountLesson(store: Store): void {
  const panel = byId("lesson");
  let [shown, timer]: [LessonPlace | undefined, number] = [undefined, 0];
  keepOwnState(store);
  const notice = (): void => {
    const { state } = store;
    const place = state.lesson;
    if (!place || place.revealed || isRecap(place) || store.dragging) return;
    if (isDone(stepAt(place), state, screensOf(stepAt(place))))
      showAnswer(store, place);
  };
  store.watch((state, before) => {
    const { lesson } = state;
    clearTimeout(timer);
    // Undo must not be answered by doing the task again.
    if (lesson && !lesson.revealed && !before.lesson?.revealed)
      timer = window.setTimeout(() => attempt(notice), REST_MS);
    if (lesson === shown) return;
    const moved =
      lesson?.step !== shown?.step ||
      lesson?.revealed !== shown?.revealed ||
      lesson?.id !== shown?.id;
    shown = lesson;
    panel.hidden = !lesson;
    document.body.classList.toggle("in-lesson", lesson !== undefined);
    refill(panel, lesson ? card(store, lesson) : []);
    if (lesson && moved) {
      speak(panel.querySelector(".lesson-body")?.textContent ?? "", "lesson");
      scrollTo(0, 0);
    }
  });
}
