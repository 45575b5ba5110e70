// Choosing a lesson, and the offer to a first visitor.
import type { Lesson } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { closeDialog, openDialog } from "../dialog";
import { button, byId, h } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";
import { savedList } from "../saved/list";
import { saveWork } from "../saved/shelf";
import type { Store } from "../state/store";
import { recall, remember } from "../storage";
import { carriedLessons } from "./carried";
import { workOf } from "./draft";
import { openEditor } from "./editor";
import { startLesson } from "./player";
import { finishedLessons } from "./progress";

const partsOf = (id: string, text?: string): Lesson =>
  solve((wasm) => wasm.readLesson(id, text));

function item(
  store: Store,
  id: string,
  title: string,
  text?: string,
): HTMLElement {
  const action = (label: string, job: () => void, more = {}): HTMLElement =>
    button(
      label,
      () => {
        closeDialog();
        attempt(job);
      },
      more,
    );
  const isFinished = text === undefined && finishedLessons().includes(id);
  const copy = (): void =>
    openEditor(store, saveWork(workOf(partsOf(id, text))));
  return h(
    "li",
    {},
    h(
      "div",
      {},
      action(title, () => startLesson(store, id, text)),
      h(
        "span",
        { class: "finished" },
        isFinished && h("span", { role: "img", "aria-label": "Finished" }, "✓"),
      ),
      action("Copy", copy, {
        class: "quiet",
        "aria-label": `Copy and change: ${title}`,
      }),
    ),
  );
}

export function showLessons(store: Store): void {
  const carried = carriedLessons().map((text) =>
    item(store, "own", partsOf("own", text).title || "Untitled lesson", text),
  );
  const ours = MODEL.lessons.map(([id, title]) => item(store, id, title));
  const write = (): void => {
    closeDialog();
    openEditor(store, workOf());
  };
  openDialog(
    "Lessons",
    h(
      "p",
      {},
      "Each takes a few minutes: predict, move something, and see. Your own scenario comes back when you leave.",
    ),
    carried.length > 0 && h("ul", { class: "lessons" }, ...carried),
    h("h3", {}, "The main path"),
    h("ol", { class: "lessons" }, ...ours.slice(0, MODEL.mainPath)),
    h("h3", {}, "Further lessons"),
    h(
      "ol",
      { class: "lessons", start: MODEL.mainPath + 1 },
      ...ours.slice(MODEL.mainPath),
    ),
    h("div", { class: "actions" }, button("Write your own lesson", write)),
    savedList(store),
  );
}

/** Offers the opening lesson until the visitor has taken any. */
export function mountInvitation(store: Store, first: boolean): void {
  const offer = byId("invitation");
  offer.hidden = !first || recall("begun") !== undefined;
  byId("start").addEventListener("click", () =>
    startLesson(store, MODEL.lessons[0]?.[0] ?? ""),
  );
  store.watch(({ lesson }, before) => {
    if (!lesson || (before.lesson && offer.hidden)) return;
    offer.hidden = true;
    remember("begun", "yes");
  });
}
