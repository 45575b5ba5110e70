// The first screen's figure as SVG that fits a window of any size.
//
// The live figure keeps its text and dots at one size, and stretches only the area between the axes.
// To do the same without a script, each shape from the SVG exporter is wrapped in an <svg> of its own.
// A curve's wrapper stretches with that area. A label's or a dot's wrapper only moves with it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { instantiate } from "../build/wasm/luce.js";
import { MODEL } from "../build/wasm/model.js";
import { PAGE } from "./wasm.js";

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/**
 * Type, ticks and the places of labels depend on a figure's size, so it is drawn at several sizes, in
 * pixels. The page shows the last drawing whose `minimum` fits. In a box of 400 × 300, that is the third.
 *
 * At each `drawnAt`, the area between the axes must be from 1 to 1.25 times as wide as it is high. It then
 * leaves no spare room, and the margins can be read off. These sizes also put the labels about where the
 * live figure has them on common phones and laptops.
 */
const DRAWINGS = [
  { minimum: [0, 0], drawnAt: [284, 228] },
  { minimum: [0, 244], drawnAt: [306, 260] },
  { minimum: [330, 276], drawnAt: [376, 304] },
  { minimum: [460, 0], drawnAt: [528, 422] },
  { minimum: [580, 480], drawnAt: [634, 523] },
  { minimum: [860, 700], drawnAt: [1004, 836] },
];

/** The exporter's coordinates are in sixteenths of a pixel. */
const SUBPIXELS = 16;

/** A shape that is smaller than this many pixels, such as a tick or the star, keeps its size. */
const SMALL = 40;

/** @type {(svg: string) => Element[]} Lists the shapes of an exported figure, without its background. */
const shapesOf = (svg) => [
  ...JSDOM.fragment(svg).querySelectorAll("polygon, polyline, circle, text"),
];

/** @type {(shape: Element, name: string) => number} */
const numberOf = (shape, name) => Number(shape.getAttribute(name));

