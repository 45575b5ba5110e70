// Builds the npm package into pkg/.
import {
  copyFileSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { crates, notices } from "./notices.js";
import { root, runTool, say } from "./shell.js";
import { swap } from "./swap.js";
import { PACKAGE, PAGE } from "./wasm.js";

const pkg = join(root, "pkg");

/** @type {(name: string) => string} */
const read = (name) => readFileSync(join(pkg, name), "utf8");

/** @type {(name: string, text: string) => void} */
const write = (name, text) => writeFileSync(join(pkg, name), text);

/** Compiles js/, and points its imports of generated files at their copies in pkg/. */
function compileScripts() {
  runTool("typescript/bin/tsc", ["-p", "js", "--noCheck"]);
  for (const name of readdirSync(pkg))
    write(name, read(name).replace(/\.\.\/build\/\w+\//g, "./"));
}

async function copyGeneratedFiles() {
  for (const name of ["embedded.js", "luce.d.ts", "luce.js", "luce.wasm"])
    copyFileSync(join(PACKAGE.folder, name), join(pkg, name));
  // Only the data types are kept, because the rest would make every user's compiler need the DOM's types.
  write(
    "luce.d.ts",
    swap(read("luce.d.ts"), /^export (function|type Wasm) .*$/gm, ""),
  );
  const { MODEL } = await import(
    pathToFileURL(join(PAGE.folder, "model.js")).href
  );
  const { limits, packing } = MODEL;
  write(
    "model.js",
    `export const MODEL = ${JSON.stringify({ limits, packing })};\n`,
  );
}

function writeEntryPoints() {
  // Pages that use no bundler import the package under this name.
  write("browser.js", 'export * from "./index.js";\n');
  // Cloudflare Workers are not allowed to compile bytes, but they can import a .wasm file as a compiled module.
  write(
    "workerd.js",
    swap(
      read("index.js"),
      '{ compiled } from "./load.js"',
      'compiled from "./luce.wasm"',
    ),
  );
}

/** Writes a package.json into pkg/, so that the folder can also be installed by itself. */
function writeManifest() {
  const { name, version, description, license, type, exports, types } =
    JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const fields = { name, version, description, license, type, exports, types };
  const text = JSON.stringify(fields, null, 2).replaceAll("./pkg/", "./");
  write("package.json", `${text}\n`);
}

export async function buildPackage() {
  say("Writing pkg/");
  rmSync(pkg, { recursive: true, force: true });
  compileScripts();
  await copyGeneratedFiles();
  writeEntryPoints();
  writeManifest();
  write("licences.txt", notices(crates(PACKAGE.crate)));
}
