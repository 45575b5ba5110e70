// Presenting: large type, full screen, and steps on the keys that clickers send.
import { byId, isShortcut, setAria, setText } from "./dom";
import { stepLesson } from "./lessons/player";
import { isClass, play, screenOf } from "./state/game";
import { closeDetails } from "./play/preview";
import { edited } from "./state/documents";
import type { Store } from "./state/store";
import { showView, viewAfter } from "./toolbar";

const STEPS: Partial<Record<string, 1 | -1>> = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

const TYPED_IN =
  "input:not([type=range]), textarea:not(.with-class *), .asked select";

/** A closed menu is not among these, or a clicker would change the contract that was just chosen. */
const MOVED_BY_ARROWS =
  "[type=range], canvas:not(.with-class *), .grip, .handle, .chip, .scroller";

export function mountPresenting(store: Store): void {
  const presenting = (): boolean => store.state.mode === "present";
  const present = (on: boolean): void => {
    store.replace(
      edited(store.document, { edit: "mode", mode: on ? "present" : null }),
    );
    // Where full screen is refused, as in a frame or on a phone, the large type still helps.
    if (on && document.fullscreenEnabled)
      document.documentElement.requestFullscreen().catch(() => undefined);
    else if (!on && document.fullscreenElement) void document.exitFullscreen();
  };
  byId("present").addEventListener("click", () => present(!presenting()));
  document.addEventListener(
    "fullscreenchange",
    () => !document.fullscreenElement && presenting() && present(false),
  );
  store.watch(({ mode = "" }) => {
    // A browser that translates the page keeps a class of its own on this element.
    const { classList } = document.documentElement;
    const wasPresenting = classList.contains("present");
    for (const name of ["present", "embed"])
      classList.toggle(name, name === mode);
    if (wasPresenting !== (mode === "present")) closeDetails();
    setAria(
      byId("present"),
      "label",
      mode === "present" ? "Stop presenting" : null,
    );
    setText(byId("present"), mode === "present" ? "Stop" : "Present");
  });
  store.watch((state) => {
    document.body.classList.toggle(
      "with-class",
      isClass(state) && !state.lesson,
    );
    const screen = screenOf(state);
    if (document.body.dataset["screen"] !== screen)
      document.body.dataset["screen"] = screen;
  });

  /** The control that last got the focus from a press of the pointer, and still has it. */
  let clicked: Element | null = null;
  addEventListener("pointerup", () => (clicked = document.activeElement));
  addEventListener("focusout", () => (clicked = null));

  /** A control keeps its arrow keys if the lecturer types in it, or came to it by keyboard. Otherwise the arrows may be a clicker's. */
  const keepsArrows = (target: EventTarget | null): boolean =>
    target instanceof Element &&
    (target.matches(TYPED_IN) ||
      (target.matches(MOVED_BY_ARROWS) && target !== clicked));

  const press = (event: KeyboardEvent): void => {
    const isInDialog = !!document.querySelector("dialog[open]");
    if (!presenting() || isInDialog || isShortcut(event)) return;
    if (event.key === "Escape") return present(false);
    const direction = STEPS[event.key];
    const isArrow = event.key.startsWith("Arrow");
    if (!direction || (isArrow && keepsArrows(event.target))) return;
    // The key steps, and the control that has the focus never hears of it.
    event.preventDefault();
    event.stopPropagation();
    if (store.state.lesson) stepLesson(store, direction);
    else if (isClass(store.state))
      store.edit(play({ kind: "step", forward: direction === 1 }), "screen");
    else showView(store, viewAfter(store, direction));
  };
  addEventListener("keydown", press, true);
}
