// Lessons on the optimum, on targets, on risk, and on several equilibria.
import type { Options, Setup } from "../state/state";
import { powerAgents, scenarioOf } from "../state/edits";
import { repeat } from "../state/kinds";
import {
  leadingWeight,
  n,
  quadratic,
  TREND,
  trend,
  type Facts,
  type Lesson,
} from "./lesson";

const DESIGN: Options = { view: "design" };

const bestWeight = (facts: Facts, agent: number): number =>
  leadingWeight(facts.best.contract, agent);

export const split: Lesson = {
  id: "split",
  title: "The optimal split for two, and for three",
  steps: [
    {
      setup: quadratic([2, 2], {}, DESIGN),
      say: (now) =>
        `The principal wants the most of ${tex`V = w\,p_1 + p_2`}. With equal values and equal costs, agent 1’s best share when both succeed is ${n(bestWeight(now, 1))}.`,
      ask: "Agent 2 becomes far more expensive. What happens to agent 1’s best share?",
      choices: TREND,
      task: "Move agent 2’s cost to 5, and watch the star.",
      control: "cost.1",
      done: quadratic([2, 5], {}, DESIGN),
      verdict: (before, after) => [
        trend(bestWeight(before, 1), bestWeight(after, 1)),
        `It is still ${n(bestWeight(after, 1))}. For two agents with quadratic costs and equal values, the equal split is optimal however different the costs are (Proposition 2).`,
      ],
    },
    {
      setup: quadratic([2, 3], {}, DESIGN),
      say: () =>
        `Values do matter. The curve shows agent 1’s best share against ${tex`w`}, the worth of its success compared with agent 2’s.`,
      ask: "Agent 1’s success becomes three times as valuable. Does agent 2 still get a part when both succeed?",
      choices: ["Yes, a smaller one", "No, nothing"],
      task: "Move agent 1’s value to 3.",
      control: "value.0",
      done: quadratic(
        [2, 3],
        { objective: { kind: "linear", values: [3, 1] } },
        DESIGN,
      ),
      verdict: (_, after) => [
        Number(bestWeight(after, 2) === 0),
        `Agent 1’s share is ${n(bestWeight(after, 1))}. Past the dashed threshold, strict priority is optimal, and agent 2 is paid only when agent 1 fails.`,
      ],
    },
    {
      setup: quadratic([1.1, 1.1, 1.1], {}, DESIGN),
      say: (now) =>
        `The paper leaves open whether the equal split is as robust with more agents. Three identical ones each get the weight ${n(bestWeight(now, 3))}.`,
      ask: "Agent 3 becomes far more expensive. What happens to its best weight?",
      choices: TREND,
      task: "Type 10 as agent 3’s cost.",
      control: "cost.2.field",
      done: quadratic([1.1, 1.1, 10], {}, DESIGN),
      verdict: (before, after) => [
        trend(bestWeight(before, 3), bestWeight(after, 3)),
        `The expensive agent gets ${n(bestWeight(after, 3))}, and the others ${n(bestWeight(after, 1))} each. So the rule fails for three, though barely: the equal split loses ${n(100 * (1 - after.value / after.best.value), 3)}% of the value.`,
      ],
    },
  ],
};

const aim = (target: number[]): Setup =>
  quadratic([2, 3], {}, { view: "target", target });

export const targets: Lesson = {
  id: "targets",
  title: "Which targets can be reached",
  steps: [
    {
      setup: aim([0.5, 0.3]),
      say: (now) =>
        `Turn the question round: name the efforts, and look for the contract. A Luce contract pays its whole budget unless all fail, so only one budget can fit: ${tex`B^* = \sum_i p_i\, c_i'(p_i) \,/\, \Pr(\text{some success}).`} Here it is ${n(now.implementation.luceBudget)}.`,
      ask: "Ask much less of agent 2, and the same of agent 1. Can a Luce contract still do it?",
      choices: ["Yes, with a smaller budget", "No"],
      task: "Move agent 2’s target to 0.05, or drag the dot down.",
      control: "target.1",
      done: aim([0.5, 0.05]),
      verdict: (_, { implementation }) => [
        Number(implementation.contract === null),
        `Agent 1 needs a prize of ${n(implementation.leastBudget)}, but ${tex`B^*`} is only ${n(implementation.luceBudget)}. With the larger prize, agent 2 would win it whenever agent 1 fails, and would work more than you asked.`,
      ],
    },
    {
      setup: aim([0.5, 0.05]),
      say: () =>
        `A target is within reach when no group ${tex`I`} is owed more than it could be paid: ${tex`\sum_{i \in I} p_i\, c_i'(p_i) \le B^* \Pr(\text{someone in } I \text{ succeeds}).`} That is Proposition 3. Here agent 1 alone blocks.`,
      ask: "Raise agent 2’s target to just inside the shaded region. Who gets the larger weight?",
      choices: ["Agent 1, by far", "Agent 2, by far"],
      task: "Move agent 2’s target to 0.18.",
      control: "target.1",
      done: aim([0.5, 0.18]),
      verdict: (_, { implementation: { contract } }) => [
        Number(leadingWeight(contract, 1) < 0.5),
        `The weights are ${n(leadingWeight(contract, 1))} and ${n(leadingWeight(contract, 2))}. On the edge itself, the group that was blocking gets strict priority.`,
      ],
    },
  ],
};

