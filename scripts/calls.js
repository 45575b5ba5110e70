// The package's functions as the command offers them: from one object of JSON to another.

/** The keys, beside a scenario's own, from which each function takes its other arguments. */
export const CALLS = /** @type {const} */ ({
  optimize: [],
  equilibria: [],
  bestPieceRate: [],
  optimizeStages: ["stages"],
  review: [],
  implement: ["target"],
  payments: ["target"],
  reach: ["p"],
  payoffs: ["p"],
  frontierAlong: ["direction"],
  frontierSlice: ["p", "pair"],
  frontierSurface: [],
  importAgents: [],
});

/** @typedef {keyof typeof CALLS} Call */
/** @typedef {typeof import("../js/index.js")} Luce */
/** @typedef {import("../js/index.js").AnyScenario} Scenario */

/** @type {(word: string | undefined) => Call | undefined} Finds a function by its name, such as `bestPieceRate` or `best-piece-rate`. */
export const callNamed = (word = "") =>
  /** @type {Call[]} */ (Object.keys(CALLS)).find(
    (name) =>
      name.toLowerCase() === word.replaceAll("-", "").toLowerCase() &&
      !word.startsWith("-"),
  );

/** @type {(value: unknown) => value is Record<string, unknown>} */
const isObject = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** @type {(request: unknown) => { id?: unknown }} Returns a request's `id`, to be put first in its answer. */
export const idOf = (request) =>
  isObject(request) && "id" in request ? { id: request["id"] } : {};

/**
 * Adds the agents' payoffs to an optimum, or to each of a list of equilibria.
 * @type {(luce: Luce, scenario: Scenario, result: Record<string, unknown>) => object}
 */
function withPayoffs(luce, scenario, result) {
  const { p, contract = scenario.contract, equilibria } = result;
  if (Array.isArray(equilibria))
    return {
      ...result,
      equilibria: equilibria.map((one) => withPayoffs(luce, scenario, one)),
    };
  const { payoff } = luce.payoffs(
    /** @type {Scenario} */ ({ ...scenario, contract }),
    /** @type {number[]} */ (p),
  );
  return { ...result, payoffs: payoff };
}

/**
 * Answers one request: a scenario, with an `id` if wanted, and the function's other arguments.
 * @type {(luce: Luce, call: Call, request: unknown, wantsPayoffs: boolean) => object}
 */
export function answer(luce, call, request, wantsPayoffs) {
  /** @type {readonly string[]} */
  const keys = CALLS[call];
  const fields = isObject(request) ? request : {};
  const own = Object.entries(fields).filter(
    ([key]) => key !== "id" && !keys.includes(key),
  );
  const scenario = /** @type {Scenario} */ (
    isObject(request) ? Object.fromEntries(own) : request
  );
  if (call === "importAgents")
    throw new Error("importAgents needs an agent table, and not JSON");
  if (Number.isInteger(fields["id"]) && !Number.isSafeInteger(fields["id"]))
    throw new Error(
      "id has too many digits for a number, so write it as a string",
    );
  const solve = /** @type {(...all: unknown[]) => unknown} */ (luce[call]);
  const result = solve(scenario, ...keys.map((key) => fields[key]));
  if (!isObject(result)) return { ...idOf(request), result };
  return {
    ...idOf(request),
    ...(wantsPayoffs ? withPayoffs(luce, scenario, result) : result),
  };
}
