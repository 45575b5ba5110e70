// The line above a lesson's words that leads back: to the lesson that the reader came from, or to their earlier work.
import { button, byId, h } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";
import { stateOf } from "../state/documents";
import type { Store } from "../state/store";
import {
  detour,
  eraseMarks,
  hasWork,
  isWorkUnkept,
  keptPlace,
  startAfresh,
} from "./progress";

function show(store: Store, document: string): void {
  store.set(store.inPresentMode(document));
  byId("lesson").focus({ preventScroll: true });
}

/** Opens the lesson that explains a step, and remembers the way back. */
export function followWhy(store: Store, link: string): void {
  detour.begin(store.document);
  show(
    store,
    solve((wasm) => wasm.openLink(link)),
  );
}

export function wayBack(store: Store): HTMLElement[] {
  const { lesson } = store.state;
  if (!lesson) return [];
  const action = (label: string, job: () => void, more = {}): HTMLElement =>
    button(label, () => attempt(job), more);
  const origin = detour.origin();
  const from = origin ? stateOf(origin).lesson : undefined;
  if (origin && from && from.id !== lesson.id) {
    const goBack = (): void => {
      detour.end();
      show(store, origin);
    };
    return [
      action(
        `← Back to ${from.id === "tour" ? "the tour" : "your lesson"}`,
        goBack,
        { class: "link" },
      ),
    ];
  }
  if (isWorkUnkept() && lesson.id !== "tour")
    return [
      h(
        "span",
        { role: "status" },
        "This browser’s storage is blocked or full. To keep your work, keep the page’s address.",
      ),
    ];
  const kept = !hasWork(store.state) && keptPlace(lesson.id, lesson.text);
  if (!kept) return [];
  const say = (...parts: HTMLElement[]): void => {
    byId("way-back").replaceChildren(...parts);
    byId("lesson").focus({ preventScroll: true });
  };
  const erase = (): void => {
    eraseMarks(lesson.id, lesson.text);
    say();
  };
  const dismiss = (): void => {
    startAfresh(lesson.id, lesson.text);
    say(
      h("span", {}, "Finished steps keep their results."),
      action("They are not mine", erase, { class: "link" }),
    );
  };
  return [
    h("span", {}, "You have work here from before."),
    action("Continue", () => show(store, kept.document), { class: "primary" }),
    action("Start afresh", dismiss),
  ];
}
