// Callers' values in the forms in which they cross into the solver, and the errors for those that cannot.
import { MODEL } from "../build/wasm/model.js";

/** What every function throws. Test for it with `error instanceof LuceError`. */
export class LuceError extends Error {
  /** The field at fault, such as `agents[1].cost.scale`; empty where no one field is. */
  path: string;
  /** Whether the input was wrong, the input was too large, or a search failed. */
  code: "invalid" | "limit" | "not-converged";

  constructor(
    message: string,
    details: { path: string; code: LuceError["code"]; cause?: unknown },
  ) {
    const { path, code, cause } = details;
    super(message, cause === undefined ? {} : { cause });
    this.path = path;
    this.code = code;
  }
}

export const MAX_BYTES: number = MODEL.limits.bytes;
export const SIZE_LIMIT = `the limit of ${MAX_BYTES / 2 ** 20} MB`;

export function refusal(
  path: string,
  rest: string,
  code: LuceError["code"],
  cause?: unknown,
): LuceError {
  const message = `${path || "The input"} ${rest}`;
  return new LuceError(message, { path, code, cause });
}

/** The solver throws plain errors that have a `path` and a `code`. This gives them their class. */
export function asLuceError(error: unknown): unknown {
  const isSolvers =
    error instanceof Error && "path" in error && "code" in error;
  return isSolvers && !(error instanceof LuceError)
    ? new LuceError(error.message, error as LuceError)
    : error;
}

/** The error for a trap, which comes of running out of memory, or of a fault in the solver. */
export function crash(cause: unknown): LuceError {
  return refusal(
    "",
    "made the solver stop, perhaps for lack of memory; it was restarted",
    "not-converged",
    cause,
  );
}

/** The error for a value that threw when it was read. A limit that was met on the way stays as it is. */
export function notPlain(path: string, error: unknown): unknown {
  if (error instanceof LuceError && error.code === "limit") return error;
  return refusal(
    path,
    `must be plain data: ${error instanceof Error ? error.message : String(error)}`,
    "invalid",
  );
}

export function checkAgents(count: number): void {
  const most = MODEL.limits.agents;
  if (count > most)
    throw refusal(
      "agents",
      `may hold at most ${most.toLocaleString("en")} agents`,
      "limit",
    );
}

/** The text with each half of a broken surrogate pair replaced. Firefox 115 lacks `toWellFormed`. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, "\ufffd");
}

function listTypedArrays(_key: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** NaN and infinities become `null`, which the solver refuses by name. */
export function toJson(value: unknown, path: string): string {
  try {
    const text = JSON.stringify(value ?? null) as string | undefined;
    // A replacer is slow, so it runs only where a typed array has left its mark.
    return text?.includes('{"0":')
      ? JSON.stringify(value, listTypedArrays)
      : (text ?? "null");
  } catch (error) {
    throw notPlain(path, error);
  }
}

/** Refuses what is not a file's bytes, or too many of them, before they are copied into the solver. */
export function checkedBytes(bytes: unknown): Uint8Array {
  if (!ArrayBuffer.isView(bytes))
    throw refusal(
      "table",
      "must be a Uint8Array with the bytes of a file",
      "invalid",
    );
  if (bytes.byteLength > MAX_BYTES)
    throw refusal("table", `is larger than ${SIZE_LIMIT}`, "limit");
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
