// The state as the fragment of an address, and back. docs/formats.md describes the forms.
import { MODEL } from "../../build/wasm/model.js";
import { MAX_BYTES, SIZE_LIMIT, toJson } from "../../js/input";
import { solve, withSetting } from "../engine/solver";
import { hasPrivateNames, nameless } from "../play/game";
import {
  checkSize,
  toJob,
  VIEWS,
  type LessonPlace,
  type Mark,
  type Mode,
  type Options,
  type Scenario,
  type Setup,
  type State,
} from "./state";

/** Streams take small pieces, so that no task is long and an oversized link is caught early. */
const PIECE = 16_384;

const tooLarge = (): Error => new Error(`It holds more than ${SIZE_LIMIT}`);

async function pipe(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
  piece: number,
): Promise<Uint8Array<ArrayBuffer>> {
  let offset = 0;
  let rested = performance.now();
  const source = new ReadableStream<BufferSource>(
    {
      async pull(controller): Promise<void> {
        if (performance.now() - rested > 8) {
          await new Promise((resume) => setTimeout(resume));
          rested = performance.now();
        }
        if (offset < bytes.length)
          controller.enqueue(bytes.slice(offset, (offset += piece)));
        else controller.close();
      },
    },
    { highWaterMark: 0 },
  );
  const reader = source.pipeThrough(through).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (;;) {
    const part = await reader.read().catch(() => {
      throw new Error(
        "It is cut off or altered. Ask for it again, or for a file",
      );
    });
    if (part.done) return new Uint8Array(await new Blob(parts).arrayBuffer());
    if ((size += part.value.length) > MAX_BYTES) {
      await reader.cancel().catch(() => undefined);
      throw tooLarge();
    }
    parts.push(part.value);
  }
}

