// Which controls are switched on. Each names itself in `data-control`, as "cost", "cost.0" or "cost.all".
import type {
  ControlGroup,
  ControlSwitch,
  Parameter,
} from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import type { Store } from "../state/store";

/**
 * Stands for the name of a number of the scenario, such as "cost". Those names are known only when the
 * solver is built, so this placeholder lets `groupOf` pass where a mistyped string would not.
 */
type Quantity = "(quantity)";

type Group = ControlGroup | Quantity;

/** Names a group of controls, one agent's control in it, or its control for all agents. */
export type ControlKey = Group | `${Group}.${number | "all"}`;

export const groupOf = (parameter: Parameter): Quantity =>
  parameter.quantity as Quantity;

/** Marks an element as a control that lessons and the "Show" menu can switch. */
export function asControl<E extends HTMLElement>(
  key: ControlKey,
  element: E,
): E {
  element.dataset["control"] = key;
  return element;
}

const controlsIn = (parent: Element): HTMLElement[] => [
  ...parent.querySelectorAll<HTMLElement>("[data-control]"),
];

export function controlSwitches(
  parent: Element,
  store: Store,
): Map<HTMLElement, ControlSwitch> {
  const controls = controlsIn(parent);
  const keys = controls.map(({ dataset }) => dataset["control"] ?? "");
  const switches = solve((wasm) => wasm.controlSwitches(store.document, keys));
  return new Map(switches.map((state, k) => [controls[k]!, state]));
}

/** Hides the controls that are off, and the cards that are left empty. */
export function applySwitches(parent: HTMLElement, store: Store): void {
  const { hidden, only } = store.state.options;
  // Most documents hide nothing, and then the solver need not be asked.
  const switches = (hidden ?? only) && controlSwitches(parent, store);
  for (const control of controlsIn(parent))
    control.hidden = switches?.get(control)?.on === false;
  for (const card of parent.querySelectorAll<HTMLElement>(
    ".card, .group, .folding, .agent, .card > .actions",
  ))
    card.hidden = controlsIn(card).every((control) => control.hidden);
  // Where only a few controls are chosen, none of them is folded away.
  parent.classList.toggle(
    "chosen",
    only !== undefined || (!!store.state.lesson && !!hidden),
  );
  parent.classList.toggle(
    "bare",
    controlsIn(parent).every((control) => control.hidden),
  );
}
