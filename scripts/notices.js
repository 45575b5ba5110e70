// The licence notices of what the site and the package bundle.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ask, fail, root } from "./shell.js";

/** @typedef {{ name: string, version: string, license: string, folder: string }} Library */

/**
 * Lists the crates of other authors that are linked into one of our wasm modules.
 * @param {string} module The name of the module's crate.
 * @returns {Library[]}
 */
export function crates(module) {
  const target = "wasm32-unknown-unknown";
  /** @type {(command: string) => string} */
  const cargo = (command) =>
    ask("cargo", [...command.split(" "), "--locked"]) ??
    fail(`Failed: cargo ${command}`);
  const linked = cargo(
    `tree -p ${module} -e normal,no-proc-macro --prefix none --target ${target}`,
  ).split("\n");
  /** @type {(Library & { source: string | null, manifest_path: string })[]} */
  const all = JSON.parse(
    cargo(`metadata --format-version 1 --filter-platform ${target}`),
  ).packages;
  return all
    .filter(
      ({ name, version, source }) =>
        source && linked.some((line) => line.startsWith(`${name} v${version}`)),
    )
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

/** @type {(name: string) => Library} */
export function npmPackage(name) {
  const folder = join(root, "node_modules", name);
  return {
    ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")),
    folder,
  };
}

/** @type {(library: Library) => string} Its own text; the MIT one, where it offers a choice. */
function licenceOf({ folder, license }) {
  const files = readdirSync(folder).filter((name) =>
    /^(licen[cs]e|copying)/i.test(name),
  );
  const mit = files.filter((name) => /mit/i.test(name));
  const texts = (mit.length > 0 ? mit : files).map((name) =>
    readFileSync(join(folder, name), "utf8").trim(),
  );
  return (
    texts.join("\n\n").replaceAll("\r", "") ||
    `Licensed under ${license}. The published crate holds no text of it.`
  );
}

/**
 * Each text once, under the libraries that share it.
 * @param {Library[]} libraries
 * @returns {string}
 */
export function notices(libraries) {
  const own = readFileSync(join(root, "LICENSE-MIT"), "utf8").trim();
  const users = new Map([[own, ["Luce Explorer (MIT OR Apache-2.0)"]]]);
  for (const library of libraries) {
    const text = licenceOf(library);
    users.set(text, [
      ...(users.get(text) ?? []),
      `${library.name} ${library.version} (${library.license})`,
    ]);
  }
  const rust =
    "The Rust standard library (MIT OR Apache-2.0)\n\nCopyright (c) The Rust Project Developers. Used under the MIT licence, whose terms are above.";
  return `${[...[...users].map(([text, names]) => `${names.join("\n")}\n\n${text}`), rust].join(`\n\n${"=".repeat(72)}\n\n`)}\n`;
}
