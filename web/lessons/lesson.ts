// What a lesson is made of, and the solver's answers in a form that its text can quote.
import { pack, type Packed } from "../../js/pack";
import type {
  Contract,
  Equilibria,
  Implementation,
  Optimum,
  Payments,
} from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import { powerAgents, scenarioOf } from "../state/edits";
import type { Options, Scenario, Setup } from "../state/state";

/** All text is this project's own markup; nothing that a reader typed gets into it. */
export interface Step {
  setup: Setup;
  say: (now: Facts) => string;
  ask: string;
  choices: string[];
  /** What to do to find out. */
  task: string;
  /** The `data-key` of the control that the task is about. */
  control: string;
  /** The setup once the task is done. */
  done: Setup;
  /** The index of the right choice, as the solver has it, and why. */
  verdict: (before: Facts, after: Facts) => [number, string];
}

export interface Lesson {
  /** Part of the lesson's links. */
  id: string;
  title: string;
  steps: Step[];
}

export class Facts {
  private readonly scenario: Packed;
  private readonly target: string;
  /** How many tiers the contract has. */
  readonly tiers: number;

  constructor({ scenario, options }: Setup) {
    this.scenario = pack(scenario);
    this.target = JSON.stringify(options.target ?? []);
    this.tiers = new Set(
      scenario.contract.kind === "luce" ? scenario.contract.tiers : [],
    ).size;
  }

  get found(): Equilibria {
    return solve((wasm) => wasm.equilibria(this.scenario));
  }

  get best(): Optimum {
    return solve((wasm) => wasm.optimize(this.scenario));
  }

  get implementation(): Implementation {
    return solve((wasm) => wasm.implement(this.scenario, this.target));
  }

  get payments(): Payments {
    return solve((wasm) => wasm.payments(this.scenario, this.target));
  }

  get value(): number {
    return this.found.equilibria[0]?.value ?? 0;
  }

  get unspent(): number {
    return Math.max(
      0,
      solve((wasm) =>
        wasm.reach(this.scenario, JSON.stringify(this.found.equilibria[0]?.p)),
      ).unspent,
    );
  }

  /** The effort of an agent, counted from 1, in the principal's favourite equilibrium. */
  p(agent: number): number {
    return this.found.equilibria[0]?.p[agent - 1] ?? 0;
  }
}

/** The weight of an agent, counted from 1, or 0 if it is not in the first tier. */
export function leadingWeight(
  contract: Contract | null,
  agent: number,
): number {
  return contract?.kind === "luce" && contract.tiers?.[agent - 1] === 1
    ? (contract.weights[agent - 1] ?? 0)
    : 0;
}

export const n = (value: number | undefined, decimals = 4): string =>
  `<b>${(value ?? 0).toFixed(decimals)}</b>`;

export const TREND = ["It rises", "It stays the same", "It falls"];

/** The index in `TREND`. */
export const trend = (before: number, after: number): number =>
  Math.abs(after - before) < 1e-7 ? 1 : after > before ? 0 : 2;

export const luce = (
  weights: number[],
  tiers = weights.map(() => 1),
): Contract => ({ kind: "luce", weights, tiers });

/** Agents with quadratic costs of these scales. */
export function quadratic(
  scales: number[],
  rest: Partial<Scenario> = {},
  options: Options = {},
): Setup {
  return { scenario: scenarioOf(powerAgents(scales), rest), options };
}
