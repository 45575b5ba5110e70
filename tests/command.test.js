// The command as a program uses it: any function, many scenarios, and a pipe that stays open.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import * as luce from "../pkg/index.js";
import { CALLS } from "../scripts/calls.js";
import { team } from "./support.js";

const cli = fileURLToPath(new URL("../scripts/cli.js", import.meta.url));
const linesOf = (args, input) =>
  spawnSync(process.execPath, [cli, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  })
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const plain = (value) => JSON.parse(JSON.stringify(value));

test("the command offers every function of the package, and repeats the id", () => {
  const functions = Object.keys(luce).filter((name) => name !== "LuceError");
  assert.deepEqual(Object.keys(CALLS).toSorted(), functions.toSorted());
  const [scenario, p] = [team([2, 3, 5]), [0.3, 0.2, 0.1]];
  const all = {
    target: p,
    p,
    direction: p,
    pair: [0, 2],
    stages: [{}, { difficulty: 2 }],
  };
  for (const name of functions.filter((name) => name !== "importAgents")) {
    const own = CALLS[name].map((key) => [key, all[key]]);
    const result = plain(
      luce[name](scenario, ...own.map(([, value]) => value)),
    );
    const request = { id: name, ...scenario, ...Object.fromEntries(own) };
    assert.deepEqual(linesOf([name, "-"], JSON.stringify(request)), [
      { id: name, ...(Array.isArray(result) ? { result } : result) },
    ]);
  }
  assert.equal(
    linesOf(["import-agents", "-"], "cost\n2\n3\n")[0].agents.length,
    2,
  );
});

test("an array gives a line for each scenario, with payoffs if asked", () => {
  const requests = [
    { id: 1, ...team([2, 2]) },
    { id: 2, ...team([-1]) },
  ];
  for (const indent of [0, 2]) {
    const [good, bad] = linesOf(
      ["equilibria", "--payoffs", "-"],
      `${JSON.stringify(requests, null, indent)}\n`,
    );
    // Each agent chooses 0.4, is paid 0.32, and bears the cost 0.16.
    assert.deepEqual(
      good.equilibria[0].payoffs.map((payoff) => payoff.toFixed(9)),
      ["0.160000000", "0.160000000"],
    );
    assert.deepEqual(
      [bad.id, bad.error.index, bad.error.path],
      [2, 1, "agents[0].cost.scale"],
    );
  }
});

test("each line is answered as it arrives, whatever marks and faults it has", async () => {
  const child = spawn(process.execPath, [cli, "optimize", "-"]);
  const answers = createInterface({ input: child.stdout })[
    Symbol.asyncIterator
  ]();
  const ask = async (line) => {
    child.stdin.write(`\ufeff${line}\r\n`);
    return JSON.parse((await answers.next()).value);
  };
  assert.equal((await ask(JSON.stringify(team([-1])))).error.line, 1);
  assert.equal(
    (await ask(JSON.stringify(team([2, 3])))).value.toFixed(4),
    "0.6957",
  );
  assert.equal((await ask('{"budget": 1,')).error.line, 3);
  assert.ok(
    (await ask(JSON.stringify(team([1.1, 1.1, 10], {}, 1.2)))).gap <= 1.1e-6,
  );
  child.stdin.end();
  assert.deepEqual(await once(child, "exit"), [1, null]);
});

test("formulas that are too many or too large are refused as limits", () => {
  const typed = (formulas) => ({
    budget: 1,
    agents: formulas.map((formula) => ({
      cost: { kind: "formula", formula, scale: 2 },
    })),
  });
  // The first is no valid cost, so this shows that they are counted before any is checked.
  const many = Array.from({ length: 10001 }, (_, k) => `${k}*p^2`);
  assert.throws(() => luce.equilibria(typed(many)), {
    code: "limit",
    path: "agents[10000].cost.formula",
  });
  assert.throws(() => luce.equilibria(typed([`p^2${"+p^2".repeat(200)}`])), {
    code: "limit",
  });
  assert.throws(
    () =>
      luce.optimize(
        team(Array(2000).fill(2), {
          objective: { kind: "formula", formula: "p1" },
        }),
      ),
    { code: "limit" },
  );
});
