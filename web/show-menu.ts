// The "Show" menu: a switch for each part of the view, so that a picture can be built up one part at a time.
import type { Layer } from "../build/wasm/luce.js";
import { button, byId, h, refill } from "./dom";
import { groupOf, shows, showsControl, switched } from "./state/layers";
import { withOptions, type Options } from "./state/state";
import type { Store } from "./state/store";

/** Returns a function that brings the menu up to date. */
export function mountShowMenu(store: Store): () => void {
  const [menu, list] = [byId("show") as HTMLDetailsElement, byId("layers")];
  const change = (options: Options): void =>
    store.set(withOptions(store.state, options));
  let drawn = "";
  const update = (): void => {
    const { options } = store.state;
    menu.classList.toggle(
      "narrowed",
      options.only !== undefined || options.hidden !== undefined,
    );
    if (!menu.open) return;
    const keys = [
      ...byId("controls").querySelectorAll<HTMLElement>("[data-control]"),
    ].map(({ dataset }) => dataset["control"] ?? "");
    const groups = new Map(
      keys.map((key) => [groupOf(key).name, groupOf(key)]),
    );
    const isOn = ({ name }: Layer): boolean =>
      groups.has(name)
        ? keys.some(
            (key) => groupOf(key).name === name && showsControl(options, key),
          )
        : shows(options, name);
    const layers = [...(store.report?.layers ?? []), ...groups.values()].map(
      (layer) => ({ ...layer, on: isOn(layer) }),
    );
    if (drawn === JSON.stringify(layers)) return;
    drawn = JSON.stringify(layers);
    const item = ({
      name,
      label,
      on,
    }: Layer & { on: boolean }): HTMLElement => {
      const box = h("input", {
        type: "checkbox",
        checked: on,
        "data-key": name,
      });
      box.addEventListener("change", () =>
        change(switched(store.state.options, name, box.checked)),
      );
      return h(
        "label",
        { title: `In a lesson: ${name.replace("control:", "")}` },
        box,
        label,
      );
    };
    const all = (label: string, only: string[] | undefined): HTMLElement =>
      button(label, () => change({ only, hidden: undefined }), {
        class: "small",
        "data-key": label,
      });
    refill(list, [
      h(
        "div",
        { class: "actions" },
        all("Show all", undefined),
        all("Hide all", []),
      ),
      ...layers.map(item),
    ]);
  };
  menu.addEventListener("toggle", update);
  addEventListener(
    "pointerdown",
    ({ target }) =>
      menu.open && !menu.contains(target as Node) && (menu.open = false),
  );
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  });
  return update;
}
