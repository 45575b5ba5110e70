import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import * as luce from "../pkg/index.js";
import { instantiate } from "../pkg/luce.js";
import { team } from "./support.js";

// The solver's reader of JSON text, which files and links go through.
const solver = instantiate(
  new WebAssembly.Module(
    readFileSync(new URL("../pkg/luce.wasm", import.meta.url)),
  ),
);

const two = team([2, 3]);
const withCost = (cost) => ({ ...two, agents: [two.agents[0], { cost }] });

test("bad input names its field, and the next call works", () => {
  const refusals = [
    [withCost({ kind: "power", scale: NaN }), "agents[1].cost.scale"],
    [
      withCost({ kind: "power", scale: 2, exponent: Infinity }),
      "agents[1].cost.exponent",
    ],
    [withCost({ kind: "barrier", scale: 2, rate: 1 }), "agents[1].cost.rate"],
    [withCost({ kind: "cubic", scale: 2 }), "agents[1].cost.kind"],
    [withCost({ kind: "power", scale: "2" }), "agents[1].cost.scale"],
    [{ ...two, version: 2, extra: 1 }, "version"],
    [{ ...two, contract: { kind: "luce", weights: [1] } }, "contract.weights"],
    [
      { ...two, contract: { kind: "luce", weights: [1, 1], tiers: [1, 1.5] } },
      "contract.tiers[1]",
    ],
    [{ ...two, objective: { kind: "at-least", k: 3 } }, "objective.k"],
    [team([]), "agents"],
    [undefined, ""],
    [Object.defineProperty({ ...two }, "budget", { get: assert.fail }), ""],
  ];
  for (const [scenario, path] of refusals)
    assert.throws(() => luce.equilibria(scenario), { path, code: "invalid" });
  assert.throws(() => luce.implement(two, [0.5, 1.5]), { path: "target[1]" });
  assert.throws(() => luce.optimize(team(Array(100_001).fill(2))), {
    code: "limit",
    message: /100,000/,
  });
  assert.throws(() => luce.importAgents(new Uint8Array(17e6)), {
    code: "limit",
    message: /16 MB/,
  });
  assert.equal(luce.equilibria(two).equilibria[0].p[0].toFixed(4), "0.4348");
});

test("a scenario gives the same result or error whether it crosses as numbers or as JSON", () => {
  const agents = [
    { name: "Ann", cost: { kind: "power", scale: 2, exponent: 3 } },
    { cost: { kind: "exponential", scale: 3, rate: 2 } },
    { cost: { kind: "formula", formula: "p^2 + p^3", scale: 1 } },
  ];
  const shares = [0.2, 0.3, 0.4];
  const contracts = fc.constantFrom(
    { kind: "luce", weights: [1, 2, 3], tiers: [2, 1, 2] },
    { kind: "piece-rate", shares },
    { kind: "bonus-pool", shares },
    { kind: "table", shares: Array.from({ length: 8 }, () => [...shares]) },
  );
  const objectives = fc.constantFrom(
    { kind: "linear", values: [3, 1, 2] },
    { kind: "at-least", k: 2 },
    { kind: "formula", formula: "p1 p2 p3" },
  );
  const values = fc.constantFrom(
    undefined,
    null,
    NaN,
    -1,
    0,
    1,
    1.5,
    2,
    5e9,
    "2",
    "power",
    "luce",
    [],
    [1, 2, 3],
    {},
  );
  const places = (parent) =>
    [
      ...Object.keys(parent),
      ...(Array.isArray(parent) ? [] : ["rate", "name", "tiers", "k"]),
    ].flatMap((key) => [
      [parent, key],
      ...(typeof parent[key] === "object" ? places(parent[key]) : []),
    ]);
  const outcome = (scenario, solve = luce.equilibria) => {
    try {
      return solve(scenario);
    } catch ({ message, path, code }) {
      return { message, path, code };
    }
  };
  let solved = 0;
  const agree = (contract, objective, place, value) => {
    const scenario = structuredClone({
      version: 1,
      budget: 1,
      agents,
      contract,
      objective,
    });
    const [parent, key] = places(scenario)[place % places(scenario).length];
    parent[key] = value;
    assert.deepEqual(
      outcome(scenario),
      outcome(JSON.stringify(scenario), solver.equilibria),
    );
    solved += "equilibria" in outcome(scenario);
  };
  fc.assert(fc.property(contracts, objectives, fc.nat(999), values, agree), {
    seed: 1,
    numRuns: 6000,
  });
  assert.ok(solved > 300);
});

