// The readers of links, scenarios and typed numbers, fed cut, altered and oversized input.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { runnerImport } from "vite";
import { link, packed, spread, team } from "./support.js";

const here = (path) => new URL(path, import.meta.url);
const { readLink, readScenario, readTyped, startSolver, writeLink } = (
  await runnerImport(fileURLToPath(here("readers-entry.js")))
).module;
startSolver(new WebAssembly.Module(readFileSync(here("../pkg/luce.wasm"))));

const scenario = readFileSync(here("saved/v1-scenario.json"), "utf8");
const savedLink = readFileSync(here("saved/v1-link.txt"), "utf8").trim();
const state = JSON.stringify((await readLink(savedLink)).state);

const pieces = fc.oneof(
  fc.string({ maxLength: 3 }),
  fc.constantFrom("null", "-", "e999", "[]", "{}", "%", '"', "0", "9"),
);
const damaged = (text) =>
  fc
    .tuple(
      fc.nat(text.length),
      fc.oneof(fc.nat(4), fc.constant(Infinity)),
      pieces,
    )
    .map(
      ([at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut),
    );
const deflated = (text) => `#v1=${deflateSync(text).toString("base64url")}`;

function assertClear(error) {
  assert.equal(error.constructor, Error, error.stack);
  assert.doesNotMatch(error.message, /crashed|undefined/);
  assert.ok(
    error.message.length > 10 && error.message.length < 600,
    error.message,
  );
}

test("damaged links and scenarios give a result or a clear error", async () => {
  const links = fc.oneof(
    damaged(savedLink),
    damaged(link(JSON.parse(scenario))),
    damaged(state).map(deflated),
  );
  const holds = (read) => async (text) =>
    void (await (async () => read(text))().catch(assertClear));
  await fc.assert(fc.asyncProperty(links, holds(readLink)), {
    seed: 1,
    numRuns: 1500,
  });
  await fc.assert(fc.asyncProperty(damaged(scenario), holds(readScenario)), {
    seed: 1,
    numRuns: 1500,
  });
});

test("oversized input is refused by name, within a cap on memory", async () => {
  // A stream that would unpack to 4 GB: one compressed block of zeros, repeated.
  const block = deflateSync(Buffer.alloc(4e6), { finishFlush: 3 });
  const bomb = Buffer.concat([block, ...Array(1000).fill(block.subarray(2))]);
  const before = process.resourceUsage().maxRSS;
  await assert.rejects(readLink(`#v1=${bomb.toString("base64url")}`), /16 MB/);
  await assert.rejects(
    readLink(deflated(`[${"{},".repeat(5e6)}{}]`)),
    /10,000/,
  );
  await assert.rejects(
    readLink(packed({ scenario: team(spread(10_001)) })),
    /10,000/,
  );
  await assert.rejects(readLink("#v2=abc"), /later release/);
  assert.throws(() => readScenario(" ".repeat(17e6)), /16 MB/);
  assert.ok(process.resourceUsage().maxRSS - before < 300_000);
});

test("a written link reads back", async () => {
  assert.equal(
    JSON.stringify((await readLink(await writeLink(JSON.parse(state)))).state),
    state,
  );
});

test("every written link ends in a letter or a digit", async () => {
  for (let k = 1; k < 300; k++) {
    const written = await writeLink({ scenario: team([k, 3]), options: {} });
    assert.match(written, /[a-z\d]$/i);
    assert.equal(
      (await readLink(written)).state.scenario.agents[0].cost.scale,
      k,
    );
  }
});

test("typed numbers", () => {
  const numbers = {
    "1,5": 1.5,
    1.5: 1.5,
    "0,125": 0.125,
    "1 500": 1500,
    "1,500.5": 1500.5,
    "1.500,5": 1500.5,
    "2e-3": 0.002,
    "1/4": 0.25,
  };
  for (const [typed, value] of Object.entries(numbers))
    assert.deepEqual(readTyped(typed), { kind: "number", value });
  assert.deepEqual(
    ["1,500", "", "-", "1e", "1..2", "0x10"].map(
      (typed) => readTyped(typed).kind,
    ),
    ["ambiguous", "unfinished", "unfinished", "unfinished", "wrong", "wrong"],
  );
});
