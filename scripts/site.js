// Builds the site into dist/. Every script, style sheet and font has a hash of its content in its name,
// so that a browser's cache can never mix the files of two versions.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "vite";
import { crates, notices, npmPackage } from "./notices.js";
import { offlineFile } from "./offline.js";
import { prerender } from "./prerender.js";
import { fail, root, say } from "./shell.js";
import { swap } from "./swap.js";
import { PAGE } from "./wasm.js";

const dist = join(root, "dist");

/**
 * Writes a file to dist/ with a hash in its name, such as `luce-3fa9c1d2.wasm`, and returns that name.
 * @param {string} name
 * @param {string | Buffer} content
 * @returns {string}
 */
function publish(name, content) {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 8);
  const hashedName = name.replace(".", `-${hash}.`);
  writeFileSync(join(dist, hashedName), content);
  return hashedName;
}

/**
 * Bundles `input` into dist/, and returns a function that finds the written file with a given ending.
 * The result is a classic script, because a module loads neither from file:// nor in a sandboxed frame.
 * @param {string} input
 * @param {string} name
 * @param {Record<string, string>} files The names that the script knows as `FILES`.
 * @returns {Promise<(ending: string) => string>}
 */
async function bundle(input, name, files = {}) {
  const result = await build({
    root,
    base: "./",
    configFile: false,
    logLevel: "warn",
    publicDir: "web/public",
    define: { FILES: JSON.stringify(files) },
    build: {
      emptyOutDir: false,
      target: ["chrome115", "firefox115", "safari16.4"],
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: {
        input,
        output: {
          format: "iife",
          // With this comment, Chrome compiles the whole script in the background while the solver downloads.
          postBanner: "//# allFunctionsCalledOnLoad",
          hashCharacters: "hex",
          entryFileNames: `${name}-[hash].js`,
          assetFileNames: "[name]-[hash][extname]",
        },
      },
    },
  });
  const written = "output" in result ? result.output : [];
  return (ending) => {
    const file = written.find(({ fileName }) => fileName.endsWith(ending));
    if (!file) throw new Error(`The bundle of ${input} has no ${ending} file`);
    return file.fileName;
  };
}

/** @returns {Promise<import("./offline.js").Files>} */
async function writeScriptsAndStyles() {
  const worker = (await bundle("web/engine/worker.ts", "worker"))(".js");
  const solver = readFileSync(join(PAGE.folder, "luce.wasm"));
  // Temml's own minified build is a sixth smaller than a bundle of its module.
  const temml = readFileSync(
    createRequire(import.meta.url).resolve("temml/dist/temml.min.js"),
  );
  const fetched = {
    worker,
    wasm: publish("luce.wasm", solver),
    typesetter: publish("typesetter.js", temml),
  };
  const app = await bundle("index.html", "app", fetched);
  return { ...fetched, script: app(".js"), style: app(".css") };
}

/**
 * Most services show a link's preview picture only if its address is complete. So if SITE_ADDRESS says
 * where the site will be published, this puts it before the picture's name.
 * @param {string} page
 * @returns {string}
 */
function withPreviewAddress(page) {
  const address = process.env["SITE_ADDRESS"];
  if (!address) return page;
  if (!/^https?:\/\//.test(address) || !URL.canParse(address))
    fail("SITE_ADDRESS must be an address such as https://example.org/luce/.");
  const folder = address.replace(/(\/|\/index\.html)?$/, "/");
  return swap(page, "./preview.png", new URL("preview.png", folder).href);
}

/** Starts each text file with a byte order mark, which overrides a host that declares another encoding. */
function markAsUtf8() {
  for (const name of readdirSync(dist))
    if (/\.(html|js|css|txt)$/.test(name))
      writeFileSync(
        join(dist, name),
        `\ufeff${readFileSync(join(dist, name), "utf8").replace(/^\ufeff/, "")}`,
      );
}

export async function buildSite() {
  say("Writing dist/");
  rmSync(dist, { recursive: true, force: true });
  const files = await writeScriptsAndStyles();
  const bundled = ["temml", "uqr", "@fontsource/stix-two-math"].map(npmPackage);
  writeFileSync(
    join(dist, "licences.txt"),
    notices([...crates(PAGE.crate), ...bundled]),
  );

  // Vite's own tags would load the script as a module, so both pages get other ones.
  let bare = readFileSync(join(dist, "index.html"), "utf8");
  bare = swap(bare, /\s*<script type="module".*<\/script>/, "");
  bare = swap(bare, /\s*<link rel="stylesheet".*>/, "");
  const offline = offlineFile(bare, files);
  writeFileSync(join(dist, "luce-explorer.html"), offline);

  const { page, styles, font } = await prerender(bare, offline, publish);
  // With "expect", the browser paints nothing until it has read the whole first screen, which ends at #status.
  const tags = `
    <link rel="stylesheet" href="${files.style}" />
    <link rel="stylesheet" href="${styles}" />
    <link rel="preload" href="${font}" as="font" crossorigin />
    <link rel="preload" href="${files.wasm}" as="fetch" crossorigin />
    <link rel="expect" href="#status" blocking="render" />
    <script defer src="${files.script}"></script>
  </head>`;
  writeFileSync(
    join(dist, "index.html"),
    withPreviewAddress(swap(page, "</head>", tags)),
  );
  markAsUtf8();
}
