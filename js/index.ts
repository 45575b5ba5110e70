// The npm package: synchronous functions from plain objects to plain objects.
import { instantiate } from "../build/package/luce.js";
import type * as Types from "../build/package/luce.js";
import { compiled } from "./load.js";
import { asLuceError, checkedBytes, crash, toJson } from "./input.js";
import { pack, type Packed } from "./pack.js";

export type {
  Agent,
  AnyScenario,
  Classes,
  Contract,
  Distribution,
  Equilibria,
  Equilibrium,
  FormulaCost,
  FormulaObjective,
  Implementation,
  Optimum,
  Payment,
  Payments,
  Reach,
  Review,
  Scenario,
  StandardCost,
  StandardObjective,
  Surface,
} from "../build/package/luce.js";

export { LuceError } from "./input.js";

/** What every function takes: any scenario, with or without its `version`. */
export type ScenarioInput = Omit<Types.AnyScenario, "version"> & {
  /** The format version, 1 if left out. */
  version?: number;
};

/** An optimum whose contract is a Luce contract, with its weights and tiers. */
export type LuceOptimum = Types.Optimum & {
  contract: Extract<Types.Contract, { kind: "luce" }> & { tiers: number[] };
};

type Numbers = ArrayLike<number>;

let wasm = instantiate(compiled);

function call<T>(
  scenario: unknown,
  job: (solver: Types.Wasm, scenario: Packed) => T,
): T {
  try {
    return job(wasm, pack(scenario));
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw asLuceError(error);
    // A trap leaves the instance unusable.
    wasm = instantiate(compiled);
    throw crash(error);
  }
}

/** The equilibria of the scenario's contract, the principal's favourite first. */
export function equilibria(scenario: ScenarioInput): Types.Equilibria {
  return call(scenario, (solver, packed) => solver.equilibria(packed));
}

/** The best contract under a price on pay: a Luce contract, or a piece rate of nothing. */
export function optimize(
  scenario: ScenarioInput & { payPrice: number },
): Types.Optimum;
/**
 * The best Luce contract, which is the best of all contracts. Ignores the scenario's contract.
 *
 * The result's type is right only if the scenario has no `payPrice`. With one, the best contract may be a
 * piece rate of nothing, which has no `weights`. TypeScript cannot see that price in a variable of the
 * type `Scenario` or `ScenarioInput`. If yours may hold one, write `const best: Optimum = optimize(scenario)`,
 * and test `best.contract.kind`.
 */
export function optimize(scenario: ScenarioInput): LuceOptimum;
export function optimize(scenario: ScenarioInput): Types.Optimum {
  return call(scenario, (solver, packed) => solver.optimize(packed));
}

/** The best piece rate, for comparison. Ignores the scenario's contract. */
export function bestPieceRate(scenario: ScenarioInput): Types.Optimum {
  return call(scenario, (solver, packed) => solver.bestPieceRate(packed));
}

/** The Luce contract and budget that make `target` an equilibrium, or the group that blocks it. */
export function implement(
  scenario: ScenarioInput,
  target: Numbers,
): Types.Implementation {
  return call(scenario, (solver, packed) =>
    solver.implement(packed, toJson(target, "target")),
  );
}

/** The total paid for the efforts `target` under a Luce, a piece-rate and a bonus-pool contract. */
export function payments(
  scenario: ScenarioInput,
  target: Numbers,
): Types.Payments {
  return call(scenario, (solver, packed) =>
    solver.payments(packed, toJson(target, "target")),
  );
}

/** The classes of the scenario's contract, its cheapest form, and a Luce contract that dominates it. */
export function review(scenario: ScenarioInput): Types.Review {
  return call(scenario, (solver, packed) => solver.review(packed));
}

/** Whether any contract implements the efforts `p` with the scenario's budget, and the Luce contract that does. */
export function reach(scenario: ScenarioInput, p: Numbers): Types.Reach {
  return call(scenario, (solver, packed) =>
    solver.reach(packed, toJson(p, "p")),
  );
}

/** The last implementable efforts on the ray from no effort through `direction`. */
export function frontierAlong(
  scenario: ScenarioInput,
  direction: Numbers,
): number[] {
  return call(scenario, (solver, packed) =>
    solver.frontierAlong(packed, toJson(direction, "direction")),
  );
}

/** Points along the frontier of the two agents `pair`, with the others held at `p`. */
export function frontierSlice(
  scenario: ScenarioInput,
  p: Numbers,
  pair: [number, number],
): [number, number][] {
  return call(scenario, (solver, packed) =>
    solver.frontierSlice(packed, toJson(p, "p"), toJson(pair, "pair")),
  );
}

/** The frontier of exactly three agents, as a mesh of triangles. */
export function frontierSurface(scenario: ScenarioInput): Types.Surface {
  return call(scenario, (solver, packed) => solver.frontierSurface(packed));
}

/**
 * A scenario with budget 1 from an agent table: CSV, TSV or pasted cells. `onNotice` hears what was passed over.
 * A table with a `formula` column gives formula costs, so keep its result as an `AnyScenario`.
 */
export function importAgents(
  bytes: Uint8Array,
  onNotice?: (notice: string) => void,
): Types.Scenario {
  const { scenario, notices } = call(null, (solver) =>
    solver.readAgents(checkedBytes(bytes)),
  );
  if (typeof onNotice === "function")
    for (const notice of notices) onNotice(notice);
  return scenario as Types.Scenario;
}
