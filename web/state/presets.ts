import { evenlySpaced, powerAgents, scenarioOf } from "./edits";
import { repeat } from "./kinds";
import type { Setup } from "./state";

export const firstVisit: Setup = {
  scenario: scenarioOf(powerAgents([1.3, 1.6]), {
    contract: { kind: "luce", weights: [0.65, 0.35], tiers: [1, 1] },
  }),
  options: {},
};

const two = powerAgents([1.3, 1.6]);

export const presets: Record<string, () => Setup> = {
  "Two agents": () => firstVisit,
  "Strict priority": () => ({
    scenario: scenarioOf(two, {
      contract: { kind: "luce", weights: [1, 1], tiers: [1, 2] },
    }),
    options: {},
  }),
  "A wasteful piece rate": () => ({
    scenario: scenarioOf(two, {
      contract: { kind: "piece-rate", shares: [0.5, 0.5] },
    }),
    options: {},
  }),
  "Three equilibria": () => ({
    scenario: scenarioOf(powerAgents([1.01, 1.01], 1.05)),
    options: {},
  }),
  "A team that needs everyone": () => ({
    scenario: {
      ...firstVisit.scenario,
      objective: { kind: "formula", formula: "p1*p2" },
    },
    options: {},
  }),
  "A principal who values evenness": () => ({
    scenario: scenarioOf(powerAgents([1.3, 3]), {
      objective: { kind: "formula", formula: "sqrt(p1) + sqrt(p2)" },
    }),
    options: {},
  }),
  "Costs of your own": () => ({
    scenario: scenarioOf(
      ["p^2/2 + p^4", "-ln(1-p) - p"].map((formula) => ({
        cost: { kind: "formula", scale: 1, formula },
      })),
    ),
    options: {},
  }),
  "Three agents": () => ({
    scenario: scenarioOf(powerAgents([1.3, 1.6, 1.8]), {
      contract: { kind: "luce", weights: [2, 1, 0.7], tiers: [1, 1, 1] },
    }),
    options: {},
  }),
  "The equal split fails": () => ({
    scenario: scenarioOf(powerAgents([1.1, 1.1, 10])),
    options: { view: "design" },
  }),
  "Payment risk with ten agents": () => ({
    scenario: scenarioOf(powerAgents(repeat(10, 5))),
    options: { view: "risk", target: repeat(10, 0.2) },
  }),
  "A crowd of 1,000": () => ({
    scenario: scenarioOf(powerAgents(evenlySpaced(1000, 2, 20))),
    options: {},
  }),
};
