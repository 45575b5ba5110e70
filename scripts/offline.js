// Packs the built page and all its files into one HTML file, which opens without a network.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";
import { swap } from "./swap.js";

/** @typedef {Record<"script" | "style" | "wasm" | "worker" | "typesetter", string>} Files The names of the files in dist/. */

/** @type {(name: string, encoding?: BufferEncoding) => string} */
const read = (name, encoding = "utf8") =>
  readFileSync(join(root, "dist", name), encoding);

/** @type {(text: string) => string} Returns the name by which a security policy allows an inline script or style. */
const policyHash = (text) =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * Returns the HTML of the offline file.
 * @param {string} page The built page without its script and style.
 * @param {Files} files
 * @returns {string}
 */
export function offlineFile(page, files) {
  /** @param {string} name */
  const inlined = (name) =>
    read(name).replace(/<(?=\/script|!--|script)/gi, "\\x3c");
  const script = inlined(files.script);
  const style = read(files.style).replace(
    /url\(\.\/([^)]+\.woff2)\)/g,
    (_, name) => `url(data:font/woff2;base64,${read(name, "base64")})`,
  );
  const policy = `default-src 'none'; script-src ${policyHash(script)} 'wasm-unsafe-eval' blob:; worker-src blob:; style-src ${policyHash(style)}; img-src data:; font-src data:; base-uri 'none'`;
  const parts = [
    `<script type="text/plain" id="packed-wasm">${read(files.wasm, "base64")}</script>`,
    `<script type="text/plain" id="packed-worker">${inlined(files.worker)}</script>`,
    `<script type="text/plain" id="packed-typesetter">${inlined(files.typesetter)}</script>`,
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
