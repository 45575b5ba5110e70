// Telling a file of JSON or other text from a table, which the solver decodes itself.

export const isJson = (start: string): boolean =>
  /^\s*(\{|\[\s*\{|"\w+"\s*:)/.test(start);

/** The text of a file in any Unicode encoding, if it starts as `opens` wants. */
export function textOf(
  bytes: Uint8Array,
  opens: (start: string) => boolean,
): string | undefined {
  const encoding =
    bytes[0] === 0xfe || bytes[0] === 0
      ? "utf-16be"
      : bytes[0] === 0xff || bytes[1] === 0
        ? "utf-16le"
        : "utf-8";
  if (!opens(new TextDecoder(encoding).decode(bytes.subarray(0, 4096))))
    return undefined;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(
      "The file is not valid UTF-8 or UTF-16. Save it again as UTF-8.",
    );
  }
}
