// The bound for "at least k": its gap and its time in large teams, and a check against SCIP in small ones.
import { loadPackage, quantile, short } from "./common.js";
import { askPython } from "./python.js";
import { fill, table } from "./tables.js";

/** @typedef {import("../js/index.js").Scenario} Scenario */

const luce = await loadPackage();
const SCENARIOS = 9;
const KINDS = /** @type {const} */ ([
  "Usual",
  "With a price",
  "k near n",
  "Nearly linear costs",
  "Large budget",
  "Large budget, with a price",
]);

/**
 * Returns one scenario of an even scatter. docs/speed.md describes the kinds.
 * @type {(kind: typeof KINDS[number], count: number, turn: number) => Scenario}
 */
function draw(kind, count, turn) {
  /** @type {(step: number, from: number, to: number, i?: number) => number} */
  const scatter = (step, from, to, i = 0) =>
    from + (to - from) * (((turn * count + i + 1) ** 2 * step) % 1);
  /** @type {Scenario} */
  const team = {
    version: 1,
    budget: kind.startsWith("Large budget") ? scatter(0.316625, 2, 8) : 1,
    agents: Array.from({ length: count }, (_, i) => ({
      cost: {
        kind: "power",
        scale: scatter(0.618034, 1.2, 7, i),
        exponent:
          kind === "Nearly linear costs"
            ? scatter(0.414214, 1.05, 1.45, i)
            : Math.floor(scatter(0.414214, 2, 4, i)),
      },
    })),
  };
  const mean = luce.optimize(team).value;
  const usual = Math.round(mean + scatter(0.732051, -0.7, 1.3) * mean ** 0.5);
  const k = kind === "k near n" ? count - (turn % 2) : usual;
  /** @type {Scenario} */
  const free = {
    ...team,
    objective: { kind: "at-least", k: Math.min(count, Math.max(2, k)) },
  };
  if (!kind.endsWith("a price")) return free;
  const payPrice =
    (scatter(0.236068, 0.05, 0.95) * luce.optimize(free).value) / free.budget;
  return { ...free, payPrice };
}

/** @type {(kind: typeof KINDS[number], count: number, many: number) => Scenario[]} */
const drawAll = (kind, count, many) =>
  Array.from({ length: many }, (_, turn) => draw(kind, count, turn));

/** @type {(part: number) => string} */
const percent = (part) => `${Number((100 * part).toPrecision(2))}%`;

const { row, save } = table(
  "count",
  "Kind of scenario",
  "Agents",
  "Within 0.1%",
  "Median gap",
  "Largest gap",
  "Median time, ms",
);
for (const kind of KINDS)
  // The probability that nearly all of 1,000 agents succeed is too small for a double.
  for (const count of kind === "k near n" ? [12, 100] : [12, 100, 1000]) {
    const runs = drawAll(kind, count, SCENARIOS).map((scenario) => {
      const began = performance.now();
      const { value, bound } = luce.optimize(scenario);
      return { gap: Number(bound) / value - 1, ms: performance.now() - began };
    });
    const gaps = runs.map(({ gap }) => gap);
    row(
      kind,
      count.toLocaleString("en"),
      `${gaps.filter((gap) => gap <= 1e-3).length} of ${SCENARIOS}`,
      percent(quantile(gaps, 0.5)),
      percent(quantile(gaps, 1)),
      short(
        quantile(
          runs.map(({ ms }) => ms),
          0.5,
        ),
      ),
    );
  }
save();

// SCIP lets each constraint be broken by 1e-6, which can add several times that to its value. So it cannot judge tiny values.
const SLACK = 2e-5;
const small = KINDS.flatMap((kind) =>
  [3, 4, 5, 6].flatMap((count) => drawAll(kind, count, 3)),
).filter((scenario) => luce.optimize(scenario).value > 100 * SLACK);
/** @type {{ value: number, bound: number }[]} */
const peers = askPython(
  "scip.py",
  small.map((scenario) => ({ scenario, gap: 1e-3, seconds: 3 })),
);
let close = 0;
small.forEach((scenario, i) => {
  const [{ value, bound }, peer] = [luce.optimize(scenario), peers[i]];
  if (!peer || peer.value > Number(bound) + SLACK || value > peer.bound + SLACK)
    throw new Error(
      `SCIP gives ${JSON.stringify(peer)}, not ${value} to ${bound}, for ${JSON.stringify(scenario)}`,
    );
  close += Number(peer.value >= 0.999 * value);
});
fill(
  "count-check",
  `SCIP also had three seconds for each of ${small.length} scenarios of these kinds, with 3 to 6 agents and values above 0.002. It came within 0.1% of our value in ${close} of them. ` +
    "To within its own tolerance, it found no contract above our bound, and its bound was never below our value.",
);
