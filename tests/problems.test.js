// Every bold answer in docs/problem-answers.md agrees with the solver, and its link shows it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { equilibria, implement, optimize, payments } from "luce-explorer";
import { assertDrawn, unpacked, useSite } from "./support.js";

const site = useSite();
const ANSWERS = readFileSync(
  new URL("../docs/problem-answers.md", import.meta.url),
  "utf8",
);
const LINKS = [...ANSWERS.matchAll(/^\[(\d)\w?\]: .*(#.*)$/gm)];

const efforts = (scenario) => equilibria(scenario).equilibria[0].p;
const leastBudget = ({ scenario, options }) =>
  implement(scenario, options.target).leastBudget;

/** Finds by bisection the value of agent 1's success at which `isBeyond` becomes true of the best contract's tiers. */
function threshold(scenario, isBeyond) {
  let [low, high] = [0.1, 10];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    const objective = { kind: "linear", values: [middle, 1] };
    const { tiers } = optimize({ ...scenario, objective }).contract;
    [low, high] = isBeyond(tiers) ? [low, middle] : [middle, high];
  }
  return low;
}

/** For each problem, the solver's answers in the page's order, given the documents of the problem's links. */
const SOLVED = [
  ({ scenario }) => efforts(scenario),
  (...both) => both.flatMap(({ scenario }) => efforts(scenario)),
  (...all) => all.map(leastBudget),
  ({ scenario, options }) => {
    const answer = implement(scenario, options.target);
    assert.deepEqual(answer.blockingGroup, [0, 1]);
    return [answer.leastBudget, answer.luceBudget];
  },
  ({ scenario, options }) => {
    const { luceBudget, contract } = implement(scenario, options.target);
    return [luceBudget, contract.weights[0]];
  },
  ({ scenario }) => [
    optimize(scenario).value,
    threshold(scenario, (tiers) => tiers[0] === 1),
    threshold(scenario, (tiers) => tiers[1] === 2),
  ],
  ({ scenario }) => {
    const { luce, pieceRate, bonusPool } = payments(
      scenario,
      efforts(scenario),
    );
    const risk = ({ max, variance }) => [max, Math.sqrt(variance)];
    return [luce.mean, ...[luce, pieceRate, bonusPool].flatMap(risk)];
  },
  ({ scenario }) => {
    const { p, value } = optimize(scenario);
    const { luceBudget, contract } = implement(scenario, p);
    const { max } = payments(scenario, p).pieceRate;
    return [...p, value, max, luceBudget, luceBudget * contract.weights[0]];
  },
];

ANSWERS.split("\n## ")
  .slice(1)
  .forEach((section, index) =>
    test(`problem ${section.split("\n")[0]}`, async (t) => {
      const fragments = LINKS.filter(([, number]) => +number === index + 1).map(
        (match) => match[2],
      );
      const solved = SOLVED[index](...fragments.map(unpacked));
      const stated = [...section.matchAll(/\*\*(?:p. = )?(.*?)\*\*/g)].map(
        (match) => match[1].split(/ [=≈] /),
      );
      assert.equal(stated.length, solved.length);

      const shown = [];
      for (const fragment of fragments) {
        const page = await site.open(t, fragment);
        await assertDrawn(page);
        const words = await page.locator("#report").innerText();
        shown.push(...words.match(/\d+(\.\d+)?/g).map(Number));
      }
      stated.forEach((forms, k) => {
        const decimal = Number(forms.at(-1));
        assert.ok(shown.includes(decimal), `the link does not show ${decimal}`);
        for (const form of forms) {
          const [top, bottom = 1] = form.split("/");
          const decimals = form.split(".")[1]?.length;
          const error = Math.abs(top / bottom - solved[k]);
          assert.ok(
            error <= (decimals ? 0.5 * 10 ** -decimals : 1e-5),
            `${form} is not ${solved[k]}`,
          );
        }
      });
    }),
  );
