// Builds the wasm module and its glue into build/wasm.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeModel } from "./model.js";
import { ask, root, run, runTool, say } from "./shell.js";
import { crossCargo } from "./toolchain.js";

export const wasmFolder = join(root, "build/wasm");

/**
 * wasm-bindgen keeps one instance for good. Wrapping its glue in a function lets the page and the
 * package start a fresh one after a crash.
 * @param {string} raw
 */
function wrapGlue(raw) {
  const glue = readFileSync(join(raw, "luce.js"), "utf8");
  writeFileSync(
    join(wasmFolder, "luce.js"),
    `export function instantiate(module) {\n${glue}\nwasm_bindgen.initSync({ module });\nreturn wasm_bindgen;\n}\n`,
  );
  const declarations = /^declare namespace wasm_bindgen \{\n([^]*?)^\}/m.exec(
    readFileSync(join(raw, "luce.d.ts"), "utf8"),
  );
  if (!declarations?.[1])
    throw new Error("wasm-bindgen wrote its types in an unknown form");
  writeFileSync(
    join(wasmFolder, "luce.d.ts"),
    `${declarations[1].replace(/^ {4}/gm, "")}
export type Wasm = typeof import("./luce.js");
export function instantiate(module: WebAssembly.Module): Wasm;
`,
  );
}

export async function buildWasm() {
  say("Compiling the solver to WebAssembly (a few minutes the first time)");
  const output = crossCargo({
    target: "wasm32-unknown-unknown",
    libraries: "std,panic_abort",
    args: ["build", "-p", "luce-wasm", "--profile", "wasm"],
    flags: [
      "-Ctarget-feature=+simd128",
      // The places of panics would hold the builder's paths.
      `--remap-path-prefix=${process.env["CARGO_HOME"] ?? join(homedir(), ".cargo")}=cargo`,
      `--remap-path-prefix=${ask("rustc", ["--print", "sysroot"])}=rust`,
    ],
  });
  const module = join(output, "wasm/luce_wasm.wasm");
  const stamp = join(wasmFolder, "stamp");
  const digest = createHash("sha256")
    .update(readFileSync(module))
    .update(readFileSync(new URL(import.meta.url)))
    .update(readFileSync(join(root, "tools/bindgen/src/main.rs")))
    .update(readFileSync(join(root, "scripts/model.js")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  say("Writing its JavaScript glue (a minute the first time)");
  const raw = join(root, "build/bindgen");
  run("cargo", [
    "run",
    "--quiet",
    "--locked",
    "-p",
    "luce-bindgen",
    "--",
    module,
    raw,
  ]);
  mkdirSync(wasmFolder, { recursive: true });
  wrapGlue(raw);
  say("Optimizing it");
  runTool("binaryen/bin/wasm-opt", [
    join(raw, "luce_bg.wasm"),
    // Only the build asks for the model.
    "--remove-exports=model",
    "-O",
    "--strip-debug",
    "-o",
    join(wasmFolder, "luce.wasm"),
  ]);
  await writeModel(wasmFolder, join(raw, "luce_bg.wasm"));
  writeFileSync(stamp, digest);
}
