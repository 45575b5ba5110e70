// The command's `optimize` and `equilibria`: from a file to lines of JSON.
import { createReadStream } from "node:fs";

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

/** @type {(file: string) => Promise<Buffer>} */
async function read(file) {
  const chunks = [];
  let size = 0;
  for await (const chunk of file === "-"
    ? process.stdin
    : createReadStream(file)) {
    if ((size += chunk.length) > MAX_BYTES)
      throw new Error(`The input is larger than ${SIZE_LIMIT}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * Parses a scenario's JSON. If it is malformed, the error gives the line and column of the fault.
 * @type {(text: string) => import("../js/index.js").AnyScenario}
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

/**
 * Prints a line for each scenario. A file with only one throws if it is bad.
 * @param {"optimize" | "equilibria"} call
 * @param {string} file
 * @returns {Promise<boolean>} Whether all were solved.
 */
export async function solveFile(call, file) {
  const bytes = await read(file);
  /** @type {(scenario: import("../js/index.js").AnyScenario) => void} */
  const solve = (scenario) => console.log(JSON.stringify(luce[call](scenario)));
  const text = textOf(
    bytes,
    (start) => isJson(start) || /^\{\s*"/m.test(start),
  );
  const lines = text?.split(/\r\n|\r|\n/) ?? [];
  if (!isOnePerLine(lines)) {
    solve(
      text === undefined
        ? luce.importAgents(bytes, (notice) => console.error(notice))
        : parse(lines.join("\n")),
    );
    return true;
  }
  let solved = true;
  for (const [k, line] of lines.entries())
    try {
      if (line.trim()) solve(parse(line));
    } catch (error) {
      const { message: reason = "", path = "" } =
        /** @type {Partial<import("../js/index.js").LuceError>} */ (error);
      // Each line is parsed by itself, so the solver always calls it line 1.
      const message = reason.replace(" at line 1 column ", " at column ");
      console.error(`luce-explorer: line ${k + 1}: ${message}`);
      console.log(JSON.stringify({ error: { line: k + 1, path, message } }));
      solved = false;
    }
  return solved;
}
