// Chooses the page's layout. A lesson and a presented class fill the screen, as the "scene" of scene.css.
import { framed } from "./download";
import { isClass } from "./state/game";
import type { Store } from "./state/store";

/** A window with room for the words beside the stage. */
const wide = matchMedia("(orientation: landscape) and (min-width: 35em)");

/** A window without room for the words above the stage, such as a phone on its side. */
const low = matchMedia("(max-height: 36em)");

export function mountScene(store: Store): void {
  const arrange = (): void => {
    const { state } = store;
    const { classList } = document.body;
    const inLesson = !!state.lesson;
    const isRoom = !inLesson && isClass(state) && state.mode === "present";
    // A game has few words, and a panel for them would be empty. But a step with all its parts, or with the model in words, needs the height.
    const isBrief =
      classList.contains("in-game") &&
      state.options.only?.includes("model") === false;
    const isBeside = inLesson && wide.matches && (low.matches || !isBrief);
    classList.toggle("scene", inLesson || isRoom);
    classList.toggle("room", isRoom);
    classList.toggle("beside", isBeside);
    classList.toggle("banner", inLesson && wide.matches && !isBeside);
  };
  document.documentElement.classList.toggle("framed", framed);
  for (const query of [wide, low]) query.addEventListener("change", arrange);
  store.watch(arrange);
}