const crowd = (count: number, p: number): Setup =>
  quadratic(repeat(count, 5), {}, { view: "risk", target: repeat(count, p) });

export const risk: Lesson = {
  id: "risk",
  title: "Payment risk",
  steps: [
    {
      setup: crowd(10, 0.2),
      say: ({ payments }) =>
        `Without a budget limit, many contracts can make ten agents each choose ${tex`p = 0.2`}. All that pay nothing for failure cost ${n(payments.pieceRate.mean, 2)} on average. But Luce never pays more than ${n(payments.luce?.max, 2)}, and the piece rate can pay ${n(payments.pieceRate.max, 2)}.`,
      ask: `Ask for ${tex`p = 0.5`} instead. Which contract’s total then varies least?`,
      choices: ["Luce", "The piece rate", "The bonus pool"],
      task: "Move “All at” to 0.5.",
      control: "targets",
      done: crowd(10, 0.5),
      verdict: (_, { payments }) => {
        const spreads = [
          payments.luce,
          payments.pieceRate,
          payments.bonusPool,
        ].map((paid) => Math.sqrt(paid?.variance ?? Infinity));
        return [
          spreads.indexOf(Math.min(...spreads)),
          `The standard deviations are ${spreads.map((spread) => n(spread, 2)).join(", ")}. Luce pays one fixed sum unless all fail, and every other such contract adds noise to that (Theorem 3).`,
        ];
      },
    },
    {
      setup: crowd(10, 0.1),
      say: ({ payments }) =>
        `A contest organiser hopes for one success on average, so ${tex`p = 1/n`}. With ten agents, a Luce contract needs a prize of ${n(payments.luce?.max, 2)}.`,
      ask: "Invite fifty agents, and ask 0.02 of each. What happens to the prize?",
      choices: TREND,
      task: "Generate 50 agents, then type 0.02 in “All at”.",
      control: "Number of agents",
      done: crowd(50, 0.02),
      verdict: (before, after) => [
        trend(before.payments.luce?.max ?? 0, after.payments.luce?.max ?? 0),
        `It is now ${n(after.payments.luce?.max, 2)}, and tends to 0 as the crowd grows. A piece rate must still be ready to pay ${n(after.payments.pieceRate.max, 2)}.`,
      ],
    },
  ],
};

const twins = (exponent: number, budget = 1, options: Options = {}): Setup => ({
  scenario: scenarioOf(powerAgents([1.01, 1.01], exponent), { budget }),
  options,
});

export const several: Lesson = {
  id: "several",
  title: "Several equilibria",
  steps: [
    {
      setup: twins(1.3),
      say: (now) =>
        `Two identical agents split the budget equally, and both choose ${n(now.p(1))}. Their marginal cost is ${tex`C p^{k-1}`}. As the exponent ${tex`k`} nears 1, each reacts more sharply to the other.`,
      ask: "Make both costs nearly linear. How many equilibria are there?",
      choices: ["One", "Two", "Three"],
      task: "Move both exponents to 1.05. Then click anywhere in the figure to see where efforts drift.",
      control: "exponent.0",
      done: twins(1.05, 1, { start: [0.3, 0.26] }),
      verdict: (_, { found: { equilibria } }) => [
        equilibria.length - 1,
        `In two of them, one agent chooses ${n(Math.max(...(equilibria[0]?.p ?? [])))} and the other all but gives up. The even one, at ${n(equilibria.at(-1)?.p[0])}, is unstable: the smallest lead grows.`,
      ],
    },
    {
      setup: twins(1.05, 1, { view: "sweep" }),
      say: () =>
        `This figure follows every equilibrium as the budget changes. The dots mark the present budget, where there are three.`,
      ask: "Cut the budget to 0.9. How many are left?",
      choices: ["One", "Two", "Three"],
      task: "Move the budget to 0.9, or click there in the figure.",
      control: "budget",
      done: twins(1.05, 0.9, { view: "sweep" }),
      verdict: (_, after) => [
        after.found.equilibria.length - 1,
        `With a smaller prize each agent succeeds with a chance of only ${n(after.p(1))}, so they rarely get in each other’s way. With exponents of 2 or more, a Luce contract always has just one equilibrium.`,
      ],
    },
  ],
};
