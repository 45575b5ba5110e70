// Controls that wait behind a line that says what they are.
import { button, h, setAria } from "../dom";
import type { State } from "../state/state";
import type { Form } from "./form";

/** Which folds are open. That outlasts a rebuilding of the controls. */
const opened = new Map<string, boolean>();
const wasUsed = new Map<string, boolean>();

/** Closes every fold. With the next change, those that the scenario uses open again. */
export function closeFolds(): void {
  opened.clear();
  wasUsed.clear();
}

/** A fold opens when the scenario comes to use what it holds, and otherwise stays as the reader left it. */
export function fold(
  form: Form,
  id: string,
  label: string,
  isUsed: (state: State) => boolean,
  controls: HTMLElement[],
): HTMLElement {
  const inside = h("div", { class: "inside", id: `fold-${id}` }, ...controls);
  const show = (): void => {
    inside.classList.toggle("folded", !opened.get(id));
    setAria(toggle, "expanded", String(opened.get(id) ?? false));
  };
  const flip = (): void => {
    opened.set(id, !opened.get(id));
    show();
  };
  const toggle = button(label, flip, {
    class: "link unfold",
    "aria-label": label,
    "aria-controls": inside.id,
    "data-key": inside.id,
  });
  form.onUpdate((state) => {
    // Opening would move the sliders further down, so it waits for the end of a drag.
    if (!form.store.dragging) {
      if (isUsed(state) && !wasUsed.get(id)) opened.set(id, true);
      wasUsed.set(id, isUsed(state));
    }
    show();
  });
  return h("div", { class: "folding" }, toggle, inside);
}
