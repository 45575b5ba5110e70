// The "Show" menu: a switch for each part of the view, so that a picture can be built up one part at a time.
import type { Switch } from "../build/wasm/luce.js";
import { controlSwitches } from "./controls/switches";
import { button, byId, h, refill } from "./dom";
import type { Store } from "./state/store";

/** One switch for each group of controls, which is on if any of them is. */
function controlGroups(store: Store): Switch[] {
  const groups = new Map<string, Switch>();
  for (const { name, label, on } of controlSwitches(
    byId("controls"),
    store,
  ).values())
    groups.set(name, {
      name,
      label: `Control: ${label}`,
      on: on || groups.get(name)?.on === true,
    });
  return [...groups.values()];
}

function checkbox(store: Store, { name, label, on }: Switch): HTMLElement {
  const box = h("input", { type: "checkbox", checked: on, "data-key": name });
  box.addEventListener("change", () =>
    store.edit({ edit: "switch", name, on: box.checked }),
  );
  return h(
    "label",
    { title: `In a lesson: ${name.replace("control:", "")}` },
    box,
    label,
  );
}

/** Returns a function that brings the menu up to date. */
export function mountShowMenu(store: Store): () => void {
  const menu = byId("show") as HTMLDetailsElement;
  const all = (label: string, on: boolean): HTMLElement =>
    button(label, () => store.edit({ edit: "switch-all", on }), {
      class: "small",
      "data-key": label,
    });
  let drawn = "";
  const update = (): void => {
    const { only, hidden } = store.state.options;
    menu.classList.toggle(
      "narrowed",
      only !== undefined || hidden !== undefined,
    );
    byId("more").classList.toggle(
      "narrowed",
      menu.classList.contains("narrowed"),
    );
    if (!menu.open) return;
    const switches = [...(store.report?.layers ?? []), ...controlGroups(store)];
    if (drawn === JSON.stringify(switches)) return;
    drawn = JSON.stringify(switches);
    const head = h(
      "div",
      { class: "actions" },
      all("Show all", true),
      all("Hide all", false),
    );
    refill(byId("layers"), [
      head,
      ...switches.map((one) => checkbox(store, one)),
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
