// The Examples menu, and the card that says what the chosen example shows.
import type { ExampleCard } from "../build/wasm/luce.js";
import { MODEL } from "../build/wasm/model.js";
import { stopSliders } from "./controls/autoplay";
import { closeFolds } from "./controls/fold";
import { button, byId, h, setText } from "./dom";
import type { State } from "./state/state";
import type { Store } from "./state/store";

/** Returns the example that the state began as, if its own view is on screen. */
export const exampleInSight = ({
  example,
  options: { view = "equilibrium" },
}: State): ExampleCard | undefined =>
  MODEL.examples.find((one) => one.name === example?.name && one.view === view);

function choose(store: Store, name: string): void {
  stopSliders();
  closeFolds();
  for (const fold of byId("report").querySelectorAll("details"))
    fold.open = false;
  store.edit({ edit: "example", name });
}

export function mountExamples(store: Store): void {
  const menu = byId("examples") as HTMLSelectElement;
  // A translated page has other texts in its options, so each has its name as a value.
  menu.append(
    ...MODEL.examples.map(({ name }) => h("option", { value: name }, name)),
  );
  menu.addEventListener("change", () => choose(store, menu.value));

  const [notice, task] = [h("span"), h("span")];
  const restart = button(
    "Start the example again",
    () => choose(store, store.state.example?.name ?? ""),
    { class: "link" },
  );
  const card = byId("example");
  // The words are about the example's first numbers, which the reader may have changed since.
  card.append(
    h("p", {}, h("strong", {}, "At the start: "), notice),
    h(
      "p",
      { class: "task" },
      h("strong", {}, "Try this: "),
      task,
      " ",
      restart,
    ),
  );
  store.watch((state) => {
    const { changed = false } = state.example ?? {};
    const shown = exampleInSight(state);
    menu.value = shown && !changed ? shown.name : "";
    card.hidden = !shown;
    card.classList.toggle("changed", changed);
    setText(notice, shown?.notice ?? "");
    setText(task, shown?.task ?? "");
  });
}
