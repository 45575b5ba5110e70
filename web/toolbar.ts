// The buttons around the work: views, examples, history, pinning and sharing.
import type { View } from "../build/wasm/luce.js";
import { MODEL } from "../build/wasm/model.js";
import { stopSliders } from "./controls/autoplay";
import {
  arrowOf,
  button,
  byId,
  hasAddress,
  historyKey,
  setAria,
  setText,
  pageAddress,
} from "./dom";
import { exampleInSight, mountExamples } from "./examples";
import { showGlossary } from "./glossary";
import { showLessons } from "./lessons/list";
import { moveInLesson, withoutMarks } from "./lessons/player";
import { attempt } from "./notices";
import { openOwnPrize } from "./saved/prize";
import { copyLink, showShare } from "./share/share";
import { showFiles } from "./files";
import { fragmentOf } from "./state/documents";
import { VIEWS } from "./state/state";
import type { Store } from "./state/store";

/** What each view answers. */
const QUESTIONS: Record<View, string> = {
  equilibrium: "How should one prize be shared, to get the most effort?",
  design: "Which contract is best, and by how much?",
  target: "Which contract gets exactly the efforts that you want?",
  risk: "For the same efforts, how much does the pay vary?",
  sweep: "How do the results change as one number varies?",
  milestones: "Should you pay for getting halfway?",
  play: "How hard would you try?",
  prize: "Who could solve your problem?",
};

export function showView(store: Store, view: View): void {
  stopSliders();
  store.edit({ edit: "view", view });
}

/** The view this many places on, going round. */
export function viewAfter(store: Store, places: number): View {
  return (
    VIEWS.at(
      (VIEWS.indexOf(store.state.options.view ?? "equilibrium") + places) %
        VIEWS.length,
    ) ?? "equilibrium"
  );
}

function mountTabs(store: Store): void {
  const tab = (view: View): HTMLElement =>
    button(
      view.charAt(0).toUpperCase() + view.slice(1),
      () => showView(store, view),
      {
        role: "tab",
        id: `tab-${view}`,
        "aria-controls": "app",
      },
    );
  const tabs = VIEWS.map(tab);
  byId("tabs").replaceChildren(...tabs);
  byId("tabs").addEventListener("keydown", (event) => {
    const direction = arrowOf(event)?.[0];
    if (!direction || store.state.mode === "present") return;
    const view = viewAfter(store, direction);
    showView(store, view);
    byId(`tab-${view}`).focus();
  });
  store.watch((state) => {
    // A heading of another length could move the slider that is being dragged.
    if (store.dragging) return;
    const example = !state.example?.changed && exampleInSight(state);
    const { view = "equilibrium" } = state.options;
    setText(byId("question"), example ? example.name : QUESTIONS[view]);
  });
  let shown: View | undefined;
  store.watch(({ options: { view = "equilibrium" } }) => {
    if (view === shown) return;
    shown = view;
    tabs.forEach((element, k) => {
      setAria(element, "selected", String(VIEWS[k] === view));
      element.tabIndex = VIEWS[k] === view ? 0 : -1;
    });
    byId("app").setAttribute(
      "aria-labelledby",
      view === "prize" ? "question" : `tab-${view}`,
    );
    document.body.classList.toggle("in-prize", view === "prize");
  });
}

function mountHistory(store: Store): void {
  const go = (direction: "undo" | "redo"): void => {
    stopSliders();
    store.go(direction);
  };
  for (const direction of ["undo", "redo"] as const)
    byId(direction).addEventListener("click", () => go(direction));
  store.onHistory = (): void => {
    for (const direction of ["undo", "redo"] as const)
      byId(direction).toggleAttribute("disabled", !store.can(direction));
  };
  // After a reload, Firefox restores whether each button was disabled.
  store.onHistory();
  addEventListener("keydown", (event) => {
    const direction = historyKey(event);
    const isTyping =
      event.target instanceof Element &&
      event.target.matches("textarea, input:not([type=range])");
    if (!direction || isTyping) return;
    event.preventDefault();
    go(direction);
  });
}

/** The "More" menu closes on a choice, on Escape, and on a press or the focus elsewhere. */
function mountMenu(): void {
  const [more, menu] = [byId("more"), byId("menu")];
  const isOpen = (): boolean => more.getAttribute("aria-expanded") === "true";
  const show = (open: boolean): void => {
    setAria(more, "expanded", String(open));
    more.parentElement?.classList.toggle("open", open);
  };
  const close = (): void => {
    if (isOpen() && menu.contains(document.activeElement)) more.focus();
    show(false);
  };
  more.addEventListener("click", () => show(!isOpen()));
  // On a phone the list of examples is a part of this menu.
  byId("examples").addEventListener("change", () => show(false));
  // Before the choice is carried out, so that a dialog gives the focus back to a button in sight.
  menu.addEventListener(
    "click",
    ({ target }) =>
      target instanceof HTMLButtonElement &&
      target.parentElement === menu &&
      close(),
    true,
  );
  more.parentElement?.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && close(),
  );
  for (const type of ["click", "focusin"])
    addEventListener(
      type,
      (event) =>
        more.parentElement &&
        !event.composedPath().includes(more.parentElement) &&
        show(false),
    );
}

export function mountToolbar(store: Store): void {
  mountMenu();
  mountTabs(store);
  mountHistory(store);
  const on = (id: string, action: () => unknown): void =>
    byId(id).addEventListener("click", () => attempt(action));
  mountExamples(store);
  // An embedded figure goes back to what its author chose.
  const home = store.state.mode === "embed" ? store.document : MODEL.firstVisit;
  on("reset", () => {
    stopSliders();
    if (store.state.lesson) moveInLesson(store, { kind: "restart" });
    else store.set(store.inPresentMode(home));
  });
  on("pin", () => store.edit({ edit: "toggle-pin" }));
  store.watch(({ pinned }) => setText(byId("pin"), pinned ? "Unpin" : "Pin"));
  on("lessons", () => showLessons(store));
  on("own-prize", () => openOwnPrize(store));
  on("prize-share", () => showShare(store.document));
  on("prize-why", () => {
    // The browser's Back then returns to the rules.
    history.pushState(null, "", pageAddress() + fragmentOf(store.document));
    showView(store, "design");
    scrollTo(0, 0);
  });
  on("terms", showGlossary);
  on("files", () => showFiles(store));
  on("share", () => showShare(withoutMarks(store)));
  on("copy", () => copyLink(withoutMarks(store)));

  byId("new-tab").hidden = !hasAddress();
  let timer = 0;
  store.watch((state) => {
    const point = (): void =>
      byId("new-tab").setAttribute(
        "href",
        pageAddress() + fragmentOf(store.document),
      );
    clearTimeout(timer);
    if (state.mode === "embed")
      timer = window.setTimeout(() => attempt(point), 100);
  });
}
