// Taking a lesson: its card, and the buttons and keys that move through it.
import type { Card, LessonMove } from "../../build/wasm/luce.js";
import { stopSliders } from "../controls/slider";
import { button, byId, h, refill } from "../dom";
import { solve } from "../engine/solver";
import { announce, attempt, speak } from "../notices";
import { pageAddress } from "../state/address";
import { edited } from "../state/documents";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { cardBody } from "./card";
import {
  keepOwnDocument,
  markFinished,
  markSeen,
  ownDocument,
  seenBefore,
} from "./progress";

/** A task counts as done once the input has rested this long, since a typed number may go on. */
const REST_MS = 450;

const cardOf = (store: Store): Card | null =>
  solve((wasm) => wasm.lessonCard(store.document));

const keyOf = (store: Store): string | null =>
  solve((wasm) => wasm.lessonKey(store.document));

/** The document after a move, which is told whether this browser has shown the step's answer. */
function afterMove(store: Store, move: LessonMove): string {
  const key = keyOf(store);
  const seen = key ? seenBefore(key) : null;
  return edited(store.document, { edit: "lesson", move, seen });
}

export function moveInLesson(store: Store, move: LessonMove): void {
  const next = afterMove(store, move);
  if (next === store.document) return;
  announce("");
  stopSliders();
  store.set(next);
}

/** Shows the answer if the task is done. Its words are about the task's own numbers. */
function noticeTask(store: Store): void {
  const scenario = (): string =>
    JSON.stringify([store.state.scenario, store.state.options.target]);
  const own = scenario();
  moveInLesson(store, { kind: "notice-task" });
  if (scenario() !== own) announce("Set to the task’s numbers.");
}

/** The document for others to open. */
export const withoutMarks = (store: Store): string =>
  afterMove(store, { kind: "unmark" });

function leave(store: Store): void {
  stopSliders();
  store.set(store.inPresentMode(ownDocument()));
}

/** Forward shows the answer and then the next step. Back undoes each. */
export function stepLesson(store: Store, direction: 1 | -1): void {
  if (direction === -1) moveInLesson(store, { kind: "back" });
  else if (cardOf(store)?.isLast) leave(store);
  else moveInLesson(store, { kind: "onward" });
}

function cardElements(store: Store, card: Card): HTMLElement[] {
  const action = (
    label: string,
    key: string,
    job: () => void,
    more = {},
  ): HTMLElement =>
    button(label, () => attempt(job), { "data-key": key, ...more });
  const guess = (choice: number): void =>
    moveInLesson(store, { kind: "guess", choice });
  const progress =
    card.link === null
      ? card.progress
      : h(
          "a",
          { href: pageAddress() + card.link, title: "The link to this step" },
          card.progress,
        );
  // Following the link would open the lesson anew, without the guesses so far.
  if (progress instanceof HTMLElement)
    progress.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      attempt(() => moveInLesson(store, { kind: "restart" }));
    });
  const head = h(
    "div",
    { class: "lesson-head" },
    h("span", {}, `${card.lesson} · `, progress),
    action("Leave", "leave", () => leave(store), {
      class: "quiet",
      "aria-label": "Leave the lesson",
    }),
  );
  const steps = h(
    "div",
    { class: "actions steps" },
    action("Back", "back", () => stepLesson(store, -1), {
      disabled: card.isFirst,
    }),
    card.record === null &&
      action(
        "Reset",
        "restart",
        () => moveInLesson(store, { kind: "restart" }),
        { class: "quiet", "aria-label": "Reset step" },
      ),
    action(card.onward, "onward", () => stepLesson(store, 1), {
      class: !card.isOpen && "primary",
    }),
  );
  return [head, cardBody(card, guess), steps];
}

const placeOf = ({ lesson }: State): string =>
  [lesson?.id, lesson?.step, lesson?.revealed].join();

export function mountLesson(store: Store): void {
  const panel = byId("lesson");
  let shown = { lesson: "", place: "" };
  let timer = 0;
  keepOwnDocument(store);
  store.watch((state, before) => {
    const { lesson } = state;
    clearTimeout(timer);
    // Undo must not be answered by doing the task again.
    if (
      lesson &&
      !lesson.revealed &&
      !before.lesson?.revealed &&
      !store.dragging
    )
      timer = window.setTimeout(
        () => attempt(() => store.dragging || noticeTask(store)),
        REST_MS,
      );

    const wanted = {
      lesson: JSON.stringify(lesson ?? null),
      place: placeOf(state),
    };
    if (wanted.lesson === shown.lesson) return;
    const hasMoved = wanted.place !== shown.place;
    shown = wanted;
    const card = cardOf(store);
    panel.hidden = !card;
    document.body.classList.toggle("in-lesson", card !== null);
    const isTaskNext =
      !!card &&
      card.task.length > 0 &&
      (card.choices.length === 0 || card.guess !== null);
    byId("controls").classList.toggle("next", isTaskNext);
    refill(panel, card ? cardElements(store, card) : []);
    if (!lesson || !card || !hasMoved) return;
    if (card.record !== null) markFinished(lesson.id);
    const key = lesson.revealed && keyOf(store);
    if (key) markSeen(key, card);
    speak(panel.querySelector(".lesson-body")?.textContent ?? "", "lesson");
    scrollTo(0, 0);
  });
}

/** Starts one of our lessons, or one's own with its text. */
export function startLesson(
  store: Store,
  id: string,
  text: string | null = null,
): void {
  stopSliders();
  store.edit({ edit: "lesson", move: { kind: "open", id, text }, seen: null });
  byId("lesson").focus();
}
