// `npm run dev`: serves the page straight from its source, and shows each edit in the open browser.
// Vite follows the edits in web/. After an edit in crates/, this makes a quick build of the wasm module.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, relative } from "node:path";
import { installNodePackages, root, say } from "./shell.js";
import { swap } from "./swap.js";
import { QUICK } from "./wasm.js";

/** An editor saves in several steps, so a build waits this long after a change. */
const SAVING_MS = 100;

/** The files that the page fetches, as Vite serves them. */
const FILES = {
  wasm: "/build/quick/luce.wasm",
  worker: "/web/engine/worker.ts",
  typesetter: "/node_modules/temml/dist/temml.min.js",
};

/** @returns {Promise<boolean>} Whether the build succeeded. */
async function buildRust() {
  const began = performance.now();
  const build = spawn(process.execPath, ["scripts/quick.js"], {
    cwd: root,
    stdio: "inherit",
  });
  const [status] = await once(build, "exit");
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  say(status === 0 ? `Built in ${seconds} s.` : "The build failed.");
  return status === 0;
}

/** @param {import("vite").ViteDevServer} server */
function showBuild(server) {
  server.moduleGraph.invalidateAll();
  server.ws.send({ type: "full-reload" });
}

/** @param {import("vite").ViteDevServer} server */
function showFailure(server) {
  const message =
    "The Rust build failed, so this page is out of date. The terminal has the errors.";
  server.ws.send({ type: "error", err: { message, stack: "" } });
}

/**
 * Builds the module again after each change to the Rust source or a lesson, one build at a time.
 * @param {import("vite").ViteDevServer} server
 */
function followRust(server) {
  let [isWanted, isBuilding, hasFailed] = [false, false, false];
  // A page that is reloaded or opened later must be warned too.
  server.ws.on("connection", () => hasFailed && showFailure(server));
  server.watcher.on("all", async (_, path) => {
    const isSource = /^(crates\W.*\.(rs|txt|toml)|Cargo\.(toml|lock))$/;
    if (!isSource.test(relative(root, path))) return;
    isWanted = true;
    if (isBuilding) return;
    isBuilding = true;
    while (isWanted) {
      await new Promise((resume) => setTimeout(resume, SAVING_MS));
      isWanted = false;
      hasFailed = !(await buildRust());
      if (hasFailed) showFailure(server);
      else showBuild(server);
    }
    isBuilding = false;
  });
}

installNodePackages();
say("Compiling the solver to WebAssembly (a few minutes the first time)");
if (!(await buildRust())) process.exit(1);

const { createServer } = await import("vite");
const unwatched = ["build", "dist", "pkg", "target"];
const server = await createServer({
  root,
  configFile: false,
  appType: "mpa",
  clearScreen: false,
  publicDir: "web/public",
  define: { FILES: JSON.stringify(FILES) },
  resolve: { alias: [{ find: /^.*\/build\/wasm/, replacement: QUICK.folder }] },
  server: {
    host: "127.0.0.1",
    watch: { ignored: unwatched.map((folder) => join(root, folder, "**")) },
  },
  plugins: [
    {
      // Vite puts the styles inline, which the page's security policy forbids.
      name: "no-security-policy",
      transformIndexHtml: (page) =>
        swap(page, /<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ""),
    },
  ],
});
followRust(server);
await server.listen();
say(
  `Luce Explorer shows each edit that you save, until you press Ctrl+C. It is at ${server.resolvedUrls?.local[0]}`,
);
