import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  builtFile,
  column,
  dist,
  efforts,
  field,
  link,
  packed,
  press,
  assertDrawn,
  spread,
  settled,
  showView,
  team,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();
const start = link(team([2, 3]));

test("the page recovers from a crashed wasm instance", async (t) => {
  const page = await site.blank(t);
  await page.addInitScript(() => {
    const { Instance } = WebAssembly;
    window.instances = [];
    WebAssembly.Instance = function (module, imports) {
      const life = { dead: false };
      window.instances.push(life);
      const mortal =
        (own) =>
        (...args) => {
          if (life.dead) throw new WebAssembly.RuntimeError("unreachable");
          return own(...args);
        };
      const entries = Object.entries(new Instance(module, imports).exports);
      return {
        exports: Object.fromEntries(
          entries.map(([name, own]) => [
            name,
            typeof own === "function" ? mortal(own) : own,
          ]),
        ),
      };
    };
  });
  await page.goto(site.address + start);
  await settled(page);
  await page.evaluate(() => (window.instances[0].dead = true));
  await field(page, "Cost of Agent 1").fill("3");
  assert.deepEqual(await efforts(page), ["0.2857", "0.2857"]);
  assert.equal(await page.evaluate(() => window.instances.length), 2);
});

test("the page recovers from a dead worker, and works without any", async (t) => {
  const page = await site.open(t, link(team([2, 3]), "design"));
  await page.workers()[0].evaluate(() => void setTimeout(close));
  await field(page, "Value of Agent 1").fill("4");
  assert.deepEqual(await column(page, "Optimal contract"), ["1", "2"]);

  const bare = await site.blank(t);
  await bare.addInitScript(() => delete window.Worker);
  await bare.goto(site.address + start);
  await showView(bare, "Design");
  assert.deepEqual(await column(bare, "Optimal contract"), ["1", "1"]);
});

test("a message that either side cannot read does not leave the page waiting", async (t) => {
  for (const side of ["page", "worker"]) {
    const page = await site.blank(t);
    if (side === "worker")
      await page.route(/worker-\w+\.js/, (route) =>
        route.fulfill({
          contentType: "text/javascript",
          body: `onmessage = (event) => { event.stopImmediatePropagation(); postMessage({ progress: 0 }); dispatchEvent(new Event("messageerror")); };\n${builtFile("worker-")}`,
        }),
      );
    else
      await page.addInitScript(() => {
        Worker.prototype.postMessage = function ({ job }) {
          if (!job) return;
          for (const event of [
            new MessageEvent("message", { data: { progress: 0 } }),
            new Event("messageerror"),
          ])
            setTimeout(() => this.dispatchEvent(event));
        };
      });
    await page.goto(site.address + link(team(spread(5)), "sweep"));
    await assertDrawn(page);
  }
});

test("a wrong media type does no harm, and a refused history write is tried again", async (t) => {
  const page = await site.blank(t);
  await page.route(/\.wasm$/, (route) =>
    route.fulfill({
      contentType: "text/plain",
      body: builtFile(".wasm"),
    }),
  );
  await page.addInitScript(() => {
    window.refusals = 0;
    history.replaceState = () => {
      if (++window.refusals === 2) delete history.replaceState;
      throw new DOMException("Too many", "SecurityError");
    };
  });
  await page.goto(site.address + start);
  await field(page, "Cost of Agent 1").fill("3");
  await page.waitForURL(/#v1=/);
  assert.equal(await page.evaluate(() => window.refusals), 2);
  assert.equal(unpacked(page.url()).scenario.agents[0].cost.scale, 3);
  assert.deepEqual(await efforts(page), ["0.2857", "0.2857"]);
});

test("a missing, damaged or mismatched file gets advice to reload", async (t) => {
  const missing = { status: 404 };
  // Some hosts answer for any missing file with their front page.
  const frontPage = { contentType: "text/html", body: "<!doctype html>" };
  const wasm = (body) => ({ contentType: "application/wasm", body });
  const anotherSolver = readFileSync(join(dist, "../pkg/luce.wasm"));
  for (const [file, answer] of [
    [/\.wasm$/, missing],
    [/\.wasm$/, frontPage],
    [/\.wasm$/, wasm(builtFile(".wasm").subarray(0, 500_000))],
    [/\.wasm$/, wasm(anotherSolver)],
    [/app-\w+\.js/, missing],
    [/style-\w+\.css/, missing],
  ]) {
    const page = await site.blank(t);
    await page.route(file, (route) => route.fulfill(answer));
    await page.goto(site.address);
    assert.match(await page.getByRole("alert").innerText(), /reload the page/);
    assert.equal(await page.getByRole("table").count(), 0);
  }
});

test("lessons are typeset although the network drops after loading", async (t) => {
  const page = await site.visit(t);
  await page.waitForFunction(() => "temml" in window);
  await page.context().setOffline(true);
  await page.evaluate(() => (location.hash = "lesson=model"));
  await press(page, "Show the answer");
  await page.locator("#lesson .tex math").first().waitFor();
});

test("a link that comes while a lesson waits for the typesetter is the one that opens", async (t) => {
  const page = await site.blank(t);
  const text = "Luce lesson 1\nTitle: Mine\nStep: One\nText: $p^2$\nEnd";
  const own = packed({
    scenario: team([2, 3]),
    lesson: { id: "own", step: 1, text },
  });
  await page.route(/typesetter/, async (route) => {
    await page.evaluate((hash) => (location.hash = hash), link(team([3, 3])));
    await route.continue();
  });
  await page.goto(site.address + own);
  assert.deepEqual(await efforts(page), ["0.2857", "0.2857"]);
  assert.ok(await page.locator("#lesson").isHidden());
});

test("without the typesetter, a lesson shows its TeX and says why", async (t) => {
  const page = await site.blank(t);
  await page.route(/typesetter/, (route) => route.fulfill({ status: 404 }));
  await page.goto(`${site.address}#lesson=model`);
  await press(page, "Show the answer");
  await page.getByRole("status").getByText("reload the page").waitFor();
});

test("the page says when WebAssembly is off", async (t) => {
  const page = await site.blank(t);
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.address);
  assert.match(
    await page.getByRole("alert").innerText(),
    /WebAssembly, which is turned off/,
  );
});

test("the site allows only its own origin", () => {
  assert.match(
    readFileSync(join(dist, "index.html"), "utf8"),
    /default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/,
  );
});
