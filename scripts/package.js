// Builds the npm package into pkg/.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { notices } from "./notices.js";
import { root, runTool, say } from "./shell.js";
import { wasmFolder } from "./wasm.js";

/** @param {import("./notices.js").Library[]} crates Those in the wasm module. */
export function buildPackage(crates) {
  say("Writing pkg/");
  const folder = join(root, "pkg");
  rmSync(folder, { recursive: true, force: true });
  runTool("typescript/bin/tsc", ["-p", "js", "--noCheck"]);
  for (const file of ["luce.js", "luce.wasm", "model.js"])
    copyFileSync(join(wasmFolder, file), join(folder, file));
  // Only the data types: the page's classes would make every user's compiler need the DOM's.
  const types = readFileSync(join(wasmFolder, "luce.d.ts"), "utf8").replace(
    /^export (class [^]*?^\}|function .*|type Wasm .*)$/gm,
    "",
  );
  writeFileSync(join(folder, "luce.d.ts"), types);
  for (const file of ["index.js", "index.d.ts", "input.js", "pack.js"].map(
    (name) => join(folder, name),
  ))
    writeFileSync(
      file,
      readFileSync(file, "utf8").replaceAll("../build/wasm/", "./"),
    );
  writeFileSync(
    join(folder, "browser.js"),
    readFileSync(join(folder, "index.js"), "utf8").replace(
      "./load.js",
      "./load-browser.js",
    ),
  );
  writeFileSync(join(folder, "licences.txt"), notices(crates));
  const { name, version, description, license, type } = JSON.parse(
    readFileSync(join(root, "package.json"), "utf8"),
  );
  const manifest = {
    name,
    version,
    description,
    license,
    type,
    exports: {
      ".": {
        types: "./index.d.ts",
        node: "./index.js",
        default: "./browser.js",
      },
      "./luce.wasm": "./luce.wasm",
    },
    // For a bundler that is given the path of index.js.
    browser: { "./load.js": "./load-browser.js" },
    types: "./index.d.ts",
  };
  writeFileSync(
    join(folder, "package.json"),
    `${JSON.stringify(manifest, null, 2)}\n`,
  );
}
