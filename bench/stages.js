// Contests in stages, beside SciPy on small teams.
import { loadPackage, sample, short, time } from "./common.js";
import { askPython } from "./python.js";
import { table } from "./tables.js";

const luce = await loadPackage();

/** @type {[agents: number, difficulties: number[], hasBaseline: boolean][]} */
const ROWS = [
  [3, [0.6, 2.5], true],
  [6, [0.6, 2.5], true],
  [30, [0.6, 1, 1.5, 2.5], false],
];

const stagesTable = table(
  "stages",
  "Agents",
  "Stages",
  "Time, ms",
  "SciPy, ms",
  "Ratio",
);
for (const [agents, difficulties, hasBaseline] of ROWS) {
  const { scenario, ...arrays } = sample(agents);
  const stages = difficulties.map((difficulty) => ({ difficulty }));
  const job = () => luce.optimizeStages(scenario, stages).value;
  const ms = time(job);
  let against = ["", ""];
  if (hasBaseline) {
    const baseline = askPython("baselines.py", {
      method: "scipy_stages",
      ...arrays,
    });
    if (!(Math.abs(baseline.value / job() - 1) < 1e-6))
      throw new Error(`SciPy gives ${baseline.value}, not ${job()}`);
    against = [short(baseline.ms), `${short(baseline.ms / ms)}×`];
  }
  stagesTable.row(String(agents), String(stages.length), short(ms), ...against);
}
stagesTable.save();
