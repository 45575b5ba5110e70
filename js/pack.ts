// The quick way for a scenario to cross into the solver: JSON as a run of numbers. Nothing is checked
// here, so the solver's one reader judges every scenario. `crates/luce-scenario/src/packed.rs` gives the layout.
import { MODEL } from "../build/wasm/model.js";
import { checkAgents, notPlain, refusal, wellFormed } from "./input.js";

/** JSON text, or the numbers together with their texts as JSON. */
export type Packed = string | [Float64Array, string];

const { tags, depth: deepest, mostValues } = MODEL.packing;
const [OTHER, NUMBER, TEXT, LIST, OBJECT] = tags;
const KNOWN = new Map(MODEL.packing.keys);

/** The last buffer, kept unless it was large, since making and growing one is much of the work. */
let spare: Float64Array | undefined;
const MOST_KEPT = 1 << 20;

class Packer {
  readonly texts = new Map<string, number>();
  numbers = spare ?? new Float64Array(1024);
  length = 0;

  private put(tag: number, number: number): void {
    if (this.length === this.numbers.length) {
      if (this.length > 2 * mostValues)
        throw refusal(
          "",
          "holds far more values than any scenario needs",
          "limit",
        );
      const grown = new Float64Array(4 * this.length);
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.numbers[this.length++] = tag;
    this.numbers[this.length++] = number;
  }

  private text(text: string): void {
    let index = this.texts.get(text);
    if (index === undefined) this.texts.set(text, (index = this.texts.size));
    this.put(TEXT, index);
  }

  /** A known key also counts where it is not enumerable, as a class's getter is. */
  private object(
    fields: Record<string, unknown>,
    under: string,
    depth: number,
  ): void {
    const head = this.length;
    let [count, seen] = [0, 0];
    this.put(OBJECT, 0);
    for (const key in fields) {
      count += this.field(key, fields[key], depth);
      seen++;
    }
    if (
      Object.getPrototypeOf(fields) !== Object.prototype ||
      Object.getOwnPropertyNames(fields).length > seen
    ) {
      const listed = new Set<string>();
      for (const key in fields) listed.add(key);
      for (const key of KNOWN.get(under) ?? [])
        if (!listed.has(key)) count += this.field(key, fields[key], depth);
    }
    this.numbers[head + 1] = count;
  }

  /** Returns how many fields it wrote. */
  private field(key: string, value: unknown, depth: number): number {
    if (value === undefined || typeof value === "function") return 0;
    this.text(key);
    this.value(value, key, depth + 1);
    return 1;
  }

  value(given: unknown, under: string, depth: number): void {
    if (typeof given === "number")
      return Number.isFinite(given)
        ? this.put(NUMBER, given)
        : this.put(OTHER, 0);
    if (typeof given === "string") return this.text(given);
    if (typeof given !== "object" || given === null || depth >= deepest)
      return this.put(OTHER, 0);
    const { toJSON } = given as { toJSON?: unknown };
    if (typeof toJSON === "function")
      return this.value(toJSON.call(given), under, depth + 0.5);
    if (given instanceof Number || given instanceof String)
      return this.value(given.valueOf(), under, depth);
    if (!Array.isArray(given) && !ArrayBuffer.isView(given))
      return this.object(given as Record<string, unknown>, under, depth);
    const list = given as ArrayLike<unknown>;
    if (under === "agents" && depth < 2) checkAgents(list.length);
    this.put(LIST, list.length);
    for (let i = 0; i < list.length; i++) this.value(list[i], under, depth + 1);
  }
}

export function pack(scenario: unknown): Packed {
  const packer = new Packer();
  // A getter could call the solver itself.
  spare = undefined;
  try {
    packer.value(scenario, "", 0);
  } catch (error) {
    throw notPlain("", error);
  }
  if (packer.numbers.length <= MOST_KEPT) spare = packer.numbers;
  return [
    packer.numbers.slice(0, packer.length),
    JSON.stringify([...packer.texts.keys()].map(wellFormed)),
  ];
}
