// Presenting: large type, full screen, and steps on the keys that clickers send.
import { byId, setAria, setText } from "./dom";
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

  const press = (event: KeyboardEvent): void => {
    if (
      !presenting() ||
      document.querySelector("dialog[open]") ||
      event.altKey ||
      event.ctrlKey ||
      event.metaKey
    )
      return;
    if (event.key === "Escape") return present(false);
    const direction = STEPS[event.key];
    // A control keeps its arrow keys, but the page keys always step, wherever the last click left the focus.
    // A closed menu does not keep them, or a clicker would change the contract that was just chosen.
    const taken =
      event.target instanceof Element &&
      event.target.matches(
        "input, textarea:not(.with-class *), canvas:not(.with-class *), .grip, .handle, .chip, .scroller, .asked select",
      );
    if (!direction || (taken && event.key.startsWith("Arrow"))) return;
    event.preventDefault();
    if (store.state.lesson) stepLesson(store, direction);
    else if (isClass(store.state))
      store.edit(play({ kind: "step", forward: direction === 1 }), "screen");
    else showView(store, viewAfter(store, direction));
  };
  addEventListener("keydown", press, true);
}
