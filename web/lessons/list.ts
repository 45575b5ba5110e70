// Choosing a lesson, opening one from its text, and the offer to a first visitor.
import { closeDialog, openDialog } from "../dialog";
import { button, byId, h } from "../dom";
import { attempt } from "../notices";
import type { LessonPlace } from "../state/state";
import type { Store } from "../state/store";
import { checkLesson } from "./check";
import { lessonOf, OWN, TEXTS } from "./course";
import { openEditor } from "./editor";
import { goTo } from "./player";
import { finishedLessons, recall, remember } from "./shelf";

function start(store: Store, place: LessonPlace): void {
  closeDialog();
  goTo(store, place);
  byId("lesson").focus();
}

/** Throws, and changes nothing, if the lesson has a fault. */
export async function openLesson(
  store: Store,
  text: string,
  step = 1,
): Promise<void> {
  await checkLesson(text);
  start(store, { id: OWN, text, step });
}

export function showLessons(store: Store): void {
  const finished = finishedLessons();
  const edit = (place?: Pick<LessonPlace, "id" | "text">): void => {
    closeDialog();
    attempt(() =>
      openEditor(
        store,
        (text) => openLesson(store, text),
        place && lessonOf(place),
      ),
    );
  };
  const item = (id: string): HTMLElement => {
    const { title } = lessonOf({ id });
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
        button(title, () => start(store, { id, step: 1 })),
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
    h("ol", { class: "lessons" }, ...[...TEXTS.keys()].map(item)),
    h(
      "div",
      { class: "actions" },
      button("Write your own lesson", () => edit()),
      present?.id === OWN &&
        button("Copy and change the open lesson", () => edit(present)),
    ),
  );
}

/** Offers the opening lesson until the visitor has taken any. */
export function mountInvitation(store: Store, first: boolean): void {
  const offer = byId("invitation");
  offer.hidden = !first || recall("begun") !== undefined;
  offer.addEventListener("click", () =>
    start(store, { id: [...TEXTS.keys()][0] ?? "", step: 1 }),
  );
  store.watch(({ lesson }, before) => {
    if (!lesson || (before.lesson && offer.hidden)) return;
    offer.hidden = true;
    remember("begun", "yes");
  });
}
