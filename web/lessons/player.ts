// Taking a lesson: its card, and the buttons and keys that move through it.
import type { Card, LessonMove } from "../../build/wasm/luce.js";
import { stopSliders } from "../controls/autoplay";
import { button, byId, h, refill, pageAddress } from "../dom";
import { solve } from "../engine/solver";
import { announce, attempt, speak } from "../notices";
import { openOwnPrize } from "../saved/prize";
import { edited } from "../state/documents";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { cardWords, posterOf } from "./card";
import { followWhy, wayBack } from "./way-back";
import { glideTo } from "./glide";
import {
  detour,
  keepOwnDocument,
  keepWork,
  keptMarks,
  markFinished,
  ownDocument,
} from "./progress";
import { hasMoreWords, showPart, turnPage } from "./scrolling";
import { divideIntoSlides, showSlideOf } from "./slides";

/** A task counts as done once the input has rested this long. */
const REST_MS = 450;

/** A number that has not been finished with Enter gets this long. */
const TYPING_MS = 2500;

const cardOf = (store: Store): Card | null =>
  solve((wasm) => wasm.lessonCard(store.document));

const afterMove = (store: Store, move: LessonMove): string =>
  edited(store.document, {
    edit: "lesson",
    move,
    kept: keptMarks(store.state),
  });

export function moveInLesson(store: Store, move: LessonMove): void {
  const next = afterMove(store, move);
  if (next === store.document) return;
  announce("");
  stopSliders();
  if (move.kind === "help") glideTo(store, next);
  else store.set(next);
}

/** The document for others to open. */
export const withoutMarks = (store: Store): string =>
  edited(store.document, { edit: "lesson", move: { kind: "unmark" } });

function leave(store: Store): void {
  stopSliders();
  detour.end();
  store.set(store.inPresentMode(ownDocument()));
}

export type OnFinish = (id: string) => void;

/**
 * Called with a lesson's id when the reader presses its Finish button. It is handed to `mountLesson`
 * and not imported, because the list of lessons that it opens imports this file.
 */
let onFinish: OnFinish = () => undefined;

/** Shows the answer and then the next step. After the last recap it leaves the lessons. */
function goOnward(store: Store): void {
  if (!cardOf(store)?.isLast) return moveInLesson(store, { kind: "onward" });
  const { lesson, mode } = store.state;
  leave(store);
  if (lesson && !mode) onFinish(lesson.id);
}

/** What a clicker's keys do. A step is shown a paragraph at a time, before the lesson moves on or back. */
export function stepLesson(store: Store, direction: 1 | -1): void {
  // Back from an answer hides it at once, although the step's first words are above it.
  const mayTurn = direction === 1 || !store.state.lesson?.revealed;
  if (mayTurn && hasMoreWords(direction)) {
    turnPage(direction);
    offerReadingOn();
  } else if (direction === -1) moveInLesson(store, { kind: "back" });
  // The clicker stops at a recap, because its other key could not undo leaving the lesson.
  else if (cardOf(store)?.record === null) goOnward(store);
}

function readOn(): void {
  turnPage(1);
  offerReadingOn();
}

function fillCard(store: Store, card: Card): void {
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
          {
            href: pageAddress() + card.link,
            title: "Copy the link to this step",
          },
          card.progress,
        );
  // Following the link would open the lesson anew, without the guesses so far.
  if (progress instanceof HTMLElement)
    progress.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      void navigator.clipboard?.writeText(pageAddress() + card.link).then(
        () => announce("The link to this step is copied."),
        () => announce(`The link to this step is ${pageAddress()}${card.link}`),
      );
    });
  const head = [
    h("span", {}, `${card.lesson} · `, progress),
    card.record === null &&
      action(
        "Reset",
        "restart",
        () => moveInLesson(store, { kind: "restart" }),
        {
          class: "quiet",
          "aria-label": "Reset step",
        },
      ),
    action("Leave", "leave", () => leave(store), {
      class: "quiet",
      "aria-label": "Leave the lesson",
    }),
  ];
  // A poster announces a prize, so the reader is invited to design their own.
  const invites = card.poster.length > 0 && card.isLast;
  const steps = [
    action("Back", "back", () => moveInLesson(store, { kind: "back" }), {
      disabled: card.isFirst,
    }),
    action("Read on ↓", "read-on", readOn, {
      class: "read-on",
      "aria-label": "Read on",
    }),
    card.help !== null &&
      action(card.help, "help", () => moveInLesson(store, { kind: "help" }), {
        class: "help",
      }),
    action(card.onward, "onward", () => goOnward(store), {
      class: card.isOpen ? card.isGame && "quiet" : !invites && "primary",
    }),
    invites &&
      action("Your own prize", "design", () => openOwnPrize(store), {
        class: "primary",
      }),
  ];
  const { body, task } = cardWords(card, guess, (link) =>
    followWhy(store, link),
  );
  const parts = {
    "lesson-head": head,
    "way-back": wayBack(store),
    "lesson-body": body,
    task,
    steps,
  };
  for (const [id, content] of Object.entries(parts))
    refill(
      byId(id),
      content.flatMap((part) => part || []),
    );
}

const responseOf = (card: Card | null): string =>
  JSON.stringify([card?.remark, card?.hint]);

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

