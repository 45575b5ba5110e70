// The optimum with its bound, beside the global solver SCIP at the same gap.
import { loadPackage, quantile, short, time } from "./common.js";
import { askPython } from "./python.js";
import { table } from "./tables.js";

/** @typedef {import("../js/index.js").Scenario} Scenario */

const luce = await loadPackage();
const SCENARIOS = 9;

/**
 * The first scenarios of an even scatter whose optimum needs a bound, since no certificate proves it.
 * @type {(agents: number, k: number) => Scenario[]}
 */
function unproved(agents, k) {
  /** @type {Scenario[]} */
  const found = [];
  for (let turn = 0; found.length < SCENARIOS; turn++) {
    /** @type {(step: number, from: number, to: number, i: number) => number} */
    const draw = (step, from, to, i) =>
      Number(
        (
          from +
          (to - from) * (((turn * agents + i + 1) ** 2 * step) % 1)
        ).toFixed(2),
      );
    const places = [...Array(agents).keys()];
    /** @type {Scenario} */
    const scenario = {
      version: 1,
      budget: 1,
      agents: places.map((i) => ({
        cost: {
          kind: "power",
          scale: draw(0.618034, k ? 1.05 : 0.7, 2.5, i),
          exponent: turn % 2 ? 2 : draw(0.414214, 1.1, 3, i),
        },
      })),
      objective: k
        ? { kind: "at-least", k }
        : {
            kind: "linear",
            values: places.map((i) => draw(0.732051, 1, 3, i)),
          },
    };
    if (!luce.optimize(scenario).proved) found.push(scenario);
  }
  return found;
}

const { row, save } = table(
  "bound",
  "Objective",
  "Agents",
  "Gap",
  "Time, ms",
  "SCIP, ms",
  "Ratio (range)",
);
for (const [k, agents, gap] of /** @type {const} */ ([
  [0, 3, 1e-6],
  [0, 5, 1e-6],
  [1, 3, 1e-6],
  [1, 5, 1e-6],
  [2, 3, 1e-3],
])) {
  const scenarios = unproved(agents, k);
  /** @type {{ ms: number, value: number, bound: number }[]} */
  const peers = askPython(
    "scip.py",
    scenarios.map((scenario) => ({ scenario, gap })),
  );
  const runs = scenarios.map((scenario, i) => {
    const [{ value, bound }, peer] = [luce.optimize(scenario), peers[i]];
    // SCIP lets each constraint be broken by 1e-6, which adds a little to its value.
    const agree =
      peer &&
      bound !== null &&
      peer.value <= bound * (1 + 1e-4) &&
      value <= peer.bound * (1 + 1e-5);
    if (!agree || bound > value * (1 + gap))
      throw new Error(
        `SCIP gives ${JSON.stringify(peer)}, not ${value} to ${bound}`,
      );
    return { own: time(() => luce.optimize(scenario), 200), peer: peer.ms };
  });
  const [least, ratio, most] = [0, 0.5, 1].map((part) =>
    short(
      quantile(
        runs.map(({ own, peer }) => peer / own),
        part,
      ),
    ),
  );
  row(
    ["Linear", "Any success", "At least two"][k] ?? "",
    String(agents),
    gap.toExponential(),
    short(
      quantile(
        runs.map(({ own }) => own),
        0.5,
      ),
    ),
    short(
      quantile(
        runs.map(({ peer }) => peer),
        0.5,
      ),
    ),
    `${ratio}× (${least} to ${most})`,
  );
}
save();
