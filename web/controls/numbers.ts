// A field for a number, and the reading of what is typed into it.
import type { Typed } from "../../build/wasm/luce.js";
import { h, selectedOnEntry } from "../dom";
import { solve } from "../engine/solver";

/**
 * What a field holds. Only a part of a whole, such as a probability, may be typed as a percentage.
 * Money is an amount that has commas between its thousands while nobody is typing in it.
 */
export type NumberKind = "amount" | "money" | "count" | "part";

/** Whether the reader's own language writes one and a half as 1,5. */
const writesDecimalCommas = (1.5).toLocaleString().includes(",");

export const forField = (value: number): string =>
  solve((wasm) => wasm.forField(value));

export function readTyped(text: string, kind: NumberKind): Typed {
  // Money seldom has three decimals, so 1.200 is in doubt in any language.
  const isInDoubt =
    writesDecimalCommas || (kind === "money" && !text.includes(","));
  const typed = solve((wasm) => wasm.readTyped(text, isInDoubt));
  if (typed.kind === "percent")
    return kind === "part" ? { ...typed, kind: "number" } : { kind: "wrong" };
  if (typed.kind === "ambiguous" && kind === "count")
    return { kind: "number", value: typed.readings[1] };
  return typed;
}

/** Shows a text in a field. A long amount widens the field, since a clipped one reads as a smaller number. */
export function fill(input: HTMLInputElement, text: string): void {
  if (input.value !== text) input.value = text;
  const letters = Math.min(text.length, 16);
  input.style.minWidth = letters > 4 ? `calc(${letters}ch + 1rem)` : "";
}

/** Returns a field that selects its number when the reader enters it, so that typing replaces the number. */
export function numberInput(key: string, kind: NumberKind): HTMLInputElement {
  const input = h("input", {
    class: "number",
    inputmode: kind === "count" ? "numeric" : "decimal",
    autocomplete: "off",
    "data-key": key,
  });
  input.addEventListener("input", () => fill(input, input.value));
  return selectedOnEntry(input);
}

/** Returns a field that is read only when a button is pressed. `read` throws unless it holds a number above 0. */
export function looseField(
  name: string,
  kind: NumberKind,
  text: string,
): { input: HTMLInputElement; read: () => number } {
  const input = numberInput(name, kind);
  input.setAttribute("aria-label", name);
  fill(input, text);
  const read = (): number => {
    // The page's own text has a decimal point, whatever the reader's language.
    if (input.value === text && Number(text) > 0) return Number(text);
    const typed = readTyped(input.value, kind);
    if (typed.kind === "ambiguous")
      throw new Error(`${name}: write ${unambiguous(typed.readings)}.`);
    const value = typed.kind === "number" ? typed.value : 0;
    if (value > 0 && (kind !== "count" || Number.isInteger(value)))
      return value;
    const whole = kind === "count" ? "whole " : "";
    throw new Error(`${name} must be a ${whole}number above 0.`);
  };
  return { input, read };
}

/** Writes two readings with one meaning each. 1.5000 cannot be read as fifteen hundred. */
const unambiguous = ([small, large]: [number, number]): string =>
  `${small.toFixed(4)} or ${large}`;
