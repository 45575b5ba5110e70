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
 * @param {string} text
 * @param {number} linesAbove How many lines of the file come before this text.
 * @returns {import("../js/index.js").AnyScenario}
 */
function parse(text, linesAbove = 0) {
  try {
    return JSON.parse(text);
  } catch (error) {
    // JavaScript's message may quote several lines of the text and give no place, so the solver is asked.
    const message = (jsonFault(text) ?? "The input is not valid JSON").replace(
      /(?<= at line )\d+/,
      (line) => String(linesAbove + Number(line)),
    );
    throw new Error(message, { cause: error });
  }
}

/** @type {(line: string) => boolean} Says whether one line holds a whole scenario. */
function isScenario(line) {
  try {
    return "agents" in JSON.parse(line);
  } catch {
    return false;
  }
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
  if (
    lines.filter((line) => line.trim()).length < 2 ||
    !lines.some(isScenario)
  ) {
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
      if (line.trim()) solve(parse(line, k));
    } catch (error) {
      const { message, path = "" } =
        /** @type {Partial<import("../js/index.js").LuceError>} */ (error);
      console.error(`luce-explorer: line ${k + 1}: ${message}`);
      console.log(JSON.stringify({ error: { line: k + 1, path, message } }));
      solved = false;
    }
  return solved;
}