async function pack(text: string): Promise<string> {
  const bytes = await pipe(
    new TextEncoder().encode(text),
    new CompressionStream("deflate"),
    PIECE,
  );
  let binary = "";
  for (let at = 0; at < bytes.length; at += PIECE)
    binary += String(
      Reflect.apply(
        String.fromCharCode,
        undefined,
        bytes.subarray(at, at + PIECE),
      ),
    );
  return btoa(binary)
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

async function unpack(data: string): Promise<string> {
  if (/[^\w-]/.test(data) || data.length % 4 === 1)
    throw new Error("It is cut off or has characters that do not belong");
  const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  // Deflate shrinks at most a thousandfold, so a piece unpacks to 2 MB or less.
  return new TextDecoder().decode(
    await pipe(bytes, new DecompressionStream("deflate"), 2048),
  );
}

/** Refuses text with far more objects than any state has, before they are built. */
function checkBulk(text: string): void {
  if (text.length > MAX_BYTES) throw tooLarge();
  const opening = /[{[]/g;
  for (let count = 0; opening.test(text); count++)
    if (count > 200_000)
      throw new Error("agents may hold at most 10,000 agents on the page");
}

/** Reads a scenario that a user wrote, with its defaults filled in. */
export function readScenario(text: string): Scenario {
  checkBulk(text);
  const scenario = solve((wasm) => wasm.normalize(text)) as Scenario;
  checkSize(scenario.agents.length);
  return scenario;
}

function fields(
  value: unknown,
  path: string,
  keys: string[],
): Partial<Record<string, unknown>> {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new Error(`${path} must be an object`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw new Error(`${path} has the unknown key "${unknown.slice(0, 40)}"`);
  return Object.fromEntries(
    Object.entries(value).filter(([, field]) => field !== null),
  );
}

/** Refuses what is no object of known options. The solver checks their values. */
export function readOptions(options: unknown): Options {
  toJson(options, "options");
  return fields(options, "options", MODEL.savedOptions);
}

function readSetup({
  scenario,
  options = {},
}: Partial<Record<string, unknown>>): Setup {
  return {
    scenario: readScenario(toJson(scenario, "scenario")),
    options: readOptions(options),
  };
}

const only = <T>(kind: "number" | "string", value: unknown): T | undefined =>
  typeof value === kind ? (value as T) : undefined;

function readPlace(value: unknown): LessonPlace {
  const { id, text, marks, step, guess, revealed } = fields(value, "lesson", [
    "id",
    "text",
    "marks",
    "step",
    "guess",
    "revealed",
  ]);
  if (typeof id !== "string" || typeof step !== "number")
    throw new Error("lesson must have an id and a step");
  const mark = (one: unknown): Mark => {
    const own = fields(one, "lesson.marks", ["guess", "note"]);
    return {
      guess: only("number", own["guess"]),
      note: only("string", own["note"]),
    };
  };
  return {
    id,
    text: only("string", text),
    marks: Array.isArray(marks) ? marks.map(mark) : undefined,
    step,
    guess: only("number", guess),
    revealed: revealed === true || undefined,
  };
}

function readState(text: string): State {
  checkBulk(text);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw new Error("It does not hold valid JSON");
  }
  const all = fields(parsed, "The link", [
    "scenario",
    "options",
    "pinned",
    "lesson",
  ]);
  const pinned =
    all["pinned"] === undefined
      ? undefined
      : readSetup(fields(all["pinned"], "pinned", ["scenario", "options"]));
  return {
    ...readSetup(all),
    pinned,
    lesson: all["lesson"] === undefined ? undefined : readPlace(all["lesson"]),
  };
}

/** A link's meaning: a whole state, a lesson's step, or neither. */
export interface Link {
  state?: State;
  lesson?: LessonPlace;
  view?: Options["view"];
  mode?: Mode;
}

function oneOf<T extends string>(
  key: string,
  value: string | undefined,
  allowed: readonly T[],
): T | undefined {
  const found = allowed.find((name) => name === value);
  if (value !== undefined && found === undefined)
    throw new Error(`${key} must be one of ${allowed.join(", ")}`);
  return found;
}

/** The fragment without what a sentence may have left stuck to it, plain or percent-encoded. */
function withoutPunctuation(fragment: string): string {
  const tail =
    /(?:[.,;:!?)\]>*'"”’»…。，）]|%(?:2[012479AC]|3[ABEF]|5D|C2%BB|E2%80%(?:9D|99|A6)|E3%80%82|EF%BC%8[9C]))+$/i;
  return fragment.slice(0, -100) + fragment.slice(-100).replace(tail, "");
}

export async function readLink(fragment: string): Promise<Link> {
  if (fragment.length > 3 * MAX_BYTES) throw tooLarge();
  const parts = new Map<string, string>();
  for (const part of withoutPunctuation(fragment)
    .replace(/^#/, "")
    .split("&", 16)) {
    const split = part.includes("=") ? part.indexOf("=") : part.length;
    if (part !== "") parts.set(part.slice(0, split), part.slice(split + 1));
  }
  const link: Link = {
    view: oneOf("view", parts.get("view"), VIEWS),
    mode: oneOf("mode", parts.get("mode"), ["present", "embed"]),
  };
  const [packed, written, lesson] = ["v1", "scenario", "lesson"].map((key) =>
    parts.get(key),
  );
  if (packed !== undefined)
    // Links of the first release could end in `_`, which Markdown drops.
    link.state = readState(
      await unpack(packed).catch((error: Error) =>
        unpack(`${packed}_`).catch(() => Promise.reject(error)),
      ),
    );
  else if (written !== undefined)
    link.state = { scenario: readScenario(decode(written)), options: {} };
  else if (lesson !== undefined)
    link.lesson = {
      id: lesson,
      step: Number(parts.get("step") ?? 1),
    };
  else if ([...parts.keys()].some((key) => /^v\d+$/.test(key)))
    throw new Error("It was made by a later release of Luce Explorer");
  else if (parts.size > 0 && !link.view && !link.mode)
    throw new Error('It has no "v1=", "scenario=" or "lesson=" part');
  if (link.state) withSetting(toJob(link.state), () => undefined);
  return link;
}

function decode(component: string): string {
  try {
    return decodeURIComponent(component);
  } catch {
    throw new Error("Its scenario is cut off or not percent-encoded");
  }
}

export async function writeLink(state: State): Promise<string> {
  const { options, lesson, mode } = state;
  const tidy = (own: Scenario): Scenario =>
    hasPrivateNames(state) ? nameless(own) : own;
  const [scenario, pinned] = [
    tidy(state.scenario),
    state.pinned && { ...state.pinned, scenario: tidy(state.pinned.scenario) },
  ];
  const data = await pack(
    JSON.stringify({ scenario, options, pinned, lesson }),
  );
  // A link ends in a letter or a digit, since Markdown and mail take other marks for their own.
  return `#v1=${data}${mode ? `&mode=${mode}` : /[-_]$/.test(data) ? "&end" : ""}`;
}
