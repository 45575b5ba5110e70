// The command's reading and printing: from a file, or from lines as they arrive, to lines of JSON.
import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { answer, idOf } from "./calls.js";

/** @type {(name: string) => string} Returns the address of a script in the built package. */
const built = (name) => new URL(`../pkg/${name}`, import.meta.url).href;

/** @type {typeof import("../js/index.js")} */
const luce = await import(built("index.js"));
/** @type {typeof import("../js/input.js")} */
const { MAX_BYTES, SIZE_LIMIT } = await import(built("input.js"));
/** @type {typeof import("../js/text.js")} */
const { isJson, textOf } = await import(built("text.js"));
/** @type {typeof import("../js/json-fault.js")} */
const { jsonFault } = await import(built("json-fault.js"));

/** If standard input ends within this long of a bad first line, that line was the whole input. */
const PATIENCE_MS = 100;

const tooLarge = () => new Error(`The input is larger than ${SIZE_LIMIT}`);

/** @type {(line: string) => string} Some programs write a byte order mark before every line. */
const withoutMark = (line) => line.replace(/^\ufeff+/, "");

/**
 * Parses a scenario's JSON. If it is malformed, the error gives the line and column of the fault.
 * @type {(text: string) => unknown}
 */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    // JavaScript's message may quote several lines of the text and give no place, so the solver is asked.
    throw new Error(jsonFault(text) ?? "The input is not valid JSON", {
      cause: error,
    });
  }
}

