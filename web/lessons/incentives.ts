// Lessons on the model, on waste, and on the frontier.
import type { Contract } from "../../build/wasm/luce.js";
import { luce, n, quadratic, TREND, trend, type Lesson } from "./lesson";

const PAIR = [1.3, 1.6];

const table = (...shares: number[][]): { contract: Contract } => ({
  contract: { kind: "table", shares },
});

export const model: Lesson = {
  id: "model",
  title: "The model",
  steps: [
    {
      setup: quadratic([2]),
      say: (now) =>
        `An agent picks its chance of success ${tex`p`} and bears the cost ${tex`\tfrac12 Cp^2`}. The principal sees only the outcome, and pays its budget ${tex`B`} for a success. The agent works until one more unit of effort costs what it brings, ${tex`Cp = B`}. Here that is at ${n(now.p(1))}.`,
      ask: "The agent’s cost doubles. What happens to its effort?",
      choices: TREND,
      task: "Move the cost to 4.",
      control: "cost.0",
      done: quadratic([4]),
      verdict: (before, after) => [
        trend(before.p(1), after.p(1)),
        `Effort goes from ${n(before.p(1))} to ${n(after.p(1))}: the same prize buys half as much.`,
      ],
    },
    {
      setup: quadratic([2, 3]),
      say: (now) =>
        `Now two agents share one budget: a lone winner takes it all, and two winners take half each. Each coloured line is one agent’s best effort, given the other’s. They cross at the equilibrium, ${n(now.p(1))} and ${n(now.p(2))}.`,
      ask: "Agent 2 becomes cheaper. What happens to agent 1’s effort?",
      choices: TREND,
      task: "Move agent 2’s cost to 1.5.",
      control: "cost.1",
      done: quadratic([2, 1.5]),
      verdict: (before, after) => [
        trend(before.p(1), after.p(1)),
        `Agent 2 succeeds more often, so agent 1 has to share more often. Its effort goes from ${n(before.p(1))} to ${n(after.p(1))}, although its own cost has not changed.`,
      ],
    },
  ],
};

export const failure: Lesson = {
  id: "failure",
  title: "Paying for failure is waste",
  steps: [
    {
      setup: quadratic(PAIR, table([0, 0], [1, 0], [0, 1], [0.5, 0.5])),
      say: () =>
        `Any contract is a table: a share of the budget for each agent in each outcome. When nobody succeeds, this one keeps the money, although the principal has no other use for it.`,
      ask: "Give agent 1 half of the budget when nobody succeeds. What happens to its effort?",
      choices: TREND,
      task: "In the row “Nobody”, type 0.5 under “To 1”.",
      control: "share.0.0.field",
      done: quadratic(PAIR, table([0.5, 0], [1, 0], [0, 1], [0.5, 0.5])),
      verdict: (before, after) => [
        trend(before.p(1), after.p(1)),
        `It goes from ${n(before.p(1))} to ${n(after.p(1))}. Effort answers to the gap between pay for success and pay for failure, and a consolation prize narrows the gap.`,
      ],
    },
    {
      setup: quadratic(
        PAIR,
        table([0.2, 0.2], [0.5, 0.2], [0.2, 0.5], [0.5, 0.5]),
      ),
      say: (now) =>
        `This contract pays 0.5 for a success and 0.2 for a failure. Agent 1’s effort is ${n(now.p(1))}.`,
      ask: "Take 0.2 off every payment, so that failures get nothing. What happens to that effort?",
      choices: TREND,
      task: "Press “Stop paying for failure” under the numbers.",
      control: "improvements.0",
      done: quadratic(PAIR, table([0, 0], [0.3, 0], [0, 0.3], [0.3, 0.3])),
      verdict: (before, after) => [
        trend(before.p(1), after.p(1)),
        `It is still ${n(after.p(1))}, for less money. Every equilibrium can be had without paying for failure, and then at the least expected pay, ${tex`\sum_i p_i\, c_i'(p_i)`}. That is Proposition 1.`,
      ],
    },
  ],
};

