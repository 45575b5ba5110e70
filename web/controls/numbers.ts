// Numbers as people type them.

export type Typed =
  | { kind: "number"; value: number }
  | { kind: "ambiguous"; readings: [number, number] }
  | { kind: "unfinished" }
  | { kind: "wrong" };

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function decimal(text: string): number {
  if (/^[+-]?\d{1,3}(,\d{3})+\.\d*$|^[+-]?\d{1,3}(,\d{3}){2,}$/.test(text))
    return Number(text.replaceAll(",", ""));
  const plain = (
    /^[+-]?\d{1,3}(\.\d{3})+,\d*$/.test(text) ? text.replaceAll(".", "") : text
  ).replace(",", ".");
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

const isDigit = (code: number): boolean =>
  /\p{Nd}/u.test(String.fromCodePoint(code));

/** Digits and decimal marks of any script as ASCII. Unicode keeps each script's digits in a run from 0 to 9. */
function latinDigits(typed: string): string {
  const value = (digit: string): string => {
    const code = digit.codePointAt(0) ?? 0;
    let zero = code;
    while (isDigit(zero - 1)) zero--;
    return String((code - zero) % 10);
  };
  const narrow = (wide: string): string => wide.normalize("NFKC");
  return typed
    .replace(/[\uff01-\uff5e]/g, narrow)
    .replace(/\p{Nd}/gu, value)
    .replace(/[٫。]/g, ".")
    .replace(/[،、]/g, ",")
    .replaceAll("٬", "'");
}

/** Takes a decimal point or comma, thousands separators, exponents and fractions such as 7/3. */
export function readTyped(typed: string, whole = false): Typed {
  const text = latinDigits(typed)
    .trim()
    .replaceAll("−", "-")
    .replace(/(\d)[\s'](?=\d{3}\b)/g, "$1");
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    const large = Number(text.replace(",", ""));
    return whole
      ? { kind: "number", value: large }
      : { kind: "ambiguous", readings: [decimal(text), large] };
  }
  const parts = text.split("/").map((part) => decimal(part.trim()));
  const value =
    parts.length > 2 ? NaN : parts.reduce((above, below) => above / below);
  if (Number.isFinite(value)) return { kind: "number", value };
  return {
    kind:
      /^[+-]?[\d.,]*(e[+-]?|\/)?$/i.test(text) && !/[.,]{2}/.test(text)
        ? "unfinished"
        : "wrong",
  };
}

/** A number for a field: short, and in a form that reads back. */
export function forField(value: number): string {
  const size = Math.abs(value);
  const short = Number(
    value.toPrecision(size >= 1e4 && size < 1e9 ? 9 : size >= 1 ? 6 : 4),
  );
  return size !== 0 && (size < 1e-4 || size >= 1e9)
    ? short.toExponential()
    : String(short);
}
