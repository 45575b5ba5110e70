// Taking a lesson: its card, and the buttons and keys that move through it.
import type { Card, LessonMove } from "../../build/wasm/luce.js";
import { stopSliders } from "../controls/autoplay";
import { button, byId, h, refill, pageAddress } from "../dom";
import { solve } from "../engine/solver";
import { announce, attempt, speak } from "../notices";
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
import {
  hasMoreWords,
  scrollPosition,
  scrollWordsTo,
  showPart,
  turnPage,
  watchControlsHeight,
} from "./scrolling";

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

/** The document for others to open. */
export const withoutMarks = (store: Store): string =>
  afterMove(store, { kind: "unmark" });

function leave(store: Store): void {
  stopSliders();
  store.set(store.inPresentMode(ownDocument()));
}

/**
 * Called with a lesson's id when the reader presses its Finish button. It is handed to `mountLesson`
 * and not imported, because the list of lessons that it opens imports this file.
 */
let onFinish: (id: string) => void = () => undefined;

/** Shows the answer and then the next step. After the last recap it leaves the lessons. */
function goOnward(store: Store): void {
  if (!cardOf(store)?.isLast) return moveInLesson(store, { kind: "onward" });
  const { lesson, mode } = store.state;
  leave(store);
  if (lesson && !mode) onFinish(lesson.id);
}

/** What a clicker's keys do. A long step is shown a screenful at a time, before the lesson moves on or back. */
export function stepLesson(store: Store, direction: 1 | -1): void {
  // Back from an answer hides it at once, although the step's first words are above it.
  const mayTurn = direction === 1 || !store.state.lesson?.revealed;
  if (mayTurn && hasMoreWords(direction)) turnPage(direction);
  else if (direction === -1) moveInLesson(store, { kind: "back" });
  // The clicker stops at a recap, because its other key could not undo leaving the lesson.
  else if (cardOf(store)?.record === null) goOnward(store);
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
    action("Back", "back", () => moveInLesson(store, { kind: "back" }), {
      disabled: card.isFirst,
    }),
    card.record === null &&
      action(
        "Reset",
        "restart",
        () => moveInLesson(store, { kind: "restart" }),
        { class: "quiet", "aria-label": "Reset step" },
      ),
    action(card.onward, "onward", () => goOnward(store), {
      class: !card.isOpen && "primary",
    }),
    action("Read on ↓", "read-on", () => turnPage(1), {
      class: "read-on",
      "aria-label": "Read on",
    }),
  );
  return [head, cardBody(card, guess), steps];
}

const placeOf = ({ lesson }: State): string =>
  [lesson?.id, lesson?.step, lesson?.revealed].join();

/** Offers "Read on" for as long as there are words below the edge. */
function offerReadingOn(): void {
  const [panel, hasMore] = [byId("lesson"), hasMoreWords(1)];
  // The button is about to be hidden, and would drop the focus.
  if (!hasMore && panel.querySelector(".read-on:focus"))
    panel.focus({ preventScroll: true });
  panel.classList.toggle("has-more", hasMore);
}

/** Shows the answer once the reader has done the task, and the input has come to rest. */
function noticeTasks(store: Store): void {
  let timer = 0;
  store.watch(({ lesson }, before) => {
    clearTimeout(timer);
    // Undo must not be answered by doing the task again.
    if (!lesson || lesson.revealed || before.lesson?.revealed) return;
    const notice = (): void => {
      if (!store.dragging) moveInLesson(store, { kind: "notice-task" });
    };
    timer = window.setTimeout(() => attempt(notice), REST_MS);
  });
}

/** Records that the reader has come to this card, reads it out, and scrolls to its new words. */
function arrive(store: Store, card: Card, isSameStep: boolean): void {
  const { lesson } = store.state;
  if (lesson && card.record !== null) markFinished(lesson.id);
  const key = lesson?.revealed && keyOf(store);
  if (key) markSeen(key, card);
  const isAnswer = isSameStep && lesson?.revealed;
  const newParts = byId("lesson").querySelectorAll<HTMLElement>(
    isAnswer ? ".verdict, .why" : ".lesson-body",
  );
  speak([...newParts].map((part) => part.innerText).join(" "), "lesson");
  scrollTo(0, 0);
  if (lesson?.revealed) showPart(".verdict, .why", "start", isSameStep);
  else scrollWordsTo(0);
}

/** Moves the focus to the view's question. A class that is being presented has none, so the Stop button takes it. */
function focusTopOfView(): void {
  const places = [byId("question"), byId("present")];
  places.find((place) => place.offsetParent !== null)?.focus();
}

export function mountLesson(store: Store, finish: (id: string) => void): void {
  const panel = byId("lesson");
  let card: Card | null = null;
  let shownPlace = "";
  onFinish = finish;
  keepOwnDocument(store);
  noticeTasks(store);
  watchControlsHeight();
  const sizes = new ResizeObserver(offerReadingOn);
  byId("app").addEventListener("scroll", offerReadingOn, true);

  store.watch((state, before) => {
    // An explanation quotes the reader's numbers, so it follows them once a drag has ended.
    if (store.dragging || (!state.lesson && !card)) return;
    const [earlier, hasMoved] = [card, placeOf(state) !== shownPlace];
    card = cardOf(store);
    shownPlace = placeOf(state);
    if (!hasMoved && JSON.stringify(card) === JSON.stringify(earlier)) return;

    const position = scrollPosition();
    const hadFocus = panel.contains(document.activeElement);
    panel.hidden = !card;
    document.body.classList.toggle("in-lesson", card !== null);
    const isTaskNext =
      !!card &&
      card.task.length > 0 &&
      (card.choices.length === 0 || card.guess !== null);
    byId("controls").classList.toggle("next", isTaskNext);
    const { only, hidden = [] } = state.options;
    const hasAllControls =
      !only && !hidden.some((name) => name.startsWith("control:"));
    byId("controls").classList.toggle("whole-panel", hasAllControls);
    refill(panel, card ? cardElements(store, card) : []);
    sizes.disconnect();
    if (!card && hadFocus) focusTopOfView();
    if (!card) return;
    for (const part of panel.querySelectorAll(".lesson-body, .lesson-body > *"))
      sizes.observe(part);
    sizes.observe(byId("app"));
    scrollWordsTo(position);
    if (hasMoved)
      arrive(store, card, state.lesson?.step === before.lesson?.step);
    else if (card.guess !== earlier?.guess) showPart(".task", "nearest", true);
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
