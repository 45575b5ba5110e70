// The benchmark's scenarios, and its statistics.

/**
 * Quadratic costs from 2 to 10, weights and values from 1 to 3, scattered evenly.
 * @param {number} agents
 */
export function sample(agents) {
  /** @type {(step: number, from: number, to: number) => number[]} */
  const scatter = (step, from, to) =>
    Array.from({ length: agents }, (_, i) =>
      Number((from + (to - from) * (((i + 1) * step) % 1)).toFixed(4)),
    );
  const [costs, weights, values] = [
    scatter(0.618034, 2, 10),
    scatter(0.414214, 1, 3),
    scatter(0.732051, 1, 3),
  ];
  /** @type {import("../js/index.js").Scenario} */
  const scenario = {
    version: 1,
    budget: 1,
    agents: costs.map((scale) => ({
      cost: { kind: "power", scale, exponent: 2 },
    })),
    contract: { kind: "luce", weights, tiers: weights.map(() => 1) },
    objective: { kind: "linear", values },
  };
  return { costs, weights, values, scenario };
}

/**
 * With a price at which the optimum keeps a reserve, so that its search is not the one without a price.
 * @template {import("../js/index.js").AnyScenario} Scenario
 * @param {Scenario} scenario
 */
export const priced = (scenario) => ({
  ...scenario,
  payPrice: Math.sqrt(scenario.agents.length),
});

/** @type {(times: number[], part: number) => number} */
export const quantile = (times, part) =>
  times.toSorted((a, b) => a - b)[Math.floor(part * (times.length - 1))] ?? NaN;

/** @type {(job: () => unknown, ms?: number) => number} The median in milliseconds, after a warm-up. */
export function time(job, ms = 1200) {
  const times = [];
  for (
    const end = performance.now() + ms;
    times.length < 6 || performance.now() < end;
  ) {
    const began = performance.now();
    job();
    times.push(performance.now() - began);
  }
  return quantile(times.slice(times.length >> 1), 0.5);
}

/** @type {(number: number) => string} */
export const short = (number) =>
  Number(number.toPrecision(3)).toLocaleString("en", {
    maximumFractionDigits: 4,
  });

/**
 * Describes repeated measurements by their median and their range, as in "63 ms (58 to 75)".
 * @param {number[]} results
 * @param {string} unit
 * @param {(number: number) => string} format
 * @returns {string}
 */
export function medianAndRange(results, unit, format = short) {
  const [least, median, most] = [0, 0.5, 1].map((part) =>
    format(quantile(results, part)),
  );
  const range = least === most ? "" : ` (${least} to ${most})`;
  return `${median} ${unit}${range}`;
}

/** @returns {Promise<typeof import("../js/index.js")>} */
export const loadPackage = () =>
  import(new URL("../pkg/index.js", import.meta.url).href);

/**
 * The goal that a quarter of the agents succeed, with a budget that can buy that.
 * @type {(scenario: import("../js/index.js").AnyScenario, price?: number) => import("../js/index.js").AnyScenario}
 */
export const aQuarter = (scenario, price = 0) => ({
  ...scenario,
  budget: scenario.agents.length / 3,
  payPrice: price / scenario.agents.length,
  objective: { kind: "at-least", k: scenario.agents.length / 4 },
});
