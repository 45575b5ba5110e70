// A number's field, bound to the document. The document follows the keys as they are typed, but
// whenever the text is refused, it returns to what it was before the first key.
import { button, byId, h, setAria, setText } from "../dom";
import { solve } from "../engine/solver";
import { PATIENCE_MS, type Binding, type Form } from "./form";
import {
  fill,
  forField,
  numberInput,
  readTyped,
  type NumberKind,
} from "./numbers";

/** Warns beside the results if they do not use what a field shows. */
export function warnOfRefusedFields(): void {
  const field = document.querySelector<HTMLElement>(".number[aria-invalid]");
  const warning = byId("refused");
  warning.hidden = !field;
  if (field)
    setText(
      warning,
      `What you typed for “${field.getAttribute("aria-label")}” was not accepted, so these results still use ${field.dataset["used"]}.`,
    );
}

/** Returns a field whose messages go into `slot`. It is disabled while the binding has no number. */
export function numberField(
  form: Form,
  binding: Binding<number | undefined> | Binding<number>,
  slot: HTMLElement,
  kind: NumberKind = "amount",
): HTMLInputElement {
  const { store } = form;
  const input = numberInput(`${binding.key}.field`, kind);
  /** The document's number, as this field last saw it. */
  let known: number | undefined | null = null;
  /** While the reader types, this takes the document back to before the first key. */
  let goBack: (() => void) | undefined;
  let isEditing = false;
  let timer = 0;

  const used = (): string => (typeof known === "number" ? forField(known) : "");
  const markAs = (isRefused: boolean): void => {
    clearTimeout(timer);
    if (!isRefused && !input.hasAttribute("aria-invalid")) return;
    if (isRefused) input.dataset["used"] = used();
    else slot.replaceChildren();
    setAria(input, "invalid", isRefused ? "true" : null);
    warnOfRefusedFields();
  };
  const show = (): void => {
    goBack = undefined;
    const isGrouped = kind === "money" && document.activeElement !== input;
    fill(input, isGrouped ? solve((wasm) => wasm.withCommas(used())) : used());
    input.disabled = known === undefined;
    markAs(false);
  };
  /** Changes the document, and leaves the reader's text as it is. */
  const quietly = <T>(change: () => T): T => {
    isEditing = true;
    try {
      return change();
    } finally {
      known = binding.get(store.state);
      isEditing = false;
    }
  };
  const take = (value: number, messages: HTMLElement): boolean => {
    const name = binding.name(store.state);
    const origin = { slot: messages, name, source: binding.key };
    return (
      value === known ||
      quietly(() => form.apply(() => binding.edit(value), origin))
    );
  };
  const ask = (readings: number[]): void => {
    const choose = (value: number): void => {
      if (take(value, slot)) show();
      input.focus();
    };
    // The buttons must stay the same ones, because a click on one first leaves the field.
    if (slot.dataset["asked"] === input.value && slot.querySelector("button"))
      return;
    slot.dataset["asked"] = input.value;
    const question = `${binding.name(store.state)}: which does “${input.value}” mean? `;
    const choices = readings.map((value) =>
      button(String(value), () => choose(value)),
    );
    slot.replaceChildren(h("p", { role: "alert" }, question, ...choices));
  };
  /** Reads the text, and says whether it was taken. Only a text that `isFinished` gets a message. */
  const read = (isFinished: boolean): boolean => {
    const typed = readTyped(input.value, kind);
    clearTimeout(timer);
    // On the way to agent 12, choosing agent 1 could swap a pair of agents.
    if (kind === "count" && !isFinished) quietly(() => goBack?.());
    if (
      typed.kind === "number" &&
      take(typed.value, isFinished ? slot : h("div"))
    ) {
      markAs(false);
      return true;
    }
    if (!isFinished && typed.kind === "unfinished") {
      timer = window.setTimeout(() => quietly(() => goBack?.()), PATIENCE_MS);
      return false;
    }
    quietly(() => goBack?.());
    if (!isFinished) {
      timer = window.setTimeout(read, PATIENCE_MS, true);
      return false;
    }
    markAs(true);
    if (typed.kind === "ambiguous") ask(typed.readings);
    else if (typed.kind !== "number") {
      const message = `${binding.name(store.state)} must be a number, such as ${used()}.`;
      slot.replaceChildren(h("p", { role: "alert" }, message));
    }
    return false;
  };
  const finish = (): void => {
    input.removeAttribute("data-typing");
    // The field then shows how its text was understood, as 2500000 for 2.5M.
    if (goBack && read(true)) show();
    goBack = undefined;
  };

  input.addEventListener("input", () => {
    goBack ??= store.checkpoint();
    input.toggleAttribute("data-typing", true);
    read(false);
  });
  for (const type of ["change", "blur"]) input.addEventListener(type, finish);
  const regroup = (): void => {
    if (kind === "money" && !input.hasAttribute("aria-invalid")) show();
  };
  input.addEventListener("blur", regroup);
  input.addEventListener("focus", () => {
    regroup();
    input.select();
  });
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") finish();
    if (key !== "Escape") return;
    quietly(() => goBack?.());
    show();
  });
  form.label(input, binding.name);
  form.onUpdate((state) => {
    if (isEditing || known === binding.get(state)) return;
    known = binding.get(state);
    show();
  });
  return input;
}
