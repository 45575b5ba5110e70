// A document is JSON text, which the page keeps and the solver edits.
import type { Refusal } from "../../build/wasm/luce.js";
import { wellFormed } from "../../js/input";
import { solve } from "../engine/solver";
import type { Edit, State } from "./state";

/** Writes a value as JSON for the solver, replacing any half of a surrogate pair, which Rust cannot hold. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, member: unknown) =>
    typeof member === "string" ? wellFormed(member) : member,
  );

export const stateOf = (document: string): State =>
  JSON.parse(document) as State;

/** Returns the document after an edit, or throws if the edit would leave it invalid. */
export const edited = (document: string, edit: Edit): string =>
  solve((wasm) => wasm.edit(document, toJson(edit)));

/** The fragment that opens the document, in this mode. */
export const fragmentOf = (document: string, mode?: State["mode"]): string =>
  solve((wasm) => wasm.writeLink(document, mode));

/** What an error holds besides its message, if it is the solver's. */
export const detailsOf = (error: unknown): Partial<Refusal> =>
  error instanceof Error ? error : {};
