// Our own lessons, taken as a student takes them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as luce from "../pkg/index.js";
import {
  efforts,
  eventually,
  field,
  link,
  packed,
  press,
  slider,
  team,
  text,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

const effortsOf = ({ scenario }) => luce.equilibria(scenario).equilibria[0].p;
const effort = (i) => (state) => effortsOf(state)[i];
const value = ({ scenario }) => luce.equilibria(scenario).equilibria[0].value;
const share =
  (i) =>
  ({ scenario }) => {
    const { tiers, weights } = luce.optimize(scenario).contract;
    const first = weights.map((weight, j) => (tiers[j] === 1 ? weight : 0));
    return first[i] / first.reduce((sum, weight) => sum + weight);
  };
const reach = ({ scenario, options }) =>
  luce.implement(scenario, options.target);
const risks = ({ scenario, options }) =>
  luce.payments(scenario, options.target);
const inStages = ({ scenario, options }) =>
  luce.optimizeStages(scenario, options.milestones.stages);
const trend = (number) => (before, after) => {
  const change = number(after) - number(before);
  return Math.abs(change) < 1e-9
    ? "It stays the same"
    : change > 0
      ? "It rises"
      : "It falls";
};
const count = (_, { scenario }) =>
  ["One", "Two", "Three"][luce.equilibria(scenario).equilibria.length - 1];
const alone = () => effort(0)({ scenario: team([2]) });

const GROUPS = [[0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]];
const costOf = ({ scenario }, i) => scenario.agents[i].cost.scale;
/** The pay that a group of agents with quadratic costs needs, as a part of its limit. */
function fullness(state, group) {
  const p = state.options.target ?? effortsOf(state);
  const need = group.reduce((sum, i) => sum + costOf(state, i) * p[i] ** 2, 0);
  const allFail = group.reduce((chance, i) => chance * (1 - p[i]), 1);
  return need / (state.scenario.budget * (1 - allFail));
}
const fullGroups = (state) =>
  GROUPS.filter((group) => fullness(state, group) > 1 - 1e-9)
    .map((group) => group.join(""))
    .join(" ");
const othersFail = (state, i) =>
  effortsOf(state).reduce(
    (chance, p, j) => (j === i ? chance : chance * (1 - p)),
    1,
  );
const price = (i) => (state) =>
  2 * costOf(state, i) * effort(i)(state) -
  state.scenario.budget * othersFail(state, i);

/** Each step's answer, worked out with the package from the screens before and after it. */
const ANSWERS = {
  play: [
    null,
    (_, { options }) =>
      `About $${10 * Math.round(10 * (options.play.effort - options.play.effort ** 2))}`,
    (before) => String(effort(0)(before)),
    (before) => effort(0)(before) < alone() && "It falls",
  ],
  model: [
    trend(effort(0)),
    trend(effort(0)),
    (_, { scenario }) =>
      effort(0)({
        scenario: {
          ...scenario,
          contract: { kind: "luce", tiers: [1, 2], weights: [1, 1] },
        },
      }) < 0.5 && "No contract can",
    null,
  ],
  argument: [
    (before, after) =>
      Math.abs((effort(0)(after) / effort(0)(before)) ** 2 - 4) < 1e-9 &&
      "It quadruples",
    (_, after) =>
      luce.reach(after.scenario, [effort(0)(after) + 1e-4, 0]).blockingGroup &&
      "No contract could",
    (_, after) =>
      Math.abs(luce.reach(after.scenario, effortsOf(after)).unspent) < 1e-9 &&
      "It becomes exactly full",
    (_, after) =>
      effort(0)(after) > 0.98 / 1.3 && "Almost to the university’s own limit",
  ],
  groups: [
    (before, after) =>
      GROUPS.every(
        (group) =>
          fullness(after, group) > fullness(before, group) + 1e-9 ===
          group.includes(0),
      ) && "The bars of all four groups that include the university",
    (before, after) =>
      [0, 1, 2].every((i) => effort(i)(after) >= effort(i)(before) - 1e-12) &&
      value(after) > value(before) &&
      "Yes, you can",
    (_, after) => fullGroups(after) === "012" && "It stays exactly full",
    (_, after) =>
      Math.round(costOf(after, 0) * effort(0)(after) ** 2) === 30 &&
      "Yes, some weight does",
  ],
  split: [
    trend(share(0)),
    (_, after) => share(1)(after) === 0 && "No, nothing",
    trend(share(2)),
    trend(share(0)),
  ],
  favour: [
    (_, after) =>
      [0, 1].every((i) => Math.abs(price(i)(after) - 100) < 1e-9) &&
      "Both stay at $100",
    trend(price(0)),
    trend(price(2)),
    (_, after) =>
      price(1)(after) / othersFail(after, 1) <
        price(0)(after) / othersFail(after, 0) &&
      "The start-up’s price is lowest",
  ],
  story: [
    (before, after) =>
      Math.round(value(after) / value(before)) === 2 && "It about doubles",
    (_, after) => `About ${10 * Math.round(10 * share(2)(after))}%`,
    trend(({ scenario }) => luce.optimize(scenario).value / 1e5),
    null,
  ],
  money: [trend(effort(0)), trend(effort(0)), trend(effort(1))],
  priority: [
    trend(effort(0)),
    (_, after) =>
      new Set(luce.implement(after.scenario, effortsOf(after)).contract.tiers)
        .size === 2 && "To an edge",
  ],
  challenge: [null, null],
  targets: [
    (before, after) =>
      reach(before).contract &&
      !reach(after).contract &&
      "No, not with any budget",
    (_, after) =>
      reach(after).contract.weights[0] > 5 * reach(after).contract.weights[1] &&
      "Agent 1, by far",
  ],
  risk: [
    (_, after) =>
      ["pieceRate", "bonusPool"].every(
        (kind) => risks(after).luce.variance < risks(after)[kind].variance,
      ) && "The Luce contract",
    trend((state) => reach(state).luceBudget),
  ],
  several: [count, count],
  milestones: [
    (before) => `$${Math.round(inStages(before).pay[0][0])}`,
    (before) => {
      const { value, finishOnlyValue } = inStages(before);
      return `${10 * Math.round(10 * (value / finishOnlyValue - 1))}% more`;
    },
    (_, after) => inStages(after).pay[0][0] === 0 && "It falls to nothing",
  ],
};

const onward = (page) => page.locator("#lesson [data-key=onward]").click();

/** The state in the address, once it has caught up with the card. */
const stateAt = (page, id, step, revealed) =>
  eventually(() => {
    const state = unpacked(page.url());
    assert.deepEqual(
      [state.lesson.id, state.lesson.step, !!state.lesson.revealed],
      [id, step, revealed],
    );
    return state;
  });

test("each answer is the solver's, and leaving restores the reader's scenario", async (t) => {
  const page = await site.open(t, link(team([2, 3])));
  await press(page, "Lessons");
  assert.equal(
    await page.locator("ol.lessons li").count(),
    Object.keys(ANSWERS).length,
  );
  await press(page, "Play the game");
  for (const [id, answers] of Object.entries(ANSWERS)) {
    for (const [k, answerOf] of answers.entries()) {
      const before = await stateAt(page, id, k + 1, false);
      assert.equal(
        (await page.locator("#lesson [aria-pressed]").count()) > 0,
        answerOf !== null,
      );
      if (
        (await page.locator("#lesson [data-key=onward]").innerText()) ===
        "Show the answer"
      )
        await onward(page);
      if (answerOf)
        assert.equal(
          await text(page, ".verdict"),
          `The answer is “${answerOf(before, await stateAt(page, id, k + 1, true))}”.`,
          `${id} ${k + 1}`,
        );
      assert.doesNotMatch(
        await text(page, "#lesson"),
        /no number|[{}]|\$\D/,
        `${id} ${k + 1}`,
      );
      await onward(page);
    }
    await page.locator("#lesson summary").waitFor();
    await onward(page);
    // The main path ends with the story.
    if (id !== "story") continue;
    await press(page, "Next lesson: Where the money goes");
  }
  await press(page, "Close");
  assert.deepEqual(await efforts(page), ["0.4348", "0.2609"]);
  await press(page, "Lessons");
  assert.equal(
    await page.getByRole("img", { name: "Finished" }).count(),
    Object.keys(ANSWERS).length,
  );
});

test("the page notices a task, keeps the ghost, restarts the step and records the guess", async (t) => {
  const page = await site.open(t, "#lesson=model&step=2");
  assert.match(
    await text(page, "#lesson"),
    /0\.43 for the university and 0\.26/,
  );
  await press(page, "It rises");
  await field(page, "Cost of Start-up").fill("160");
  assert.equal(
    await text(page, ".verdict"),
    "Not quite. The answer is “It falls”.",
  );
  assert.equal(
    (await stateAt(page, "model", 2, true)).pinned.scenario.agents[1].cost
      .scale,
    300,
  );
  await press(page, "Reset step");
  assert.equal(await field(page, "Cost of Start-up").inputValue(), "300");
  for (let k = 0; k < 5; k++) await onward(page);
  assert.match(
    await page.locator(".record").textContent(),
    /My guess: It rises \(the answer: It falls\)/,
  );
});

test("a near answer does a task, the slider stays where it was put, and lists are lists", async (t) => {
  const page = await site.open(t, "#lesson=model");
  await field(page, "Cost of University").fill("125");
  assert.match(await text(page, ".remark"), /0\.80 is too high/);
  await field(page, "Cost of University").fill("195");
  assert.equal(await text(page, ".verdict"), "The answer is “It rises”.");
  assert.equal(await field(page, "Cost of University").inputValue(), "195");
  assert.match(await text(page, ".why"), /cost of \$195.* effort of 0\.51/s);
  assert.equal(await page.locator("#status").textContent(), "");
  await field(page, "Cost of University").fill("205");
  assert.match(await text(page, ".why"), /cost of \$205.* effort of 0\.49/s);
  await page.goto(`${site.address}#lesson=argument&step=5`);
  await eventually(async () =>
    assert.equal(await page.locator("#lesson ol li").count(), 3),
  );
});

test("the challenge hides the optimum, and scores the reader's own contract against it", async (t) => {
  const page = await site.open(t, "#lesson=challenge");
  assert.doesNotMatch(await page.locator("#main").ariaSnapshot(), /optim/i);
  await field(page, "Weight of Agent 1").fill("2");
  await onward(page);
  const { scenario } = await stateAt(page, "challenge", 1, true);
  const [p1, p2] = effortsOf({ scenario });
  const floor = value({ scenario: { ...scenario, contract: undefined } });
  assert.equal(scenario.contract.weights[0], 2);
  assert.ok(
    (await text(page, ".why")).includes(
      `${((100 * (2 * p1 + p2 - floor)) / (luce.optimize(scenario).value - floor)).toFixed(0)}%`,
    ),
  );
});

async function finishChallenge(page) {
  for (let k = 0; k < 4; k++) await onward(page);
  return page.locator(".record").textContent();
}
const SECOND_TRY =
  / {3}Two agents: 82%.* \(After seeing the answer\. The first result in this browser: Two agents: 0%/;

test("a score made after seeing the answer says so, also after undoing or opening the lesson anew", async (t) => {
  const page = await site.open(t, "#lesson=challenge");
  await onward(page);
  await page.keyboard.press("Control+z");
  await field(page, "Weight of Agent 1").fill("2");
  const record = await finishChallenge(page);
  assert.match(record, SECOND_TRY);
  assert.match(record, / {3}Three agents: 0% of the possible gain\.$/);

  // Looking back at the steps changes no score.
  for (let k = 0; k < 2; k++) await press(page, "Back");
  await onward(page);
  assert.match(await text(page, ".why"), /stays as it was\. Two agents: 82%/);
  await press(page, "Back");
  assert.equal(await finishChallenge(page), record);

  await page.goto("about:blank");
  await page.goto(`${site.address}#lesson=challenge`);
  await field(page, "Weight of Agent 1").fill("2");
  assert.match(await finishChallenge(page), SECOND_TRY);
});

test("a lecturer's rehearsal is not held against a student who follows their link", async (t) => {
  const lecturer = await site.open(t, "#lesson=challenge");
  await onward(lecturer);
  await press(lecturer, "Reset step");
  await press(lecturer, "Share");
  const address = await lecturer
    .getByRole("textbox", { name: "Link" })
    .inputValue();
  assert.equal(new URL(address).hash, "#lesson=challenge");
  const student = await site.open(t, new URL(address).hash);
  await field(student, "Weight of Agent 1").fill("2");
  // Nor is showing the same result twice.
  await onward(student);
  await student.keyboard.press("Control+z");
  assert.match(
    await finishChallenge(student),
    / {3}Two agents: 82% of the possible gain\.\n/,
  );
});

test("an honest guess outlasts the step's own link, and can be made again on another visit", async (t) => {
  const page = await site.open(t, "#lesson=priority");
  for (let visit = 0; visit < 2; visit++) {
    await page.goto("about:blank");
    await page.goto(`${site.address}#lesson=priority`);
    await press(page, "It stays the same");
    for (let k = 0; k < 2; k++) await onward(page);
    await page.getByRole("link", { name: "Step 2 of 2" }).click();
    for (let k = 0; k < 2; k++) await onward(page);
    assert.match(
      await page.locator(".record").textContent(),
      /It stays the same \(right\)\n/,
    );
  }
});

test("a guess changed after the answer says so, and an unlisted lesson counts as finished", async (t) => {
  const page = await site.open(t, "#lesson=spending&step=2");
  await press(page, "It falls");
  await onward(page);
  await press(page, "Back");
  await press(page, "It rises");
  for (let k = 0; k < 2; k++) await onward(page);
  assert.match(
    await page.locator(".record").textContent(),
    /It rises \(right\), after seeing the answer/,
  );
  await press(page, "Lessons");
  await page
    .locator(".lessons li", { hasText: "Where the money goes" })
    .getByRole("img", { name: "Finished" })
    .waitFor();
});

test("a formula's colours are the figures', in light and in dark", async (t) => {
  const formula = ["blue", "orange", "green", "violet"]
    .map((name) => String.raw`\textcolor{${name}}{x}`)
    .join("+");
  const text = `Luce lesson 1\nStep: One\nText: $${formula}$\nEnd\n`;
  const address = packed({
    scenario: team([2, 3]),
    lesson: { id: "own", step: 1, text },
  });
  for (const colorScheme of ["light", "dark"]) {
    const page = await site.visit(t, address, { colorScheme });
    await page.locator("#lesson math").waitFor();
    const [shown, wanted] = await page.evaluate(() => {
      const colour = (own) => getComputedStyle(own).color;
      const probe = document.body.appendChild(document.createElement("i"));
      return [
        [...document.querySelectorAll("#lesson mi")].map(colour),
        ["agent-0", "agent-1", "agent-2", "accent"].map((name) => {
          probe.style.color = `var(--${name})`;
          return colour(probe);
        }),
      ];
    });
    assert.deepEqual(shown, wanted);
    assert.equal(new Set(shown).size, 4);
  }
});

test("a first visit is offered the game, and the reader's scenario outlasts a reload", async (t) => {
  const page = await site.open(t);
  await field(page, "Cost of Agent 2").fill("7");
  const before = await efforts(page);
  await press(page, "Start");
  await stateAt(page, "tour", 1, false);
  await page.reload();
  await press(page, "Leave the lesson");
  assert.deepEqual(await efforts(page), before);
  await press(page, "Hide this invitation");
  await page.reload();
  assert.ok(await page.locator("#invitation").isHidden());
});

test("a clicker steps through a lesson in large type", async (t) => {
  const page = await site.open(t, "#lesson=model&step=3");
  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  assert.ok(
    (await page.evaluate(() =>
      parseFloat(getComputedStyle(document.body).fontSize),
    )) >= 17,
  );
  const pressUntil = async (key, heading) => {
    for (
      let presses = 0;
      !heading.test(await text(page, "#lesson-body h2"));
      presses++
    ) {
      assert.ok(presses < 8, `${key} never reached ${heading}`);
      await page.keyboard.press(key);
    }
  };
  // The page keys step even from a slider, which keeps the arrow keys.
  await slider(page, "Budget").focus();
  await pressUntil("PageDown", /What you want/);
  await page.locator("#lesson").focus();
  await pressUntil("ArrowLeft", /What contracts can do/);
  await page.locator(".verdict").waitFor();
});

test("the lesson in the manual opens, and its other examples have the numbers that it prints", async (t) => {
  const manual = (name) =>
    readFileSync(new URL(`../docs/${name}.md`, import.meta.url), "utf8");
  const page = await site.open(t);
  await press(page, "Files");
  await field(page, "Cells from a spreadsheet").fill(
    /```text\n(.*?)```/s.exec(manual("lessons"))[1],
  );
  await press(page, "Import these cells");
  assert.match(await text(page, ".said"), /chooses 0\.435/);

  const results = manual("results").replaceAll("**", "");
  const example = (name) =>
    JSON.parse(
      decodeURIComponent(
        new RegExp(`^\\[${name}\\]: .*?#scenario=(.*)&`, "m").exec(results)[1],
      ),
    );
  const rows = [...results.matchAll(/\]\[(\w+)\] \|.*\| (.*) \|$/gm)];
  assert.equal(rows.length, 3);
  for (const [, name, weights] of rows) {
    const { contract, proved } = luce.optimize(example(name));
    assert.deepEqual(
      [contract.weights.map((weight) => weight.toFixed(4)).join(", "), proved],
      [weights, true],
    );
  }
  assert.equal(luce.equilibria(example("several")).equilibria.length, 3);
});
