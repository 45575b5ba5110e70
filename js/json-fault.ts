// Finds the fault in malformed JSON, for the command's error messages.
import { instantiate, type Wasm } from "../build/package/luce.js";
import { compiled } from "./load.js";

let solver: Wasm | undefined;

/** Given text that `JSON.parse` refused, returns the solver's reason for refusing it, which has the line and column. */
export function jsonFault(text: string): string | undefined {
  solver ??= instantiate(compiled);
  try {
    solver.normalize(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