/** @type {(shape: Element) => Box} Returns a shape's bounds. A text or a circle counts as one point. */
function boundsOf(shape) {
  const points = shape.getAttribute("points")?.trim().split(" ");
  if (!points) {
    const prefix = shape.localName === "circle" ? "c" : "";
    const [x, y] = [
      numberOf(shape, `${prefix}x`),
      numberOf(shape, `${prefix}y`),
    ];
    return { x, y, width: 0, height: 0 };
  }
  const xs = points.map((point) => Number(point.split(",")[0]));
  const ys = points.map((point) => Number(point.split(",")[1]));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** @type {(shape: Element) => Point} Returns the point by which a small shape is pinned. */
function anchorOf(shape) {
  const { x, y, width, height } = boundsOf(shape);
  // The second line of a label moves with the first.
  const above = shape.previousElementSibling;
  const isSecondLine =
    above?.localName === "text" &&
    shape.localName === "text" &&
    numberOf(above, "x") === x;
  return isSecondLine
    ? anchorOf(above)
    : { x: x + width / 2, y: y + height / 2 };
}

/**
 * Wraps markup so that it moves with the nearest point of the plot and keeps its size.
 * @type {(markup: string, anchor: Point, plot: Box) => string}
 */
function pinned(markup, anchor, plot) {
  /** @type {(part: number) => number} */
  const clamped = (part) => Math.min(Math.max(part, 0), 1);
  const across = clamped((anchor.x - plot.x) / plot.width);
  const down = clamped((anchor.y - plot.y) / plot.height);
  const x = Math.round(plot.x + across * plot.width);
  const y = Math.round(plot.y + down * plot.height);
  const place = `x="${(100 * across).toFixed(2)}%" y="${(100 * down).toFixed(2)}%"`;
  return `<svg ${place}><g transform="scale(${1 / SUBPIXELS}) translate(${-x} ${-y})">${markup}</g></svg>`;
}

/** @type {(shape: Element, plot: Box) => string} Wraps a shape so that it stretches with the plot, in lines of the same width. */
function stretched(shape, { x, y, width, height }) {
  const lineWidth = numberOf(shape, "stroke-width") / SUBPIXELS;
  shape.setAttribute("stroke-width", String(lineWidth));
  shape.setAttribute("vector-effect", "non-scaling-stroke");
  return `<svg viewBox="${x} ${y} ${width} ${height}" preserveAspectRatio="none">${shape.outerHTML}</svg>`;
}

/** @type {(shape: Element, plot: Box) => string} */
function wrapped(shape, plot) {
  const { width, height } = boundsOf(shape);
  return Math.max(width, height) < SMALL * SUBPIXELS
    ? pinned(shape.outerHTML, anchorOf(shape), plot)
    : stretched(shape, plot);
}

/** @type {(shapes: Element[], plot: Box) => string} Returns the ring that the live page lays over the equilibrium's dot. */
function ring(shapes, plot) {
  const dot = shapes.findLast((shape) => shape.localName === "circle");
  if (!dot) throw new Error("The first screen's figure has no dot");
  const at = anchorOf(dot);
  const circle = `<circle class="ring" cx="${at.x}" cy="${at.y}" r="${15 * SUBPIXELS}" stroke-width="${2 * SUBPIXELS}"/>`;
  return pinned(circle, at, plot);
}

/** @type {(shapes: Element[]) => Box} Returns the area between the axes, which are the first line drawn. */
function plotOf(shapes) {
  const axes = shapes.find((shape) => shape.localName === "polyline");
  if (!axes) throw new Error("The first screen's figure has no axes");
  return boundsOf(axes);
}

/** @type {(plot: Box, width: number, height: number) => string} Returns the margins around a plot as CSS variables. */
function marginsOf(plot, width, height) {
  const margins = {
    left: plot.x / SUBPIXELS,
    top: plot.y / SUBPIXELS,
    right: width - (plot.x + plot.width) / SUBPIXELS,
    bottom: height - (plot.y + plot.height) / SUBPIXELS,
  };
  return Object.entries(margins)
    .map(([side, pixels]) => `--margin-${side}: ${pixels}px;`)
    .join(" ");
}

/**
 * Gives each shape a class for the colour that it has in the dark theme, and returns those classes' rules.
 * @type {(shapes: Element[], darkShapes: Element[]) => string[]}
 */
function addDarkColours(shapes, darkShapes) {
  return shapes.map((shape, k) => {
    const paint = shape.localName === "polyline" ? "stroke" : "fill";
    const colour = darkShapes[k]?.getAttribute(paint) ?? "";
    const name = colour.replace("#", `dark-${paint}-`);
    shape.classList.add(name);
    return `.${name} { ${paint}: ${colour}; }`;
  });
}

/** @returns {{ html: string, css: string }} The content of the figure's `.plot`, and the rules that it needs. */
export function prerenderFigure() {
  const wasm = instantiate(
    new WebAssembly.Module(readFileSync(join(PAGE.folder, "luce.wasm"))),
  );
  const [report, bytes] = wasm.frame(MODEL.firstVisit, "{}", 0, () => {});
  if (!bytes) throw new Error("The first screen has no figure");
  /** @type {(width: number, height: number, theme: "light" | "dark") => Element[]} */
  const draw = (width, height, theme) =>
    shapesOf(new wasm.Picture(bytes, width, height, 1, theme === "dark").svg());

  let [drawings, css] = ["", ""];
  /** @type {string[]} */
  const darkRules = [];
  for (const [k, { minimum, drawnAt }] of DRAWINGS.entries()) {
    const [width = 0, height = 0] = drawnAt;
    const shapes = draw(width, height, "light");
    darkRules.push(...addDarkColours(shapes, draw(width, height, "dark")));
    const plot = plotOf(shapes);
    const parts = shapes.map((shape) => wrapped(shape, plot));
    drawings += `<svg class="drawing-${k}" stroke-linejoin="round" stroke-linecap="round">${parts.join("")}${ring(shapes, plot)}</svg>`;
    css += `@container (min-width: ${minimum[0]}px) and (min-height: ${minimum[1]}px) {
  .prerendered-figure > svg { display: none; }
  .prerendered-figure > svg:where(.drawing-${k}) { display: block; ${marginsOf(plot, width, height)} }
}\n`;
  }
  css += `@media screen and (prefers-color-scheme: dark) { ${[...new Set(darkRules)].join(" ")} }`;
  const label = report.panels[0]?.title;
  return {
    html: `<div class="prerendered-figure" role="img" aria-label="${label}">${drawings}</div>`,
    css,
  };
}
