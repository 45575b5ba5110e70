// Callers' values in the forms in which they cross into the solver: JSON text and bytes.

export const MAX_AGENTS = 100_000;
export const MAX_BYTES = 16 * 1024 * 1024;

function refusal(path: string, rest: string, code: string): Error {
  return Object.assign(new Error(`${path || "The input"} ${rest}`), { path, code });
}

function listTypedArrays(_key: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** NaN and infinities become `null`, which the solver refuses by name. */
export function toJson(value: unknown, path: string): string {
  const agents = (value as { agents?: unknown } | null | undefined)?.agents;
  if (Array.isArray(agents) && agents.length > MAX_AGENTS)
    throw refusal("agents", "may hold at most 100,000 agents", "limit");
  try {
    const text = JSON.stringify(value ?? null) as string | undefined;
    // A replacer is slow, so it runs only where a typed array has left its mark.
    return text?.includes('{"0":') ? JSON.stringify(value, listTypedArrays) : (text ?? "null");
  } catch (error) {
    throw refusal(path, `must be plain data: ${error instanceof Error ? error.message : String(error)}`, "invalid");
  }
}

/** Refuses what is not a file's bytes, or too many of them, before they are copied into the solver. */
export function checkedBytes(bytes: unknown): Uint8Array {
  if (!ArrayBuffer.isView(bytes)) throw refusal("table", "must be a Uint8Array with the bytes of a file", "invalid");
  if (bytes.byteLength > MAX_BYTES) throw refusal("table", "is larger than the limit of 16 MB", "limit");
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
