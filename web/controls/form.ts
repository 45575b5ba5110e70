// Controls that are bound to the document: each reads its value from it, and asks for an edit.
import type { Track } from "../../build/wasm/luce.js";
import {
  button,
  h,
  messageOf,
  messageSlot,
  selectedOnEntry,
  setText,
} from "../dom";
import { detailsOf } from "../state/documents";
import type { Edit, State } from "../state/state";
import type { Store } from "../state/store";
import type { ControlKey } from "./switches";

export interface Binding<T> {
  /** Stays the same when the controls are rebuilt. */
  key: string;
  /** The control's accessible name. */
  name: (state: State) => string;
  get: (state: State) => T;
  edit: (value: NonNullable<T>) => Edit;
}

/** The control that an edit comes from. */
interface Origin {
  /** Where the message goes if the edit is refused. */
  slot: HTMLElement;
  /** What that message calls the control. */
  name: string;
  /** Edits from one source in quick succession are one step to undo. */
  source?: string;
  /** The formula that was typed, in which the message marks the fault. */
  typed?: string;
}

/** How long a refused number may be on its way to a good one before it gets a message. */
export const PATIENCE_MS = 600;

function marked(text: string, [from, to]: [number, number]): HTMLElement {
  const piece = (start: number, end?: number): string =>
    [...text].slice(start, end).join("");
  return h(
    "code",
    { class: "fault" },
    piece(0, from),
    h("mark", {}, piece(from, to)),
    piece(to),
  );
}

/** The solver's message, under the control's name if it is about one field. */
function complaint(error: unknown, name: string, typed = ""): HTMLElement {
  const { aboutField, characters } = detailsOf(error);
  const message = messageOf(aboutField ? name + aboutField : error);
  return h(
    "p",
    { role: "alert" },
    message,
    !!characters && marked(typed, characters),
  );
}

export class Form {
  private readonly updates: ((state: State) => void)[] = [];

  /** The range that each group of sliders has at present. */
  readonly tracks = new Map<string, Track>();

  /** The largest number that a lesson's task asks for in each group of sliders. Their ranges take it in. */
  aims = new Map<string, number>();

  constructor(readonly store: Store) {}

  onUpdate(update: (state: State) => void): void {
    this.updates.push(update);
  }

  update(): void {
    for (const update of this.updates) update(this.store.state);
  }

  /** Keeps an element's accessible name current, as agents are renamed. */
  label(element: Element, name: (state: State) => string): void {
    let shown = "";
    this.onUpdate((state) => {
      if (shown !== name(state))
        element.setAttribute("aria-label", (shown = name(state)));
    });
  }

  /** Makes the edit that `change` returns, and says whether it was accepted. */
  apply(change: () => Edit, origin: Origin): boolean {
    const { slot, name, source = "", typed = "" } = origin;
    try {
      this.store.edit(change(), source);
      slot.replaceChildren();
      return true;
    } catch (error) {
      slot.replaceChildren(complaint(error, name, typed));
      return false;
    }
  }

  text(binding: Binding<string>, placeholder: string): HTMLInputElement {
    const input = h("input", {
      class: "name",
      placeholder,
      autocomplete: "off",
      "data-key": binding.key,
    });
    input.addEventListener("input", () =>
      this.store.edit(binding.edit(input.value), binding.key),
    );
    this.label(input, binding.name);
    this.onUpdate((state) => {
      if (input.value !== binding.get(state)) input.value = binding.get(state);
    });
    return selectedOnEntry(input);
  }

  select(
    binding: Binding<string>,
    choices: Record<string, string | ((state: State) => string)>,
    slot: HTMLElement,
  ): HTMLSelectElement {
    const select = h("select", { "data-key": binding.key });
    for (const [value, text] of Object.entries(choices)) {
      const option = select.appendChild(
        h("option", { value }, typeof text === "string" && text),
      );
      if (typeof text !== "string")
        this.onUpdate((state) => setText(option, text(state)));
    }
    const show = (state: State): void => {
      if (select.value !== binding.get(state))
        select.value = binding.get(state);
    };
    select.addEventListener("change", () => {
      if (
        !this.apply(() => binding.edit(select.value), {
          slot,
          name: binding.name(this.store.state),
        })
      )
        show(this.store.state);
    });
    this.label(select, binding.name);
    this.onUpdate(show);
    return select;
  }

  /** Returns a row with a visible label, the inputs that `make` builds, and a place for their messages. */
  row(
    label: string,
    control: ControlKey,
    make: (slot: HTMLElement) => Node[],
  ): HTMLElement {
    const slot = messageSlot();
    return h(
      "div",
      { class: "row", "data-control": control },
      h("span", { class: "label", "aria-hidden": "true" }, label),
      h("div", { class: "inputs" }, ...make(slot)),
      slot,
    );
  }

  action(
    label: string,
    key: string,
    slot: HTMLElement,
    change: () => Edit,
  ): HTMLButtonElement {
    return button(label, () => this.apply(change, { slot, name: label }), {
      "data-key": key,
    });
  }
}
