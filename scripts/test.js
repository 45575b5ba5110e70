// `npm test`: builds, then runs the Rust tests, the package's tests and the browser tests.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { findBrowser, findWebKit } from "./browsers.js";
import { root, run, say } from "./shell.js";

await import("./build.js");
findBrowser("chromium");
findBrowser("firefox");
if (process.platform === "linux") findWebKit();
say("Running the Rust tests");
run("cargo", ["test", "--workspace", "--locked"]);
say("Running the package and browser tests");
const files = readdirSync(join(root, "tests")).filter((name) =>
  name.endsWith(".test.js"),
);
run(process.execPath, [
  "--test",
  "--test-concurrency=2",
  "--test-reporter=spec",
  ...files.map((name) => join("tests", name)),
]);
