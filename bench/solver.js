// Whole calls to the shipped wasm from Node, beside the Python baselines.
import { ask } from "../scripts/shell.js";
import {
  aQuarter,
  loadPackage,
  priced,
  sample,
  short,
  time,
} from "./common.js";
import { askPython } from "./python.js";
import { table } from "./tables.js";

const luce = await loadPackage();

/** @typedef {import("../js/index.js").AnyScenario} Scenario */

/** @type {(scenario: Scenario) => Scenario} The same quadratic costs, as a formula. */
const typed = (scenario) => ({
  ...scenario,
  agents: scenario.agents.map(({ cost }) => ({
    cost: { kind: "formula", formula: "p^2/2", scale: cost.scale },
  })),
});

/** Divided by the number of agents, this is a price of pay at which the goal “at least a quarter” is worth buying. */
const PRICE = 1;

const SIX_PAIRS = /** @type {const} */ ({
  kind: "formula",
  formula: "p1*p2 + 2*p3*p4 + p5*p6 + p7*p8 + 3*p9*p10 + 2*p11*p12",
});

/** @type {Record<string, (scenario: Scenario) => () => number>} */
const JOBS = {
  Equilibrium: (scenario) => () =>
    luce.equilibria(scenario).equilibria[0]?.value ?? NaN,
  "Equilibrium, piece rate": (scenario) => {
    const shares = scenario.agents.map(() => 1 / scenario.agents.length);
    const contract = /** @type {const} */ ({ kind: "piece-rate", shares });
    return JOBS["Equilibrium"]?.({ ...scenario, contract }) ?? (() => NaN);
  },
  Optimum: (scenario) => () => luce.optimize(scenario).value,
  "Optimum, with a price": (scenario) => () =>
    luce.optimize(priced(scenario)).value,
  "Optimum, exponent 1.1": (scenario) => {
    const flat = {
      ...scenario,
      agents: scenario.agents.map(({ cost }) => ({
        cost: { ...cost, scale: (cost.scale ?? 1) / 2, exponent: 1.1 },
      })),
    };
    return () => luce.optimize(flat).value;
  },
  "Optimum, at least a quarter": (scenario) => () =>
    luce.optimize(aQuarter(scenario)).value,
  "Optimum, at least a quarter, with a price": (scenario) => () =>
    luce.optimize(aQuarter(scenario, PRICE)).value,
  "Piece rate, at least a quarter": (scenario) => () =>
    luce.bestPieceRate(aQuarter(scenario)).value,
  "Piece rate, at least a quarter, with a price": (scenario) => () =>
    luce.bestPieceRate(aQuarter(scenario, PRICE)).value,
  "Optimum, six pairs as a formula, with a price": (scenario) => () =>
    luce.optimize({
      ...scenario,
      budget: 4,
      payPrice: 0.2,
      objective: SIX_PAIRS,
    }).value,
  "Equilibrium, formula": (scenario) =>
    JOBS["Equilibrium"]?.(typed(scenario)) ?? (() => NaN),
  "Optimum, formula": (scenario) =>
    JOBS["Optimum"]?.(typed(scenario)) ?? (() => NaN),
  "Target to contract": (scenario) => {
    const target = luce.equilibria(scenario).equilibria[0]?.p ?? [];
    return () => luce.implement(scenario, target).luceBudget;
  },
};

/** @type {[job: string, agents: number, baseline?: "SciPy" | "NumPy"][]} */
const ROWS = [
  ["Equilibrium", 12, "SciPy"],
  ["Equilibrium", 100],
  ["Equilibrium", 1000, "NumPy"],
  ["Equilibrium", 10_000, "NumPy"],
  ["Equilibrium, piece rate", 10_000],
  ["Equilibrium, formula", 100],
  ["Optimum", 3, "SciPy"],
  ["Optimum", 12, "SciPy"],
  ["Optimum, with a price", 12],
  ["Optimum", 100],
  ["Optimum", 1000],
  ["Optimum, with a price", 1000],
  ["Optimum, formula", 100],
  ["Optimum, exponent 1.1", 12],
  ["Optimum, exponent 1.1", 1000],
  ["Optimum, at least a quarter", 12],
  ["Optimum, at least a quarter", 1000],
  ["Optimum, at least a quarter", 10_000],
  ["Optimum, at least a quarter, with a price", 12],
  ["Optimum, at least a quarter, with a price", 1000],
  ["Optimum, six pairs as a formula, with a price", 12],
  ["Piece rate, at least a quarter", 1000],
  ["Piece rate, at least a quarter", 10_000],
  ["Piece rate, at least a quarter, with a price", 12],
  ["Piece rate, at least a quarter, with a price", 1000],
];

const calls = table(
  "calls",
  "Job",
  "Agents",
  "Time, ms",
  "Baseline, ms",
  "Ratio",
);
for (const [name, agents, peer] of ROWS) {
  const { scenario, ...arrays } = sample(agents);
  const job = JOBS[name]?.(scenario) ?? (() => NaN);
  const ms = time(job);
  let against = ["", ""];
  if (peer) {
    const method = `${peer}_${name}`.toLowerCase();
    const baseline = askPython("baselines.py", { method, ...arrays });
    if (!(Math.abs(baseline.value / job() - 1) < 1e-7))
      throw new Error(`${method} gives ${baseline.value}, not ${job()}`);
    against = [
      `${short(baseline.ms)} (${peer})`,
      `${short(baseline.ms / ms)}×`,
    ];
  }
  calls.row(name, agents.toLocaleString("en"), short(ms), ...against);
}
calls.save();

const growth = table(
  "growth",
  "Job at 1,000 / 10,000 / 100,000 agents",
  "Time, ms",
  "Memory, MB",
);
for (const [name, call] of [
  ["Equilibrium", "equilibria"],
  ["Target to contract", "implement"],
  ["Optimum", "optimize"],
  ["Optimum, with a price", "optimize"],
  ["Optimum, at least a quarter", "optimize"],
]) {
  const sizes = [1000, 10_000, 100_000];
  const times = sizes.map((agents) =>
    time(JOBS[name ?? ""]?.(sample(agents).scenario) ?? (() => NaN)),
  );
  const memory = sizes.map((agents) =>
    Number(
      ask(process.execPath, [
        "bench/memory.js",
        call ?? "",
        String(agents),
        name ?? "",
      ]),
    ),
  );
  growth.row(
    name ?? "",
    times.map(short).join(" / "),
    memory.map(short).join(" / "),
  );
}
growth.save();