test("getters and typed arrays are read under every contract", () => {
  for (const contract of [
    undefined,
    {
      kind: "table",
      shares: [[0, 0], [1, 0], [0, 1], Float64Array.of(0.5, 0.5)],
    },
  ]) {
    class Lab {
      agents = two.agents;
      contract = contract;
      get budget() {
        return 1;
      }
    }
    const hidden = Object.defineProperty(
      { agents: two.agents, contract },
      "budget",
      { get: () => 1 },
    );
    for (const scenario of [
      new Lab(),
      hidden,
      { toJSON: () => ({ ...two, contract }) },
    ])
      assert.equal(
        luce.equilibria(scenario).equilibria[0].p[0].toFixed(4),
        "0.4348",
      );
  }
  const loop = { ...two };
  loop.agents = [loop];
  assert.throws(() => luce.equilibria(loop), { code: "invalid" });
});

test("a trap is a typed error, and the next call works", async (t) => {
  const { Instance } = WebAssembly;
  t.after(() => (WebAssembly.Instance = Instance));
  WebAssembly.Instance = function (module, imports) {
    WebAssembly.Instance = Instance;
    const optimize = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
    return { exports: { ...new Instance(module, imports).exports, optimize } };
  };
  const doomed = await import("../pkg/index.js?doomed");
  assert.throws(() => doomed.optimize(two), {
    path: "",
    code: "not-converged",
    message: /restarted/,
  });
  assert.equal(doomed.optimize(two).proved, true);
});

test("the frontier functions agree with each other, and take typed arrays", () => {
  const p = luce.frontierAlong(two, Float64Array.of(10, 6));
  assert.deepEqual(
    p.map((x) => x.toFixed(4)),
    ["0.4348", "0.2609"],
  );
  const three = team([2, 3, 4]);
  for (const point of luce.frontierSlice(two, [0, 0], [0, 1]))
    assert.ok(Math.abs(luce.reach(two, point).unspent) < 1e-12);
  for (const point of luce.frontierSurface(three).points) {
    const { leastBudget, unspent } = luce.reach(three, point);
    assert.ok(Math.abs(leastBudget - 1) < 1e-9 && Math.abs(unspent) < 1e-9);
  }
});

test("a piece rate is reviewed as wasteful, and the best one is beaten", () => {
  const { classes, dominating } = luce.review({
    ...two,
    contract: { kind: "piece-rate", shares: [0.5, 0.5] },
  });
  assert.deepEqual(classes, {
    fgn: true,
    sge: false,
    luce: false,
    weighted: false,
  });
  assert.ok(dominating.p[0] > 0.25 && dominating.p[1] > 1 / 6);
  assert.ok(Math.abs(luce.bestPieceRate(two).value - 0.5) < 1e-12);
});

test("files of format version 1 still open", () => {
  const read = (name) =>
    readFileSync(new URL(`saved/${name}`, import.meta.url));
  const scenario = JSON.parse(read("v1-scenario.json"));
  assert.equal(luce.equilibria(scenario).exhaustive, true);
  assert.deepEqual(luce.importAgents(read("v1-agents.csv")), {
    ...scenario,
    budget: 1,
  });
});

test("every error is a LuceError, whether the solver or the script found the fault", () => {
  for (const [call, path, code] of [
    [() => luce.optimize(team([-2])), "agents[0].cost.scale", "invalid"],
    [() => luce.importAgents("text"), "table", "invalid"],
    [
      () => luce.optimize({ budget: 1, agents: { length: 1 } }),
      "agents",
      "invalid",
    ],
    [
      () => luce.equilibria({ budget: 1, agents: Array(100_001) }),
      "agents",
      "limit",
    ],
  ])
    assert.throws(call, (error) => {
      assert.ok(error instanceof luce.LuceError);
      assert.deepEqual({ ...error }, { path, code });
      return String(error).startsWith("Error: ");
    });
});
