// Builds the two wasm modules, each with its JavaScript glue: the page's into build/wasm, and the
// npm package's into build/package. The quick build of the page's module goes into build/quick.
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeModel } from "./model.js";
import { ask, root, run, runTool, say } from "./shell.js";
import { swap } from "./swap.js";
import { crossCargo } from "./toolchain.js";

/** @typedef {{ crate: string, folder: string }} Module A crate, and the folder that its output goes to. */

/** @type {Module} */
export const PAGE = { crate: "luce-wasm", folder: join(root, "build/wasm") };

/** @type {Module} */
export const PACKAGE = {
  crate: "luce-package",
  folder: join(root, "build/package"),
};

/** @type {Module} The page's module as `npm run dev` builds it. `npm start` and the tests never read this folder. */
export const QUICK = { ...PAGE, folder: join(root, "build/quick") };

/**
 * wasm-bindgen keeps one instance for good. Wrapping its glue in a function lets the page and the
 * package start a fresh one after a crash.
 * @param {string} raw The folder that wasm-bindgen wrote.
 * @param {string} folder
 */
function wrapGlue(raw, folder) {
  // The glue works out its own address but never uses it, and that throws in a frame without one.
  const glue = swap(
    readFileSync(join(raw, "luce.js"), "utf8"),
    /script_src = new URL.*/,
    "",
  );
  writeFileSync(
    join(folder, "luce.js"),
    `export function instantiate(module) {\n${glue}\nwasm_bindgen.initSync({ module });\nreturn wasm_bindgen;\n}\n`,
  );
  const declarations = /^declare namespace wasm_bindgen \{\n([^]*?)^\}/m.exec(
    readFileSync(join(raw, "luce.d.ts"), "utf8"),
  );
  if (!declarations?.[1])
    throw new Error("wasm-bindgen wrote its types in an unknown form");
  writeFileSync(
    join(folder, "luce.d.ts"),
    `${declarations[1].replace(/^ {4}/gm, "")}
export type Wasm = typeof import("./luce.js");
export function instantiate(module: WebAssembly.Module): Wasm;
`,
  );
}

/**
 * Writes the module in `folder` again as a script, for `js/load.ts` to import.
 * @param {string} folder
 */
function embed(folder) {
  const base64 = readFileSync(join(folder, "luce.wasm"), "base64");
  writeFileSync(
    join(folder, "embedded.js"),
    `export const BASE64 = "${base64}";\n`,
  );
  writeFileSync(
    join(folder, "embedded.d.ts"),
    "export const BASE64: string;\n",
  );
}

/**
 * Compiles modules with a profile from Cargo.toml.
 * @param {Module[]} modules
 * @param {"wasm" | "quick"} profile
 * @returns {(module: Module) => string} Gives the path of a compiled module.
 */
function compile(modules, profile) {
  const crates = modules.flatMap(({ crate }) => ["-p", crate]);
  const output = crossCargo({
    target: "wasm32-unknown-unknown",
    libraries: "std,panic_abort",
    args: ["build", ...crates, "--profile", profile],
    flags: [
      "-Ctarget-feature=+simd128",
      // The places of panics would hold the builder's paths.
      `--remap-path-prefix=${process.env["CARGO_HOME"] ?? join(homedir(), ".cargo")}=cargo`,
      `--remap-path-prefix=${ask("rustc", ["--print", "sysroot"])}=rust`,
    ],
  });
  return ({ crate }) =>
    join(output, profile, `${crate.replace("-", "_")}.wasm`);
}

/**
 * Writes a compiled module's glue and types into the module's folder.
 * @param {Module} module
 * @param {string} compiled
 * @returns {string} The path of the module that fits the glue.
 */
function bind({ folder }, compiled) {
  const raw = join(folder, "bindgen");
  run("cargo", [
    "run",
    "--quiet",
    "--locked",
    "-p",
    "luce-bindgen",
    "--",
    compiled,
    raw,
  ]);
  wrapGlue(raw, folder);
  return join(raw, "luce_bg.wasm");
}

/**
 * Writes a compiled module's glue and shrinks the module, unless that was done for the same input.
 * @param {Module} module
 * @param {string} compiled
 */
async function finish(module, compiled) {
  const { crate, folder } = module;
  const stamp = join(folder, "stamp");
  const digest = createHash("sha256")
    .update(readFileSync(compiled))
    .update(readFileSync(new URL(import.meta.url)))
    .update(readFileSync(join(root, "tools/bindgen/src/main.rs")))
    .update(readFileSync(join(root, "scripts/model.js")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  say(`Writing the JavaScript glue of ${crate}, and optimizing it`);
  const bound = bind(module, compiled);
  runTool("binaryen/bin/wasm-opt", [
    bound,
    // Only the build asks for the model.
    "--remove-exports=model",
    "-O",
    // Functions stay apart, so that a browser compiles only those that the first screen calls.
    "--one-caller-inline-max-function-size=100",
    "--strip-debug",
    "-o",
    join(folder, "luce.wasm"),
  ]);
  if (module === PAGE) await writeModel(folder, bound);
  else embed(folder);
  writeFileSync(stamp, digest);
}

export async function buildWasm() {
  say("Compiling the solver to WebAssembly (a few minutes the first time)");
  const pathOf = compile([PAGE, PACKAGE], "wasm");
  for (const module of [PAGE, PACKAGE]) await finish(module, pathOf(module));
}

/** Gives `tsc` and editors the quick build's types, which they look for beside the full build. */
function shareTypes() {
  /** @type {(folder: string, name: string) => string | false} */
  const read = (folder, name) =>
    existsSync(join(folder, name)) && readFileSync(join(folder, name), "utf8");
  for (const name of ["luce.d.ts", "model.d.ts"]) {
    if (read(QUICK.folder, name) === read(PAGE.folder, name)) continue;
    mkdirSync(PAGE.folder, { recursive: true });
    // Without its stamp, the next full build writes its own types again.
    rmSync(join(PAGE.folder, "stamp"), { force: true });
    copyFileSync(join(QUICK.folder, name), join(PAGE.folder, name));
  }
}

/** Builds the page's module for `npm run dev`, with neither link-time optimisation nor wasm-opt. */
export async function buildQuickWasm() {
  const bound = bind(QUICK, compile([QUICK], "quick")(QUICK));
  await writeModel(QUICK.folder, bound);
  copyFileSync(bound, join(QUICK.folder, "luce.wasm"));
  shareTypes();
}
