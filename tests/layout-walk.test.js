// Writes steps at random, and checks each one's layout at several sizes.
// `LUCE_WALK=300 LUCE_SEED=2 node --test tests/layout-walk.test.js` runs a long walk.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { faultsAtSizes } from "./layout.js";
import { link, PHONE, settled, useSite, VIEWS } from "./support.js";

const site = useSite();

let seed = Number(process.env.LUCE_SEED ?? 1);
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const choose = (list) => list[Math.floor(random() * list.length)];
const some = (list, chance) => list.filter(() => random() < chance);
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

const SENTENCES = [
  "The first team chooses {p1}.",
  "What happens to the total effort when the prize is shared less evenly?",
  "It pays $\\frac{B}{2}$ when both succeed, and **nothing** otherwise.",
  "Rechtsschutzversicherungsgesellschaften sponsor it.",
];
/** Android's font, a wider one and one as wide as Arial. `npm test` installs them where it can. */
const FONTS = ["Roboto", "Noto Sans", "Liberation Sans"];
const NAMES = ["Ann", "University of the Highlands and Islands, Inverness"];
const sentences = (most) =>
  times(1 + Math.floor(random() * most), () => choose(SENTENCES)).join(" ");
const paragraphs = () =>
  times(choose([1, 1, 2, 8]), () => sentences(3)).join("\n\n  ");

function anyScenario() {
  const [count, budget] = [choose([1, 2, 2, 2, 3, 4, 12]), choose([1, 250000])];
  const name = choose(NAMES);
  const agents = times(count, (k) => ({
    name: `${name} ${k + 1}`,
    cost: { kind: "power", scale: budget * (2 + k), exponent: 2 },
  }));
  return { version: 1, budget, agents };
}

/** Reads the names of a view's parts and controls from its "Show" menu. */
async function partsOf(page, scenario, view) {
  await page.goto(site.address + link(scenario, view));
  await page.locator(`#app[aria-labelledby=tab-${view}]`).waitFor();
  await settled(page);
  const names = await page.locator("#show").evaluate(async (menu) => {
    menu.open = true;
    await new Promise((done) => (menu.ontoggle = done));
    menu.open = false;
    return [...menu.querySelectorAll("input")].map((box) => box.dataset.key);
  });
  const controls = names.filter((name) => name.startsWith("control:"));
  return {
    layers: names.filter((name) => !controls.includes(name)),
    controls: controls.map((name) => name.replace("control:", "")),
  };
}

/** For each key of a step: how often it is used, and its lines. */
const linesFor = (scenario, view, { layers, controls }) => ({
  View: [1, view],
  Scenario: [1, JSON.stringify(scenario)],
  Costs: [0.05, "North = 2, South = 3"],
  Set: [0.3, choose(["contract = piece-rate", "price = 1", "weight 1 = 2"])],
  Options: [
    0.2,
    JSON.stringify({ lead: choose([...layers, "chances"]), plainWords: true }),
  ],
  Show: [0.4, some(layers, choose([0.3, 0.9])).join(", ")],
  Controls: [0.2, some(controls, choose([0.2, 0.6])).join(", ")],
  Text: [0.9, paragraphs()],
  Question: [
    0.4,
    [
      sentences(2),
      ...times(choose([2, 3, 6]), () => `Choice: ${sentences(1)}`),
      "Right: Neither",
    ].join("\n"),
  ],
  Task: [0.8, sentences(2)],
  Goal: [0.5, choose(["{p1:2} >= 0.99", "{total:0} > 12500000"])],
  Meter: [
    0.4,
    choose([
      "{p1:%}",
      "\\${total:0} is what you pay on average in each contest",
    ]),
  ],
  "Keep text": [0.2, "yes"],
  Tolerance: [0.1, "2%"],
  Done: [0.1, "{p1} > 0.99"],
  Remark: [0.5, paragraphs()],
  Hint: [0.4, sentences(3)],
  "Then scenario": [0.05, JSON.stringify({ ...scenario, budget: 0.7 })],
  "Then set": [
    0.8,
    choose([
      "cost 1 = 1.5",
      "budget = 0.5; cost 1 = 9",
      "cost = 7",
      "contract = luce; weight 1 = 3",
      "target 1 = 0.2",
      ...(scenario.agents.length <= 3 ? ["contract = table"] : []),
    ]),
  ],
  "Then options": [0.05, JSON.stringify({ view: choose(VIEWS).toLowerCase() })],
  "Then show": [0.1, choose(layers)],
  Explanation: [0.8, paragraphs()],
  Why: [0.2, "split"],
  Record: [0.2, "I reached {p1 after}."],
});

test("the walk knows every key of a step", () => {
  const types = readFileSync(
    new URL("../build/wasm/luce.d.ts", import.meta.url),
  );
  const keys = /type Key = (.*);/.exec(types)[1].split(" | ").map(JSON.parse);
  const known = linesFor(anyScenario(), "", { layers: [], controls: [] });
  assert.deepEqual(
    keys.filter((key) => !(key in known)),
    [],
  );
});

test("any step has its task, meter, figure and controls in sight together", async (t) => {
  const page = await site.blank(t, {
    ...PHONE,
    deviceScaleFactor: 1,
    reducedMotion: "reduce",
  });
  const count = Number(process.env.LUCE_WALK ?? 12);
  const faults = [];
  let opened = 0;
  for (let k = 0; k < count; k++) {
    const [scenario, view] = [
      anyScenario(),
      VIEWS[k % VIEWS.length].toLowerCase(),
    ];
    const lines = Object.entries(
      linesFor(scenario, view, await partsOf(page, scenario, view)),
    )
      .filter(([, [chance]]) => random() < chance)
      .map(([key, [, value]]) => `${key}: ${value}`);
    const poster = random() < 0.3 ? [`Poster: ${paragraphs()}`] : [];
    const body = [
      "Luce lesson 1",
      `Title: ${choose(NAMES)}`,
      `Step: ${choose(NAMES)}`,
      ...lines,
      ...poster,
      `Recap: ${paragraphs()}`,
      "End",
    ].join("\n");
    await page.route(`**/${k}.txt`, (route) => route.fulfill({ body }));
    const mode = choose(["", "", "&mode=present", "&mode=embed"]);
    await page.goto(`${site.address}#lesson=${k}.txt${mode}`);
    await page.locator("#lesson:visible, #alerts [role=alert]").waitFor();
    // A few of these steps make no sense, such as one that sets a weight for piece rates.
    if (!(await page.locator("#lesson").isVisible())) continue;
    opened++;
    const font = choose(FONTS);
    await page.evaluate(
      (font) => (document.documentElement.style.fontFamily = font),
      font,
    );
    const found = [];
    for (const key of ["(start)", "help", "onward", "onward"]) {
      const button = page.locator(`#steps [data-key="${key}"]`);
      const isRecap = /Recap/.test(
        await page.locator("#lesson-head").innerText(),
      );
      if (key !== "(start)" && (isRecap || !(await button.count()))) continue;
      if (key !== "(start)") await button.dispatchEvent("click");
      await page.locator("#app:not(.busy)").waitFor();
      found.push(
        ...(await faultsAtSizes(page)).map((fault) => `after ${key} ${fault}`),
      );
    }
    if (found.length > 0)
      faults.push([`${k}${mode} in ${font}`, body, ...found].join("\n"));
  }
  assert.ok(faults.length === 0, faults.join("\n\n"));
  assert.ok(opened >= 0.7 * count, `only ${opened} steps opened`);
});