/** Once the input has come to rest, counts it as an attempt, and shows the answer if the reader has done the task. */
function noticeTasks(store: Store): void {
  let timer = 0;
  store.watch(({ lesson }, before) => {
    clearTimeout(timer);
    if (!lesson || store.dragging) return;
    // Undo must not be answered by doing the task again.
    const isOpen = !lesson.revealed && !before.lesson?.revealed;
    const typedAt = performance.now();
    const notice = (): void => {
      if (store.dragging) return;
      const isTyping = !!document.querySelector("[data-typing]:focus");
      if (isTyping && performance.now() - typedAt < TYPING_MS) {
        timer = window.setTimeout(() => attempt(notice), 50);
        return;
      }
      // The attempt belongs to the move that made it, so it is no undo step of its own.
      const counted = afterMove(store, { kind: "notice-attempt" });
      if (counted !== store.document) store.replace(counted);
      if (isOpen) moveInLesson(store, { kind: "notice-task" });
    };
    timer = window.setTimeout(() => attempt(notice), REST_MS);
  });
}

/** Reads out the parts of the card that match `selector`, also those that are on other slides. */
function speakParts(selector: string): void {
  const parts = byId("lesson").querySelectorAll(selector);
  speak([...parts].map((part) => part.textContent).join(" "), "lesson");
}

/** Records that the reader has come to this card, reads it out, and scrolls to its new words. */
function arrive(store: Store, card: Card, isSameStep: boolean): void {
  const { lesson } = store.state;
  if (lesson && card.record !== null) markFinished(lesson.id);
  const isAnswer = isSameStep && lesson?.revealed;
  speakParts(
    isAnswer
      ? ".verdict, .why :is(p, li)"
      : ":is(.lesson-body, #task) :is(h2, p, li, button)",
  );
  scrollTo(0, 0);
  showSlideOf(null);
  if (lesson?.revealed && !card.isGame)
    showPart(".verdict, .why", "start", isSameStep);
  else byId("words").scrollTop = 0;
}

/** Moves the focus to the view's question. A class that is being presented has none, so the Stop button takes it. */
function focusTopOfView(): void {
  const places = [byId("question"), byId("present")];
  places
    .find((place) => place.offsetParent !== null)
    ?.focus({ preventScroll: true });
}

export function mountLesson(store: Store, finish: OnFinish): void {
  const [panel, words] = [byId("lesson"), byId("words")];
  let card: Card | null = null;
  let shownPlace = "";
  onFinish = finish;
  keepOwnDocument(store);
  keepWork(store);
  noticeTasks(store);
  const sizes = new ResizeObserver(offerReadingOn);
  for (const part of [words, byId("lesson-body")]) sizes.observe(part);
  words.addEventListener("scroll", offerReadingOn);
  // The second click of a double click would land on a button that the first has only just brought.
  let placeOfFirstClick = "";
  const ignoreSecondClick = (event: MouseEvent): void => {
    if (event.detail !== 2) placeOfFirstClick = shownPlace;
    else if (placeOfFirstClick !== shownPlace) event.stopPropagation();
  };
  panel.addEventListener("click", ignoreSecondClick, true);

  store.watch((state, before) => {
    // An explanation quotes the reader's numbers, so it follows them once a drag has ended.
    if (store.dragging || (!state.lesson && !card)) return;
    const [earlier, hasMoved] = [card, placeOf(state) !== shownPlace];
    card = cardOf(store);
    shownPlace = placeOf(state);
    const isSameMode = state.mode === before.mode;
    if (
      !hasMoved &&
      isSameMode &&
      JSON.stringify(card) === JSON.stringify(earlier)
    )
      return;

    const position = words.scrollTop;
    const hadFocus = panel.contains(document.activeElement);
    panel.hidden = !card;
    document.body.classList.toggle("in-lesson", card !== null);
    const hasPoster = !!card && card.poster.length > 0;
    document.body.classList.toggle("in-game", !!card?.isGame || hasPoster);
    document.body.classList.toggle("with-poster", hasPoster);
    document.body.classList.toggle(
      "reading",
      !!card?.isBet || !!state.lesson?.revealed,
    );
    byId("poster").replaceChildren(
      ...(card && hasPoster ? [posterOf(card)] : []),
    );
    const isTaskNext =
      !!card &&
      card.task.length > 0 &&
      (card.choices.length === 0 || card.guess !== null);
    byId("controls").classList.toggle("next", isTaskNext);
    // The view comes back once the other listeners have had their turn.
    if (!card && hadFocus) queueMicrotask(focusTopOfView);
    if (!card) return byId("lesson-body").replaceChildren();
    fillCard(store, card);
    // The button that had the focus may be gone, as Hint is once the goal is reached. And in a new step,
    // a second press of Enter must not show the answer.
    const isNewTask = card.isOpen && state.lesson?.step !== before.lesson?.step;
    if (hadFocus && (isNewTask || !panel.contains(document.activeElement)))
      panel.focus({ preventScroll: true });
    divideIntoSlides(state.mode === "present" && !card.isGame);
    words.scrollTop = position;
    if (hasMoved)
      arrive(store, card, state.lesson?.step === before.lesson?.step);
    else if (responseOf(card) !== responseOf(earlier)) {
      speakParts(".remark, .hint");
      // A presenter who tries the slider stays on the slide that they are explaining.
      if (state.mode !== "present" || card.isGame || card.hint.length > 0)
        showPart(".remark, .hint", "nearest", false);
    }
    offerReadingOn();
  });
}

/** Starts one of our lessons, or one's own with its text. */
export function startLesson(
  store: Store,
  id: string,
  text: string | null = null,
): void {
  stopSliders();
  detour.end();
  store.edit({ edit: "lesson", move: { kind: "open", id, text } });
  byId("lesson").focus({ preventScroll: true });
}