export const spending: Lesson = {
  id: "spending",
  title: "Spending everything wins",
  steps: [
    {
      setup: quadratic(PAIR, {
        contract: { kind: "piece-rate", shares: [0.5, 0.5] },
      }),
      say: (now) =>
        `A piece rate promises each agent half of the budget for a success, whatever the other does. When only one succeeds, half is left over: on average ${tex`z(p)`} = ${n(now.unspent)}. The equilibrium lies deep inside the shaded set of efforts that some contract can bring about.`,
      ask: "Let a lone winner take the whole budget. Whose effort rises?",
      choices: ["Both agents’", "Only one agent’s", "Nobody’s"],
      task: "Choose the Luce contract.",
      control: "contract",
      done: quadratic(PAIR),
      verdict: (before, after) => [
        [1, 2].filter((agent) => after.p(agent) <= before.p(agent)).length,
        `The efforts go from ${n(before.p(1))} and ${n(before.p(2))} to ${n(after.p(1))} and ${n(after.p(2))}, on the maximal frontier. With a small budget, a contract gets there exactly when it gives everything to those who succeed. That is Theorem 1.`,
      ],
    },
    {
      setup: quadratic(PAIR, table([0, 0], [0.5, 0], [0, 0.9], [0, 0])),
      say: () =>
        `Spare money always allows some improvement, but not every use of it is one. This contract pays only a sole winner, and holds back half of the budget from agent 1.`,
      ask: "Give agent 1 the whole budget when it alone succeeds. What happens to agent 2’s effort?",
      choices: TREND,
      task: "In the row “Only 1”, type 1 under “To 1”.",
      control: "share.1.0.field",
      done: quadratic(PAIR, table([0, 0], [1, 0], [0, 0.9], [0, 0])),
      verdict: (before, after) => [
        trend(before.p(2), after.p(2)),
        `Agent 1 works harder, so agent 2 is less often alone, and its effort goes from ${n(before.p(2))} to ${n(after.p(2))}. “Use a dominating Luce contract” finds a change that costs nobody any effort.`,
      ],
    },
  ],
};

export const frontier: Lesson = {
  id: "frontier",
  title: "Weights and priority trace the frontier",
  steps: [
    {
      setup: quadratic(PAIR),
      say: () =>
        `In a weighted contract the winners ${tex`S`} share the budget by weight: agent ${tex`i`} gets ${tex`\lambda_i / \sum_{j \in S} \lambda_j`}. Nothing is left over, so the equilibrium is on the frontier.`,
      ask: "Triple agent 1’s weight. What happens to agent 2’s effort?",
      choices: TREND,
      task: "Move agent 1’s weight to 3, or drag the equilibrium along the frontier.",
      control: "weight.0",
      done: quadratic(PAIR, { contract: luce([3, 1]) }),
      verdict: (before, after) => [
        trend(before.p(2), after.p(2)),
        `It goes from ${n(before.p(2))} to ${n(after.p(2))}, while agent 1’s goes from ${n(before.p(1))} to ${n(after.p(1))}. Weights slide the equilibrium along the frontier, and never off it.`,
      ],
    },
    {
      setup: quadratic(PAIR, { contract: luce([3, 1]) }),
      say: () =>
        `No finite weight reaches the end of the frontier. The limit is priority: if agent 1 succeeds it takes everything. Tiers of priority, with weights inside each tier, make a Luce contract.`,
      ask: "With agent 1 first, does agent 2 give up?",
      choices: ["Yes, its effort is 0", "No, it still works"],
      task: "Under “Priority”, drag agent 2 down to a tier of its own.",
      control: "tier.1",
      done: quadratic(PAIR, { contract: luce([3, 1], [1, 2]) }),
      verdict: (_, after) => [
        Number(after.p(2) > 0),
        `Its effort is ${n(after.p(2))}, because it still wins everything whenever agent 1 fails.`,
      ],
    },
    {
      setup: quadratic([1.3, 1.6, 1.8]),
      say: () =>
        `With three agents the frontier is a curved hexagon; drag to turn it. Its inside belongs to weighted contracts and its corners to the six orders of priority. Each point has exactly one Luce contract (Theorem 2).`,
      ask: "Put agent 3 last, and let the other two share the first tier. Where does the equilibrium go?",
      choices: ["It stays inside", "To an edge", "To a corner"],
      task: "Drag the dot in the triangle down to the middle of its bottom side.",
      control: "tier.2",
      done: quadratic([1.3, 1.6, 1.8], {
        contract: luce([1, 1, 1], [1, 1, 2]),
      }),
      verdict: (before, after) => [
        after.tiers - 1,
        `Two tiers make an edge. Agent 3’s effort goes from ${n(before.p(3))} to ${n(after.p(3))}, and the first tier plays as if agent 3 were not there.`,
      ],
    },
  ],
};