/** @type {(text: string) => unknown} Returns the value of some JSON, or undefined if it is malformed. */
function valueOf(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** @type {(lines: string[]) => boolean} Says whether a file has a scenario on each line, and not one value spread over several. */
function isOnePerLine(lines) {
  return (
    lines.filter((line) => line.trim()).length > 1 &&
    lines.some((line) => "agents" in Object(valueOf(line))) &&
    valueOf(lines.join("\n")) === undefined
  );
}

/** Prints a line for each request, and keeps count of the failures. */
class Printer {
  hasFailed = false;

  /**
   * @param {import("./calls.js").Call} call
   * @param {boolean} wantsPayoffs
   */
  constructor(call, wantsPayoffs) {
    this.call = call;
    this.wantsPayoffs = wantsPayoffs;
  }

  /** @type {(request: unknown) => void} Throws if the request is bad. */
  only(request) {
    console.log(
      JSON.stringify(answer(luce, this.call, request, this.wantsPayoffs)),
    );
  }

  /** @type {(error: unknown, request: unknown, place: { line: number, index?: number }) => void} */
  complain(error, request, place) {
    const { message: reason = "", path = "" } =
      /** @type {Partial<import("../js/index.js").LuceError>} */ (error);
    // Each line is parsed by itself, so the solver always calls it line 1.
    const message = reason.replace(" at line 1 column ", " at column ");
    const where =
      place.index === undefined
        ? `line ${place.line}`
        : `entry ${place.index + 1}`;
    console.error(`luce-explorer: ${where}: ${message}`);
    console.log(
      JSON.stringify({ ...idOf(request), error: { ...place, path, message } }),
    );
    this.hasFailed = true;
  }

  /** @type {(text: string, line: number) => void} Answers the request in `text`, or each of a list of them. */
  each(text, line) {
    const value = valueOf(text);
    if (text.trim() === "") return;
    for (const [index, request] of (Array.isArray(value)
      ? value
      : [value]
    ).entries())
      try {
        this.only(request === undefined ? parse(text) : request);
      } catch (error) {
        this.complain(
          error,
          request,
          Array.isArray(value) ? { line, index } : { line },
        );
      }
  }

  /** @type {(bytes: Buffer, line: number) => void} Answers one line of standard input. */
  arrived(bytes, line) {
    if (isUtf8(bytes)) this.each(withoutMark(String(bytes)), line);
    else
      this.complain(new Error("The line is not valid UTF-8"), undefined, {
        line,
      });
  }

  /** @type {(bytes: Buffer) => void} Answers a whole file. One with a single scenario throws if that is bad. */
  file(bytes) {
    const text = textOf(
      bytes,
      (start) => isJson(start) || /^\ufeff*\{\s*"/m.test(start),
    );
    if (text === undefined) {
      const scenario = luce.importAgents(bytes, (notice) =>
        console.error(notice),
      );
      return this.call === "importAgents"
        ? console.log(JSON.stringify(scenario))
        : this.only(scenario);
    }
    const lines = text.split(/\r\n|\r|\n/).map(withoutMark);
    const whole = lines.join("\n");
    if (isOnePerLine(lines)) lines.forEach((line, k) => this.each(line, k + 1));
    else if (Array.isArray(valueOf(whole))) this.each(whole, 1);
    else this.only(parse(whole));
  }
}

/** @typedef {AsyncIterator<Buffer, undefined>} Chunks */

/**
 * Reads up to the end of the first line that is not empty, or with `toEnd` all that is left.
 * @type {(chunks: Chunks, start: Buffer, toEnd: boolean) => Promise<Buffer>}
 */
async function readOn(chunks, start, toEnd) {
  const read = [start];
  for (let size = start.length; ;) {
    const { value } = await chunks.next();
    if (!value) return Buffer.concat(read);
    if ((size += value.length) > MAX_BYTES) throw tooLarge();
    read.push(value);
    if (
      !toEnd &&
      value.includes("\n") &&
      /\S.*\n/s.test(String(Buffer.concat(read)))
    )
      return Buffer.concat(read);
  }
}

/**
 * Answers each line as it arrives, starting with those that are `pending`.
 * @type {(printer: Printer, chunks: Chunks, pending: Buffer) => Promise<void>}
 */
async function follow(printer, chunks, pending) {
  let line = 0;
  let next = chunks.next();
  // A lone bad scenario is reported as a file's is, on standard error alone.
  const text = withoutMark(String(pending)).trimEnd();
  const first = valueOf(text);
  if (isUtf8(pending) && /^\s*\{.*$/.test(text)) {
    try {
      printer.only(parse(text));
    } catch (error) {
      const pause = new Promise((resolve) =>
        setTimeout(resolve, PATIENCE_MS, false),
      );
      if (await Promise.race([next.then(({ done }) => done), pause]))
        throw error;
      printer.complain(error, first, { line: 1 });
    }
    line = String(pending).split("\n").length - 1;
    pending = Buffer.alloc(0);
  }
  for (;;) {
    for (
      let end;
      (end = pending.indexOf("\n")) >= 0;
      pending = pending.subarray(end + 1)
    )
      printer.arrived(pending.subarray(0, end), ++line);
    const { value } = await next;
    if (!value) return printer.arrived(pending, ++line);
    pending = Buffer.concat([pending, value]);
    if (pending.length > MAX_BYTES) throw tooLarge();
    next = chunks.next();
  }
}

/**
 * Prints a line for each scenario in a file, or in standard input if the file is `-`.
 * @param {import("./calls.js").Call} call
 * @param {string} file
 * @param {boolean} wantsPayoffs
 * @returns {Promise<boolean>} Whether all were solved.
 */
export async function solveFile(call, file, wantsPayoffs) {
  const printer = new Printer(call, wantsPayoffs);
  const input = file === "-" ? process.stdin : createReadStream(file);
  const chunks = /** @type {Chunks} */ (input[Symbol.asyncIterator]());
  const start = await readOn(chunks, Buffer.alloc(0), false);
  const firstLine =
    withoutMark(String(start))
      .trimStart()
      .split(/[\r\n]/, 1)[0] ?? "";
  // Only a first line that is whole, even if it has a fault, shows that the rest need not be waited for.
  const closesItsBraces =
    /^\{.*\}\s*$/s.test(firstLine) &&
    firstLine.split("{").length === firstLine.split("}").length;
  if (
    file === "-" &&
    !/\r[^\n]/.test(String(start)) &&
    (typeof valueOf(firstLine) === "object" ||
      (closesItsBraces &&
        firstLine.split("[").length === firstLine.split("]").length))
  )
    await follow(printer, chunks, start);
  else printer.file(await readOn(chunks, start, true));
  return !printer.hasFailed;
}
