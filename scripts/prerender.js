// Writes the first screen into index.html, so that a visitor can read it while the solver downloads.
//
// The build runs the real page in jsdom, a browser simulated in Node, and copies what the page made.
// So the words and numbers are always those of the live page. web/first-screen.ts removes the copy.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { JSDOM, VirtualConsole } from "jsdom";
import subsetFont from "subset-font";
import { prerenderFigure } from "./prerender-figure.js";

/** The ids of the empty elements in index.html that the first screen fills. The main figure is copied separately. */
const FILLED = ["hosts", "tabs", "controls", "onward", "report"];

/** How long the page may take to start in jsdom. It needs about a second. */
const PATIENCE_MS = 60_000;

/** @type {(parent: ParentNode, selector: string) => Element} Throws if there is no such element. */
function find(parent, selector) {
  const element = parent.querySelector(selector);
  if (!element) throw new Error(`The first screen has no ${selector}`);
  return element;
}

/**
 * Gives jsdom what it lacks and the page needs. It lays nothing out, so its observers never report.
 * @param {import("jsdom").DOMWindow} window
 */
function addMissingFeatures(window) {
  class IdleObserver {
    observe() {}
    disconnect() {}
  }
  Object.assign(window, {
    TextDecoder,
    TextEncoder,
    ResizeObserver: IdleObserver,
    IntersectionObserver: IdleObserver,
    matchMedia: () => new window.EventTarget(),
  });
  Object.assign(window.HTMLElement.prototype, { inert: false });
}

/**
 * Runs the offline file until it shows its first screen, and throws if the page reports any error.
 * @param {string} offline
 * @returns {Promise<import("jsdom").DOMWindow>}
 */
async function runPage(offline) {
  /** @type {unknown[]} */
  const errors = [];
  const virtualConsole = new VirtualConsole()
    .on("error", (error) => errors.push(error))
    .on("jsdomError", (error) => errors.push(error));
  // jsdom cannot read all of the style sheet, and has no use for it.
  const unstyled = offline.replace(/<style>.*?<\/style>/s, "");
  const { window } = new JSDOM(unstyled, {
    url: "http://localhost/",
    runScripts: "dangerously",
    beforeParse: addMissingFeatures,
    virtualConsole,
  });
  const deadline = Date.now() + PATIENCE_MS;
  while (errors.length === 0 && !window.document.querySelector("#tabs *")) {
    await new Promise((resume) => setTimeout(resume, 20));
    const alert = window.document.querySelector("[role=alert]");
    if (alert) errors.push(alert.textContent);
    if (Date.now() > deadline) errors.push("It took too long.");
  }
  if (errors.length > 0)
    throw new Error(
      "The page did not start in jsdom. If it uses a browser feature that jsdom lacks, add it to addMissingFeatures.",
      { cause: errors[0] },
    );
  return window;
}

/**
 * Readies the live page for copying: it gets its fields' values as attributes, and loses what is folded away.
 * @param {Document} live
 */
function freeze(live) {
  for (const input of live.querySelectorAll("input"))
    input.setAttribute("value", input.value);
  const unseen = ".folded > *, details:not([open]) > :not(summary), .plot > *";
  for (const element of live.querySelectorAll(unseen)) element.remove();
  // Terms and tables cannot be used yet, so they are plain text.
  for (const element of live.querySelectorAll(".term, .scroller"))
    for (const name of ["role", "tabindex", "aria-expanded"])
      element.removeAttribute(name);
}

/**
 * Copies the first screen from the live page into the page that is published.
 * @param {Document} live
 * @param {Document} page
 */
function copyFirstScreen(live, page) {
  /** @type {(html: string) => string} */
  const wrapped = (html) => `<div class="prerendered" hidden>${html}</div>`;
  for (const id of FILLED)
    find(page, `#${id}`).innerHTML = wrapped(find(live, `#${id}`).innerHTML);
  find(page, "#onward").insertAdjacentHTML(
    "beforebegin",
    wrapped(find(live, "#main figure").outerHTML),
  );
  // The style sheets lay the first screen out by these two attributes.
  for (const [selector, name] of /** @type {const} */ ([
    ["#app", "aria-labelledby"],
    ["#controls", "class"],
  ]))
    find(page, selector).setAttribute(
      name,
      find(live, selector).getAttribute(name) ?? "",
    );
  // No control works before the solver has arrived, so none may take a click or a key.
  for (const control of page.querySelectorAll(
    "button, input, select, summary",
  )) {
    control.setAttribute("inert", "");
    control.setAttribute("aria-disabled", "true");
  }
}

/**
 * Cuts the mathematics font down to the characters of the page's formulas.
 * @param {Document} page
 * @returns {Promise<Buffer>}
 */
function mathFontFor(page) {
  const formulas = [...page.querySelectorAll("math")];
  const text = formulas.map((formula) => formula.textContent).join(" ");
  // A browser draws the variable p with another character, the mathematical italic 𝑝.
  const italics = Array.from({ length: 52 }, (_, k) =>
    String.fromCodePoint(0x1d434 + k),
  ).filter((italic) => text.includes(italic.normalize("NFKC")));
  // Linux hints a font by measuring these characters. Without them, the formula would be a pixel taller than in the whole font.
  const forHinting = " THEZOCQSLU fijkdbh uvxzoesc nr pqgjy 0123456789";
  const characters = text + italics.join("") + forHinting;
  const font = createRequire(import.meta.url).resolve(
    "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
  );
  return subsetFont(readFileSync(font), characters, {
    targetFormat: "woff2",
  });
}

/**
 * Returns the page with its first screen, and the names of the style sheet and the font that it needs.
 * @param {string} bare The built index.html, without its script and styles.
 * @param {string} offline The offline file.
 * @param {(name: string, content: string | Buffer) => string} publish Writes a file, and returns its name.
 * @returns {Promise<{ page: string, styles: string, font: string }>}
 */
export async function prerender(bare, offline, publish) {
  const live = await runPage(offline);
  const page = new JSDOM(bare);
  const { document } = page.window;
  freeze(live.document);
  copyFirstScreen(live.document, document);
  live.close();

  const figure = prerenderFigure();
  find(document, ".plot").innerHTML = figure.html;
  const font = publish("math-subset.woff2", await mathFontFor(document));
  const fontFace = `@font-face { font-family: "Luce Math Subset"; src: url(${font}); }`;
  const styles = publish("first-screen.css", `${fontFace}\n${figure.css}\n`);
  return { page: page.serialize(), styles, font };
}
