// Choosing a lesson, and the offer to a first visitor.
import type { Lesson } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { closeDialog, openDialog } from "../dialog";
import { button, h } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";
import { savedList } from "./saved-list";
import { openOwnPrize } from "../saved/prize";
import { saveWork } from "../saved/shelf";
import { drawOn, isDark, withPicture } from "../engine/picture";
import type { Store } from "../state/store";
import { carriedLessons } from "../saved/carried";
import { workOf } from "../saved/draft";
import { openEditor } from "./editor";
import { startLesson } from "./player";
import { finishedLessons, lessonsWithWork } from "./progress";

/** A lesson in the list. One that is not ours comes with its text. */
interface Entry {
  id: string;
  title: string;
  question?: string;
  text?: string;
}

const readLesson = ({ id, text }: Pick<Entry, "id" | "text">): Lesson =>
  solve((wasm) => wasm.readLesson(id, text));

function carriedEntry(text: string): Entry {
  const { title, question } = readLesson({ id: "own", text });
  return { id: "own", text, title: title || "Untitled lesson", question };
}

/** A button that closes the dialog, and then does its job. */
const leaving = (label: string, job: () => void, more = {}): HTMLElement =>
  button(
    label,
    () => {
      closeDialog();
      attempt(job);
    },
    more,
  );

/** A figure from the lesson. It is drawn a moment later, so that the list opens at once. */
function picture({ id, text }: Entry): HTMLElement {
  const canvas = h("canvas", { "aria-hidden": "true" });
  const draw = (): void => {
    const bytes = solve((wasm) => wasm.lessonPicture(id, text));
    const look = { width: 200, height: 120, zoom: 0.7, dark: isDark() };
    if (bytes)
      withPicture(bytes, look, (figure) =>
        drawOn(canvas, figure, look, devicePixelRatio),
      );
  };
  setTimeout(() => canvas.isConnected && attempt(draw));
  return canvas;
}

function card(store: Store, entry: Entry, number?: number): HTMLElement {
  const { id, title, question, text } = entry;
  const isFinished = text === undefined && finishedLessons().includes(id);
  const start = leaving(title, () => startLesson(store, id, text));
  return h(
    "li",
    {},
    picture(entry),
    h("div", {}, number !== undefined && `${number}. `, start),
    h("p", {}, question),
    isFinished &&
      h(
        "span",
        { class: "finished", role: "img", "aria-label": "Finished" },
        "✓",
      ),
  );
}

/** The ways to begin a lesson of one's own: from nothing, or from a copy of one of `entries`. */
function forAuthors(store: Store, entries: Entry[]): HTMLElement {
  const original = h(
    "select",
    { "aria-label": "Lesson to copy" },
    ...entries.map(({ title }) => h("option", { value: title }, title)),
  );
  const copy = (): void => {
    const lesson = readLesson(entries[original.selectedIndex]!);
    openEditor(store, saveWork(workOf(lesson)));
  };
  return h(
    "div",
    { class: "actions" },
    leaving("Write your own lesson", () => openEditor(store, workOf())),
    h("span", { class: "copying" }, leaving("Edit a copy of", copy), original),
  );
}

/** Opens the list of lessons, under the elements of `introduction`. */
function openList(store: Store, title: string, ...introduction: Node[]): void {
  const carried = [...new Set([...carriedLessons(), ...lessonsWithWork()])].map(
    carriedEntry,
  );
  const ours = MODEL.lessons.map((entry, k) => card(store, entry, k + 1));
  openDialog(
    title,
    ...introduction,
    carried.length > 0 &&
      h(
        "ul",
        { class: "lessons" },
        ...carried.map((entry) => card(store, entry)),
      ),
    h("h3", {}, "Start here: a ten-minute game"),
    h("ul", { class: "lessons wide" }, card(store, MODEL.tour)),
    h("h3", {}, "Seven lessons: the reasons behind the tour"),
    h("ol", { class: "lessons" }, ...ours.slice(0, MODEL.mainPath)),
    h("h3", {}, "Further lessons"),
    h("ol", { class: "lessons" }, ...ours.slice(MODEL.mainPath)),
    h("h3", {}, "For teachers"),
    forAuthors(store, [...carried, MODEL.tour, ...MODEL.lessons]),
    savedList(store),
  );
}

export function showLessons(store: Store): void {
  const hint =
    "Each lesson takes a few minutes. You make a guess, move a slider, and see what happens. When you leave a lesson, your own scenario comes back.";
  openList(store, "Lessons", h("p", {}, hint));
}

/** Tells a reader who has finished a lesson what they can do next. */
export function showWhatIsNext(store: Store, finished: string): void {
  const isTour = finished === MODEL.tour.id;
  const rank = MODEL.lessons.findIndex(({ id }) => id === finished);
  if (rank < 0 && !isTour) {
    const hint = "You have finished the lesson. Here are some more.";
    return openList(store, "What next?", h("p", {}, hint));
  }
  const next = MODEL.lessons[rank + 1];
  const done = isTour
    ? "the tour"
    : next
      ? "the seven lessons"
      : "the last lesson";
  openList(
    store,
    "What next?",
    h(
      "p",
      {},
      `You have finished ${done}. You can now design a prize for teams of your own.`,
    ),
    h(
      "div",
      { class: "actions" },
      leaving("Design your own prize", () => openOwnPrize(store), {
        class: "primary",
      }),
      next &&
        leaving(
          isTour ? "Begin the lessons" : `Next lesson: ${next.title}`,
          () => startLesson(store, next.id),
        ),
    ),
  );
}
