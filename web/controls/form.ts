// Controls that are bound to the document: each reads its value from it, and asks for an edit.
import type { Track } from "../../build/wasm/luce.js";
import { button, h, messageOf, messageSlot, setAria, setText } from "../dom";
import { detailsOf } from "../state/documents";
import type { Edit, State } from "../state/state";
import type { Store } from "../state/store";
import { forField, readTyped } from "./numbers";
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

/** Selects a field's number when the reader enters the field, so that typing replaces it. A second click places the caret. */
function selectOnEntry(input: HTMLInputElement): void {
  let wasFocused = false;
  input.addEventListener("focus", () => input.select());
  input.addEventListener(
    "pointerdown",
    () => (wasFocused = document.activeElement === input),
  );
  // The click that brought the focus has since placed the caret, unless it was a drag over some digits.
  input.addEventListener("click", () => {
    if (!wasFocused && input.selectionStart === input.selectionEnd)
      input.select();
  });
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

  /** A field that applies each number as it is typed. Its messages go into `slot`. */
  number(
    binding: Binding<number | undefined> | Binding<number>,
    slot: HTMLElement,
    { whole = false } = {},
  ): HTMLInputElement {
    const input = h("input", {
      class: "number",
      inputmode: "decimal",
      autocomplete: "off",
      "data-key": `${binding.key}.field`,
    });
    let known: number | undefined | null = null;
    let timer = 0;
    const settle = (wrong: boolean): void => {
      clearTimeout(timer);
      if (!wrong && input.getAttribute("aria-invalid") === "true")
        slot.replaceChildren();
      setAria(input, "invalid", wrong ? "true" : null);
    };
    const take = (value: number, into: HTMLElement): boolean => {
      const before = known;
      known = value;
      const taken =
        value === before ||
        this.apply(() => binding.edit(value), {
          slot: into,
          name: binding.name(this.store.state),
          source: binding.key,
        });
      if (!taken) known = before;
      return taken;
    };
    const read = (final: boolean): void => {
      const typed = readTyped(input.value, whole);
      const name = binding.name(this.store.state);
      if (typed.kind === "number" && take(typed.value, final ? slot : h("div")))
        return settle(false);
      if (!final) {
        clearTimeout(timer);
        if (typed.kind !== "unfinished")
          timer = window.setTimeout(read, PATIENCE_MS, true);
        return;
      }
      settle(true);
      if (typed.kind === "ambiguous") {
        const choose = (value: number): void => {
          input.value = String(value);
          read(true);
          input.focus();
        };
        const choices = typed.readings.map((value) =>
          button(String(value), () => choose(value)),
        );
        if (slot.dataset["asked"] !== input.value || !slot.firstChild)
          slot.replaceChildren(
            h(
              "p",
              { role: "alert" },
              `${name}: which does “${input.value}” mean? `,
              ...choices,
            ),
          );
        slot.dataset["asked"] = input.value;
      } else if (typed.kind !== "number")
        slot.replaceChildren(
          h(
            "p",
            { role: "alert" },
            `${name} must be a number, such as ${whole ? "2" : "1.5"}.`,
          ),
        );
    };
    // A long amount widens its field, since a clipped one reads as a smaller number.
    const fit = (): void => {
      const { length } = input.value;
      input.style.minWidth =
        length > 5 ? `calc(${Math.min(length, 11)}ch + 0.9rem)` : "";
    };
    input.addEventListener("input", fit);
    const show = (): void => {
      input.value =
        known === undefined || known === null ? "" : forField(known);
      input.disabled = known === undefined;
      fit();
      settle(false);
    };
    selectOnEntry(input);
    input.addEventListener("input", () => read(false));
    input.addEventListener("change", () => read(true));
    input.addEventListener("keydown", ({ key }) => key === "Escape" && show());
    this.label(input, binding.name);
    this.onUpdate((state) => {
      if (known === binding.get(state)) return;
      known = binding.get(state);
      show();
    });
    return input;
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
    return input;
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
