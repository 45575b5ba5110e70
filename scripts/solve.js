// The command's `optimize` and `equilibria`: from a file to lines of JSON.
import { createReadStream } from "node:fs";

/** @type {typeof import("../js/index.js")} */
const luce = await import(new URL("../pkg/index.js", import.meta.url).href);
/** @type {typeof import("../js/input.js")} */
const { MAX_BYTES, SIZE_LIMIT } = await import(
  new URL("../pkg/input.js", import.meta.url).href
);
/** @type {typeof import("../js/text.js")} */
const { isJson, textOf } = await import(
  new URL("../pkg/text.js", import.meta.url).href
);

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

/** @type {(text: string) => import("../js/index.js").AnyScenario} */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(
      `The scenario is not valid JSON: ${/** @type {Error} */ (error).message}`,
      { cause: error },
    );
  }
}

/** @type {(line: string) => boolean} Whether a line holds a whole scenario, as no line of one that is spread out does. */
function isScenario(line) {
  try {
    return "agents" in parse(line);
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
        : parse(text),
    );
    return true;
  }
  let solved = true;
  for (const [k, line] of lines.entries())
    try {
      if (line.trim()) solve(parse(line));
    } catch (error) {
      const { message, path = "" } =
        /** @type {Partial<import("../js/index.js").LuceError>} */ (error);
      console.error(`luce-explorer: line ${k + 1}: ${message}`);
      console.log(JSON.stringify({ error: { line: k + 1, path, message } }));
      solved = false;
    }
  return solved;
}
