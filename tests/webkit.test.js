// WebKitGTK under a virtual screen, through WebDriver. It is packaged for Linux only.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { findWebKit } from "../scripts/browsers.js";
import {
  eventually,
  link,
  settled,
  team,
  unpacked,
  useSite,
} from "./support.js";

const site = useSite();

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startWebKit(t) {
  const { driver, binary } = findWebKit();
  const screen = spawn(
    "Xvfb",
    ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"],
    { stdio: ["ignore", "pipe", "ignore"] },
  );
  const env = {
    ...process.env,
    DISPLAY: `:${String((await once(screen.stdout, "data"))[0]).trim()}`,
    NO_AT_BRIDGE: "1",
    no_proxy: "127.0.0.1",
  };
  const port = await freePort();
  const child = spawn("dbus-run-session", [driver, `--port=${port}`], {
    env,
    stdio: "ignore",
    detached: true,
  });
  t.after(() => {
    process.kill(-child.pid);
    screen.kill();
  });
  const post = async (path, body) => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}/session${path}`, {
        method: "POST",
        body: JSON.stringify(body),
      })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const capabilities = {
    alwaysMatch: {
      "webkitgtk:browserOptions": { binary, args: ["--automation"] },
    },
  };
  const { sessionId } = await eventually(() => post("", { capabilities }));
  const send = (path, body) => post(`/${sessionId}/${path}`, body);
  await send("window/rect", { x: 0, y: 0, width: 1366, height: 860 });
  return {
    send,
    run: (job, ...args) =>
      send("execute/sync", { script: `return (${job})(...arguments)`, args }),
    // WebDriver's own drags do not register.
    xdotool: (...args) => execFileSync("xdotool", args.map(String), { env }),
  };
}

const report = () =>
  document.querySelector("#app:not(.busy, .stale) canvas") &&
  document.querySelector("#report").textContent;

test(
  "WebKit takes the main path with Chromium's digits, and starts in a sandboxed frame",
  { skip: process.platform !== "linux" },
  async (t) => {
    const { send, run, xdotool } = await startWebKit(t);
    await send("url", { url: site.address + link(team([2, 3])) });
    await eventually(async () =>
      assert.match(await run(report), /0\.4348.*0\.2609/),
    );
    const [x, y] = await run(() => {
      const { x, y, width, height } = document
        .querySelector(".grip")
        .getBoundingClientRect();
      return [
        screenX + x + width / 2,
        screenY + outerHeight - innerHeight + y + height / 2,
      ].map(Math.round);
    });
    xdotool(
      "mousemove",
      x,
      y,
      "sleep",
      0.3,
      "mousedown",
      1,
      "mousemove",
      x - 20,
      y - 10,
      "sleep",
      0.2,
      "mousemove",
      x - 45,
      y - 25,
      "sleep",
      0.2,
      "mouseup",
      1,
    );
    const dragged = await eventually(async () => {
      const hash = await run(() => location.hash);
      assert.ok(unpacked(hash).scenario.contract.weights[0] < 0.5);
      return hash;
    });
    for (const fragment of [dragged, link(team([1.1, 1.1, 10]), "design")]) {
      const chromium = await site.open(t, fragment);
      await settled(chromium);
      const expected = await chromium.evaluate(report);
      await send("url", { url: site.address + fragment });
      await eventually(async () => assert.equal(await run(report), expected));
    }

    await send("url", { url: `${site.address}no-such-page` });
    await run(
      (source) =>
        (document.body.innerHTML = `<iframe sandbox="allow-scripts" width="1200" height="700" src="${source}"></iframe>`),
      site.address + link(team([2, 3])),
    );
    await eventually(async () => {
      await send("frame", { id: null });
      await send("frame", { id: 0 });
      assert.match(await run(report), /0\.4348.*0\.2609/);
    });
  },
);
