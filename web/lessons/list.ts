// Choosing a lesson, and the offer to a first visitor.
import { MODEL } from "../../build/wasm/model.js";
import { closeDialog, openDialog } from "../dialog";
import { button, byId, h } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";
import type { Store } from "../state/store";
import { recall, remember } from "../storage";
import { openEditor } from "./editor";
import { startLesson } from "./player";
import { finishedLessons } from "./shelf";

export function showLessons(store: Store): void {
  const finished = finishedLessons();
  const start = (id: string): void => {
    closeDialog();
    startLesson(store, id);
  };
  const edit = (copied?: { id: string; text?: string }): void => {
    closeDialog();
    attempt(() =>
      openEditor(
        store,
        copied && solve((wasm) => wasm.readLesson(copied.id, copied.text)),
      ),
    );
  };
  const item = ([id, title]: [string, string]): HTMLElement => {
    const done = h(
      "span",
      { class: "finished" },
      finished.includes(id) &&
        h("span", { role: "img", "aria-label": "Finished" }, "✓"),
    );
    return h(
      "li",
      {},
      h(
        "div",
        {},
        button(title, () => start(id)),
        done,
        button("Copy", () => edit({ id }), {
          class: "quiet",
          "aria-label": `Copy and change: ${title}`,
        }),
      ),
    );
  };
  const present = store.state.lesson;
  openDialog(
    "Lessons",
    h(
      "p",
      {},
      "Each takes a few minutes: predict, move something, and see. Your own scenario comes back when you leave.",
    ),
    h("ol", { class: "lessons" }, ...MODEL.lessons.map(item)),
    h(
      "div",
      { class: "actions" },
      button("Write your own lesson", () => edit()),
      present?.text !== undefined &&
        button("Copy and change the open lesson", () => edit(present)),
    ),
  );
}

/** Offers the opening lesson until the visitor has taken any. */
export function mountInvitation(store: Store, first: boolean): void {
  const offer = byId("invitation");
  offer.hidden = !first || recall("begun") !== undefined;
  offer.addEventListener("click", () =>
    startLesson(store, MODEL.lessons[0]?.[0] ?? ""),
  );
  store.watch(({ lesson }, before) => {
    if (!lesson || (before.lesson && offer.hidden)) return;
    offer.hidden = true;
    remember("begun", "yes");
  });
}
