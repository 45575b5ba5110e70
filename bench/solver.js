// Whole calls to the shipped wasm from Node, beside the Python baselines.
import { ask } from "../scripts/shell.js";
import {
  heading,
  loadPackage,
  row,
  sample,
  short,
  time,
  verdict,
} from "./common.js";
import { askPython } from "./python.js";

const luce = await loadPackage();

/** @typedef {import("../js/index.js").AnyScenario} Scenario */

/** @type {(scenario: Scenario) => Scenario} The same quadratic costs, as a formula. */
const typed = (scenario) => ({
  ...scenario,
  agents: scenario.agents.map(({ cost }) => ({
    cost: { kind: "formula", formula: "p^2/2", scale: cost.scale },
  })),
});

/** @type {Record<string, (scenario: Scenario) => () => number>} */
const JOBS = {
  Equilibrium: (scenario) => () =>
    luce.equilibria(scenario).equilibria[0]?.value ?? NaN,
  Optimum: (scenario) => () => luce.optimize(scenario).value,
  "Optimum, exponent 1.1": (scenario) => {
    const flat = {
      ...scenario,
      agents: scenario.agents.map(({ cost }) => ({
        cost: { ...cost, scale: (cost.scale ?? 1) / 2, exponent: 1.1 },
      })),
    };
    return () => luce.optimize(flat).value;
  },
  "Equilibrium, formula": (scenario) =>
    JOBS["Equilibrium"]?.(typed(scenario)) ?? (() => NaN),
  "Optimum, formula": (scenario) =>
    JOBS["Optimum"]?.(typed(scenario)) ?? (() => NaN),
  "Target to contract": (scenario) => {
    const target = luce.equilibria(scenario).equilibria[0]?.p ?? [];
    return () => luce.implement(scenario, target).luceBudget;
  },
};

/** @type {[job: string, agents: number, limit?: number, method?: string, ratio?: number][]} */
const ROWS = [
  ["Equilibrium", 12, undefined, "scipy_equilibrium", 500],
  ["Equilibrium", 1000, 5, "numpy_equilibrium", 3],
  ["Equilibrium", 10_000, 50, "numpy_equilibrium", 3],
  ["Equilibrium", 100],
  ["Equilibrium, formula", 100],
  ["Optimum, formula", 100],
  ["Target to contract", 1000, 30],
  ["Optimum", 3, 1, "scipy_optimum", 30],
  ["Optimum", 12, 4, "scipy_optimum", 200],
  ["Optimum", 100, 16],
  ["Optimum", 1000, 250],
  ["Optimum, exponent 1.1", 12, 4],
  ["Optimum, exponent 1.1", 1000, 250],
];

heading(
  "Job",
  "Agents",
  "Time, ms",
  "Time target",
  "Baseline, ms",
  "Ratio",
  "Ratio target",
);
for (const [name, agents, limit, method, ratio = 0] of ROWS) {
  const { scenario, ...arrays } = sample(agents);
  const job = JOBS[name]?.(scenario) ?? (() => NaN);
  const ms = time(job);
  let against = ["", "", ""];
  if (method) {
    const baseline = askPython("baselines.py", { method, ...arrays });
    if (!(Math.abs(baseline.value / job() - 1) < 1e-7))
      throw new Error(`${method} gives ${baseline.value}, not ${job()}`);
    against = [
      `${short(baseline.ms)} (${method})`,
      `${short(baseline.ms / ms)}×`,
      verdict(`${ratio}×`, baseline.ms / ms >= ratio),
    ];
  }
  row(
    name,
    agents.toLocaleString("en"),
    short(ms),
    limit ? verdict(String(limit), ms <= limit) : "",
    ...against,
  );
}

heading(
  "Job",
  "Time at 1,000, 10,000 and 100,000 agents, ms",
  "Growth",
  "Memory, MB",
  "Growth and size",
);
for (const [name, call] of [
  ["Equilibrium", "equilibria"],
  ["Target to contract", "implement"],
  ["Optimum", "optimize"],
]) {
  const sizes = [1000, 10_000, 100_000];
  const times = sizes.map((agents) =>
    time(JOBS[name ?? ""]?.(sample(agents).scenario) ?? (() => NaN)),
  );
  const memory = sizes.map((agents) =>
    Number(
      ask(process.execPath, ["bench/memory.js", call ?? "", String(agents)]),
    ),
  );
  /** @type {(list: number[]) => boolean} */
  const linear = (list) =>
    list.every((size, k) => size <= 13 * (list[k - 1] ?? Infinity));
  const fits = linear(memory) && Math.max(...memory) <= 200;
  row(
    name ?? "",
    times.map(short).join(" / "),
    verdict("13×", linear(times)),
    memory.map(short).join(" / "),
    verdict("13× and 200 MB", fits),
  );
}
