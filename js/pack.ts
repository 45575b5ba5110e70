// The quick way for a scenario to cross into the solver: JSON as a run of numbers. Nothing is checked
// here, so the solver's one reader judges every scenario. `crates/luce-scenario/src/packed.rs` gives the layout.
import { MODEL } from "../build/wasm/model.js";
import { checkAgents, notPlain, refusal, wellFormed } from "./input.js";

/** JSON text, or the numbers together with their texts as JSON. */
export type Packed = string | [Float64Array, string];

const { tags, depth: deepest, mostValues } = MODEL.packing;
const [OTHER, NUMBER, TEXT, LIST, OBJECT] = tags;
const KNOWN = new Map(MODEL.packing.keys);

class Packer {
  readonly texts = new Map<string, number>();
  numbers = new Float64Array(256);
  length = 0;

  private put(tag: number, number: number): void {
    if (this.length === this.numbers.length) {
      if (this.length > 2 * mostValues) throw refusal("", "holds far more values than any scenario needs", "limit");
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

  /** As JSON would have it, except that a known key also counts if it is inherited or not enumerable. */
  private object(fields: Record<string, unknown>, under: string, depth: number): void {
    const [head, keys] = [this.length, Object.keys(fields)];
    for (const key of KNOWN.get(under) ?? []) if (key in fields && !keys.includes(key)) keys.push(key);
    this.put(OBJECT, 0);
    let count = 0;
    for (const key of keys) {
      const field = fields[key];
      if (field === undefined || typeof field === "function") continue;
      this.text(key);
      this.value(field, key, depth + 1);
      count++;
    }
    this.numbers[head + 1] = count;
  }

  value(given: unknown, under: string, depth: number): void {
    if (typeof given === "number") return Number.isFinite(given) ? this.put(NUMBER, given) : this.put(OTHER, 0);
    if (typeof given === "string") return this.text(given);
    if (typeof given !== "object" || given === null || depth >= deepest) return this.put(OTHER, 0);
    const { toJSON } = given as { toJSON?: unknown };
    if (typeof toJSON === "function") return this.value(toJSON.call(given), under, depth + 0.5);
    if (given instanceof Number || given instanceof String) return this.value(given.valueOf(), under, depth);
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
  try {
    packer.value(scenario, "", 0);
  } catch (error) {
    throw notPlain("", error);
  }
  return [packer.numbers.subarray(0, packer.length), JSON.stringify([...packer.texts.keys()].map(wellFormed))];
}
