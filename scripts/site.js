// Builds the site into dist/, and from it the offline file.
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "vite";
import { crates, notices, npmPackage } from "./notices.js";
import { root, say } from "./shell.js";
import { PAGE } from "./wasm.js";

const dist = join(root, "dist");

/** @param {string} name */
const read = (name) => readFileSync(join(dist, name), "utf8");

/**
 * @param {string | Buffer} content
 * @param {"hex" | "base64"} encoding
 */
const digest = (content, encoding) =>
  createHash("sha256").update(content).digest(encoding);

/**
 * Replaces the one place in `text` that matches.
 * @param {string} text
 * @param {RegExp | string} pattern
 * @param {string} replacement
 * @returns {string}
 */
function swap(text, pattern, replacement) {
  const result = text.replace(pattern, () => replacement);
  if (result === text)
    throw new Error(`The built page has no ${String(pattern)}`);
  return result;
}

/**
 * @param {string} page The built page without its script and style.
 * @param {Buffer} wasm
 * @returns {string}
 */
function offlineFile(page, wasm) {
  /** @param {string} name */
  const inlined = (name) =>
    read(name).replace(/<(?=\/script|!--|script)/gi, "\\x3c");
  const script = inlined("app.js");
  const style = read("app.css").replace(
    /url\(\.\/([^)]+\.woff2)\)/g,
    (_, name) =>
      `url(data:font/woff2;base64,${readFileSync(join(dist, name), "base64")})`,
  );
  const policy = `default-src 'none'; script-src 'sha256-${digest(script, "base64")}' 'wasm-unsafe-eval' blob:; worker-src blob:; style-src 'sha256-${digest(style, "base64")}'; img-src data:; font-src data:; base-uri 'none'`;
  const parts = [
    `<script type="text/plain" id="packed-wasm">${wasm.toString("base64")}</script>`,
    ...["worker", "typesetter"].map(
      (name) =>
        `<script type="text/plain" id="packed-${name}">${inlined(`${name}.js`)}</script>`,
    ),
    `<script type="text/plain" id="licences">${inlined("licences.txt")}</script>`,
    `<script>${script}</script>`,
  ];
  page = swap(
    swap(page, /default-src[^"]*/, policy),
    "<html ",
    "<html data-offline ",
  );
  page = swap(
    page,
    "./icon.svg",
    `data:image/svg+xml,${encodeURIComponent(read("icon.svg"))}`,
  );
  page = swap(
    page,
    /<a href="licences.txt">.*?<\/a\s*>/s,
    "The licences are at the end of this file’s source",
  );
  page = swap(page, "</head>", `<style>${style}</style></head>`);
  return swap(
    page,
    /<\/body>(?=\s*<\/html>\s*$)/,
    `${parts.join("\n")}</body>`,
  );
}

export async function buildSite() {
  say("Writing dist/");
  const wasm = readFileSync(join(PAGE.folder, "luce.wasm"));
  /** @type {(content: string | Buffer) => string} */
  const stampOf = (content) => digest(content, "hex").slice(0, 10);
  const versions = { wasm: stampOf(wasm), worker: "", typesetter: "" };
  /**
   * Classic scripts, unlike modules, load from file:// and in a sandboxed frame.
   * @param {string} input
   * @param {string} name
   */
  const bundle = (input, name) =>
    build({
      root,
      base: "./",
      configFile: false,
      logLevel: "warn",
      publicDir: "web/public",
      define: { VERSIONS: JSON.stringify(versions) },
      build: {
        emptyOutDir: name === "worker",
        target: ["chrome110", "firefox115", "safari16.4"],
        cssCodeSplit: false,
        modulePreload: false,
        rolldownOptions: {
          input,
          output: {
            format: "iife",
            entryFileNames: `${name}.js`,
            assetFileNames: ({ names }) =>
              names[0]?.endsWith(".css") ? `${name}.css` : "[name][extname]",
          },
        },
      },
    });
  await bundle("web/engine/worker.ts", "worker");
  // Temml's own minified build is a sixth smaller than a bundle of its module.
  copyFileSync(
    createRequire(import.meta.url).resolve("temml/dist/temml.min.js"),
    join(dist, "typesetter.js"),
  );
  Object.assign(versions, {
    worker: stampOf(read("worker.js")),
    typesetter: stampOf(read("typesetter.js")),
  });
  await bundle("index.html", "app");
  copyFileSync(join(PAGE.folder, "luce.wasm"), join(dist, "luce.wasm"));

  writeFileSync(
    join(dist, "licences.txt"),
    notices([
      ...crates(PAGE.crate),
      ...["temml", "uqr", "@fontsource/stix-two-math"].map(npmPackage),
    ]),
  );

  const page = swap(
    swap(read("index.html"), /\s*<script type="module".*<\/script>/, ""),
    /\s*<link rel="stylesheet".*>/,
    "",
  );
  const stamp = stampOf(read("app.js") + read("app.css"));
  const links = `  <link rel="preload" href="luce.wasm?${versions.wasm}" as="fetch" crossorigin />
    <link rel="stylesheet" href="app.css?${stamp}" />
    <script defer src="app.js?${stamp}"></script>
  </head>`;
  writeFileSync(join(dist, "index.html"), swap(page, "</head>", links));
  writeFileSync(join(dist, "luce-explorer.html"), offlineFile(page, wasm));
}
