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
  Payoffs,
  Reach,
  Review,
  Scenario,
  StageContract,
  StageOptimum,
  StandardCost,
  StandardObjective,
  Surface,
} from "../build/package/luce.js";

export { LuceError } from "./input.js";

/** What the solving functions take: any scenario, with or without its `version`. */
export type ScenarioInput = Omit<Types.AnyScenario, "version"> & {
  /** The format version, 1 if left out. */
  version?: number;
};

/** An optimum whose contract is a Luce contract, with its weights and tiers. */
export type LuceOptimum = Types.Optimum & {
  contract: Extract<Types.Contract, { kind: "luce" }> & { tiers: number[] };
};

/**
 * A function of a scenario, typed so that it suits two more kinds of program.
 * - `Parameters<typeof equilibria>[0]` reads the last signature, and so has a `version`.
 * - A wrapper that takes only an `AnyScenario` still counts as a `typeof equilibria`, because TypeScript
 *   compares the parameters of methods loosely.
 */
type Solver<Result, Rest extends unknown[] = []> = {
  solve(scenario: ScenarioInput, ...rest: Rest): Result;
  solve(scenario: Types.AnyScenario, ...rest: Rest): Result;
}["solve"];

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
export const equilibria: Solver<Types.Equilibria> = (scenario) =>
  call(scenario, (solver, packed) => solver.equilibria(packed));

/** The signatures of `optimize`, written as those of `Solver` are. The first is generic so that wrappers fit it too. */
type Optimizer = {
  /** The best contract under a price on pay: a Luce contract, or a piece rate of nothing. */
  solve<Priced extends ScenarioInput & { payPrice: number }>(
    scenario: Priced,
  ): Types.Optimum;
  solve(scenario: ScenarioInput): LuceOptimum;
  solve(scenario: Types.AnyScenario): LuceOptimum;
}["solve"];

/**
 * The best Luce contract, which is the best of all contracts. Ignores the scenario's contract.
 *
 * With a `payPrice`, the best contract may be a piece rate of nothing, which has no `weights`. TypeScript
 * cannot see that price in a variable of the type `Scenario` or `ScenarioInput`, and still promises weights.
 * If yours may hold a price, write `const best: Optimum = optimize(scenario)`, and test `best.contract.kind`.
 */
export const optimize = ((scenario: ScenarioInput) =>
  call(scenario, (solver, packed) => solver.optimize(packed))) as Optimizer;

/** One stage of a contest, such as a prototype. */
export interface Stage {
  name?: string;
  /** What the agents' costs are multiplied by in this stage: one number, or one for each agent. It is 1 if left out. */
  difficulty?: number | Numbers;
  /** What the principal gains for each agent who passes this stage. It is 0 if left out. */
  value?: number;
}

/** The best contract found for a contest in `stages`. The objective counts those who finish. Ignores the scenario's contract. */
export const optimizeStages: Solver<
  Types.StageOptimum,
  [stages: readonly Stage[]]
> = (scenario, stages) =>
  call(scenario, (solver, packed) =>
    solver.optimizeStages(packed, toJson(stages, "stages")),
  );

/** The best piece rate, for comparison. Ignores the scenario's contract. */
export const bestPieceRate: Solver<Types.Optimum> = (scenario) =>
  call(scenario, (solver, packed) => solver.bestPieceRate(packed));

/** The Luce contract and budget that make `target` an equilibrium, or the group that blocks it. */
export const implement: Solver<Types.Implementation, [target: Numbers]> = (
  scenario,
  target,
) =>
  call(scenario, (solver, packed) =>
    solver.implement(packed, toJson(target, "target")),
  );

/** The total paid for the efforts `target` under a Luce, a piece-rate and a bonus-pool contract. */
export const payments: Solver<Types.Payments, [target: Numbers]> = (
  scenario,
  target,
) =>
  call(scenario, (solver, packed) =>
    solver.payments(packed, toJson(target, "target")),
  );

/** The classes of the scenario's contract, its cheapest form, and a Luce contract that dominates it. */
export const review: Solver<Types.Review> = (scenario) =>
  call(scenario, (solver, packed) => solver.review(packed));

/** Whether any contract implements the efforts `p` with the scenario's budget, and the Luce contract that does. */
export const reach: Solver<Types.Reach, [p: Numbers]> = (scenario, p) =>
  call(scenario, (solver, packed) => solver.reach(packed, toJson(p, "p")));

/** Each agent's expected pay, cost and payoff under the scenario's contract, at the efforts `p`. */
export const payoffs: Solver<Types.Payoffs, [p: Numbers]> = (scenario, p) =>
  call(scenario, (solver, packed) => solver.payoffs(packed, toJson(p, "p")));

/** The last implementable efforts on the ray from no effort through `direction`. */
export const frontierAlong: Solver<number[], [direction: Numbers]> = (
  scenario,
  direction,
) =>
  call(scenario, (solver, packed) =>
    solver.frontierAlong(packed, toJson(direction, "direction")),
  );

/** Points along the frontier of the two agents `pair`, with the others held at `p`. */
export const frontierSlice: Solver<
  [number, number][],
  [p: Numbers, pair: [number, number]]
> = (scenario, p, pair) =>
  call(scenario, (solver, packed) =>
    solver.frontierSlice(packed, toJson(p, "p"), toJson(pair, "pair")),
  );

/** The frontier of exactly three agents, as a mesh of triangles. */
export const frontierSurface: Solver<Types.Surface> = (scenario) =>
  call(scenario, (solver, packed) => solver.frontierSurface(packed));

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
