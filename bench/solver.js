// Whole calls to the shipped wasm from Node, beside the Python baselines.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ask, root, run } from "../scripts/shell.js";
import { heading, loadPackage, quantile, row, sample, short, verdict } from "./common.js";

const luce = await loadPackage();

/** @returns {string} A Python that has SciPy. */
function findPython() {
  const own = join(root, "build/venv/bin/python");
  const found = ["python3", own].find((python) => ask(python, ["-c", "import scipy"]) !== undefined);
  if (found) return found;
  run("python3", ["-m", "venv", "build/venv"]);
  run(own, ["-m", "pip", "install", "--quiet", "numpy", "scipy"]);
  return own;
}

/** @type {(job: () => unknown) => number} The median in milliseconds, after a warm-up. */
function time(job) {
  const times = [];
  for (const end = performance.now() + 1200; times.length < 6 || performance.now() < end;) {
    const began = performance.now();
    job();
    times.push(performance.now() - began);
  }
  return quantile(times.slice(times.length >> 1), 0.5);
}

const python = findPython();
// These pin OpenBLAS to slow kernels where they are set.
const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

/** @type {Record<string, (scenario: import("../js/index.js").Scenario) => () => number>} */
const JOBS = {
  Equilibrium: (scenario) => () => luce.equilibria(scenario).equilibria[0]?.value ?? NaN,
  Optimum: (scenario) => () => luce.optimize(scenario).value,
  "Optimum, exponent 1.1": (scenario) => {
    const flat = {
      ...scenario,
      agents: scenario.agents.map(({ cost }) => ({ cost: { ...cost, scale: cost.scale / 2, exponent: 1.1 } })),
    };
    return () => luce.optimize(flat).value;
  },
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
  ["Target to contract", 1000, 30],
  ["Optimum", 3, 1, "scipy_optimum", 30],
  ["Optimum", 12, 4, "scipy_optimum", 200],
  ["Optimum", 100, 16],
  ["Optimum", 1000, 250],
  ["Optimum, exponent 1.1", 12, 4],
  ["Optimum, exponent 1.1", 1000, 250],
];

heading("Job", "Agents", "Time, ms", "Time target", "Baseline, ms", "Ratio", "Ratio target");
for (const [name, agents, limit, method, ratio = 0] of ROWS) {
  const { scenario, ...arrays } = sample(agents);
  const job = JOBS[name]?.(scenario) ?? (() => NaN);
  const ms = time(job);
  let against = ["", "", ""];
  if (method) {
    const input = JSON.stringify({ method, ...arrays });
    const baseline = JSON.parse(
      execFileSync(python, [join(root, "bench/baselines.py")], { input, env, encoding: "utf8" }),
    );
    if (!(Math.abs(baseline.value / job() - 1) < 1e-7))
      throw new Error(`${method} gives ${baseline.value}, not ${job()}`);
    against = [
      `${short(baseline.ms)} (${method})`,
      `${short(baseline.ms / ms)}×`,
      verdict(`${ratio}×`, baseline.ms / ms >= ratio),
    ];
  }
  row(name, agents.toLocaleString("en"), short(ms), limit ? verdict(String(limit), ms <= limit) : "", ...against);
}

heading("Job", "Time at 1,000, 10,000 and 100,000 agents, ms", "Growth", "Memory, MB", "Growth and size");
for (const [name, call] of [
  ["Equilibrium", "equilibria"],
  ["Target to contract", "implement"],
  ["Optimum", "optimize"],
]) {
  const sizes = [1000, 10_000, 100_000];
  const times = sizes.map((agents) => time(JOBS[name ?? ""]?.(sample(agents).scenario) ?? (() => NaN)));
  const memory = sizes.map((agents) => Number(ask(process.execPath, ["bench/memory.js", call ?? "", String(agents)])));
  /** @type {(list: number[]) => boolean} */
  const linear = (list) => list.every((size, k) => size <= 13 * (list[k - 1] ?? Infinity));
  const fits = linear(memory) && Math.max(...memory) <= 200;
  row(
    name ?? "",
    times.map(short).join(" / "),
    verdict("13×", linear(times)),
    memory.map(short).join(" / "),
    verdict("13× and 200 MB", fits),
  );
}
