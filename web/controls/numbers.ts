// Numbers in fields.
import type { Typed } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";

export const readTyped = (text: string, whole: boolean): Typed =>
  solve((wasm) => wasm.readTyped(text, whole));

/** A number for a field: short, and in a form that reads back. */
export function forField(value: number): string {
  const size = Math.abs(value);
  const short =
    size >= 1e5 && size < 1e9
      ? Math.round(value)
      : Number(value.toPrecision(size >= 1 ? 6 : 4));
  return size !== 0 && (size < 1e-4 || size >= 1e9)
    ? short.toExponential()
    : String(short);
}
