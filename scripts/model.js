// Writes what the solver says of the model as constants for the scripts and colours for the styles.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fail } from "./shell.js";

/** @typedef {{ palette: [string, number[][]][] }} Model */

/**
 * Ends the build with the solver's advice if it refuses, as it does when two parameters share a name.
 * @param {{ model: () => Model }} solver
 * @returns {Model}
 */
function askForModel(solver) {
  try {
    return solver.model();
  } catch (error) {
    return fail(error instanceof Error ? error.message : String(error));
  }
}

/**
 * @param {string} folder Holds the glue.
 * @param {string} module The wasm module before it is shrunk.
 */
export async function writeModel(folder, module) {
  const { instantiate } = await import(
    `${pathToFileURL(join(folder, "luce.js")).href}?${Date.now()}`
  );
  const { palette, ...model } = askForModel(
    instantiate(new WebAssembly.Module(readFileSync(module))),
  );
  writeFileSync(
    join(folder, "model.js"),
    `export const MODEL = ${JSON.stringify(model)};\n`,
  );
  writeFileSync(
    join(folder, "model.d.ts"),
    'export const MODEL: Omit<import("./luce.js").Model, "palette">;\n',
  );

  /** @type {(theme: number) => string} */
  const colors = (theme) =>
    `:root { ${palette.map(([name, both]) => `--${name}: rgb(${both[theme]?.join(" ")});`).join(" ")} }`;
  const inks = palette
    .filter(([name]) => name.startsWith("agent"))
    .map(([name]) => `.${name} { --ink: var(--${name}); }`);
  const sheet = [
    colors(0),
    `@media screen and (prefers-color-scheme: dark) { ${colors(1)} }`,
    ...inks,
  ];
  writeFileSync(join(folder, "palette.css"), `${sheet.join("\n")}\n`);
}
