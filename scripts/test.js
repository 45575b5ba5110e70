// `npm test`: builds, then runs the Rust tests, the package's tests and the browser tests.
// `npm test -- class` runs only the test files with "class" in their names, in both languages.
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import {
  findBrowser,
  findTestChromium,
  findWebKit,
  HEADLESS_SHELL,
} from "./browsers.js";
import { ask, onPath, root, run, say, tryToInstall } from "./shell.js";

const wanted = process.argv.slice(2);

/**
 * Lists the files in a folder that have this ending and one of the wanted words.
 * @param {string} folder
 * @param {string} ending
 */
function testFiles(folder, ending) {
  const path = join(root, folder);
  return (existsSync(path) ? readdirSync(path) : []).filter(
    (name) =>
      name.endsWith(ending) &&
      (wanted.length === 0 ||
        wanted.some((word) => name.slice(0, -ending.length).includes(word))),
  );
}

const scripts = testFiles("tests", ".test.js");
const rustTests = readdirSync(join(root, "crates")).flatMap((crate) =>
  testFiles(join("crates", crate, "tests"), ".rs").map((name) =>
    name.slice(0, -".rs".length),
  ),
);
if (scripts.length + rustTests.length === 0) {
  console.error(
    `No test file has “${wanted.join("” or “")}” in its name. They are in tests/ and crates/*/tests/.`,
  );
  process.exit(1);
}

if (scripts.length > 0) {
  await import("./build.js");
  if (!onPath([HEADLESS_SHELL]))
    tryToInstall([HEADLESS_SHELL, "fonts-liberation"]);
  // The phone tests use Android's fonts where they can be had. The layout must hold with any.
  if (!ask("fc-list", ["Roboto"]))
    tryToInstall(["fonts-roboto-unhinted", "fonts-noto-core"]);
  findTestChromium();
  if (scripts.includes("firefox.test.js")) findBrowser("firefox");
  if (scripts.includes("webkit.test.js") && process.platform === "linux")
    findWebKit();
}
if (rustTests.length > 0) {
  say("Running the Rust tests");
  const only =
    wanted.length > 0 ? rustTests.flatMap((name) => ["--test", name]) : [];
  run("cargo", ["test", "--workspace", "--locked", ...only]);
}
if (scripts.length > 0) {
  say("Running the package and browser tests");
  run(process.execPath, [
    "--test",
    // A test spends much of its time waiting for the browser, so one more than the cores keeps them busy.
    `--test-concurrency=${Math.min(availableParallelism() + 1, 6)}`,
    "--test-reporter=spec",
    ...scripts.map((name) => join("tests", name)),
  ]);
}
