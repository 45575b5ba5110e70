// `npm run lint`: formats, lints and types, and the proof that the solver needs no std.
import { installNodePackages, run, runTool, say } from "./shell.js";
import { crossCargo } from "./toolchain.js";
import { buildWasm } from "./wasm.js";

installNodePackages();
await buildWasm();
say("rustfmt and clippy");
run("cargo", ["fmt", "--all", "--check"]);
run("cargo", [
  "clippy",
  "--workspace",
  "--all-targets",
  "--locked",
  "--",
  "-D",
  "warnings",
]);
say("The solver on a target without std");
crossCargo({
  target: "thumbv7em-none-eabihf",
  libraries: "core,alloc",
  args: ["check", "-p", "luce", "--features", "serde"],
});
say("Prettier, ESLint and tsc");
runTool("prettier/bin/prettier.cjs", [
  "--check",
  "--log-level=warn",
  "**/*.{js,ts,css,html}",
]);
runTool("eslint/bin/eslint.js", ["--max-warnings=0", "."]);
runTool("typescript/bin/tsc", []);
