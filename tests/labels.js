// What the canvases were told to draw, measured with the browser's own fonts.
import assert from "node:assert/strict";
import { settled } from "./support.js";

/** An init script that keeps each canvas's last texts and strokes, in the drawing's own units. */
export function recordDrawing() {
  const own = CanvasRenderingContext2D.prototype;
  const after = (name, note) => {
    const original = own[name];
    own[name] = function (...args) {
      note.call(
        this,
        (this.canvas.drawn ??= { texts: [], lines: [], path: [] }),
        ...args,
      );
      return original.apply(this, args);
    };
  };
  after("clearRect", (drawn, _x, _y, width, height) =>
    Object.assign(drawn, { texts: [], lines: [], width, height }),
  );
  after("beginPath", (drawn) => (drawn.path = []));
  for (const name of ["moveTo", "lineTo"])
    after(name, (drawn, x, y) => drawn.path.push([x, y]));
  // Grids and hatching pass behind a label's plate.
  const FAINT = ["#e4e7ec", "#b4bcc8", "#ffffff"];
  after("stroke", function (drawn) {
    if (!FAINT.includes(this.strokeStyle)) drawn.lines.push(drawn.path);
  });
  after("fillText", function (drawn, text, x, y) {
    const size = this.measureText(text);
    const [matrix, scale] = [
      this.getTransform(),
      drawn.width / this.canvas.width,
    ];
    const corners = [
      [x - size.actualBoundingBoxLeft, y - size.actualBoundingBoxAscent],
      [x + size.actualBoundingBoxRight, y + size.actualBoundingBoxDescent],
    ].map(([x, y]) => matrix.transformPoint({ x, y }));
    const [xs, ys] = ["x", "y"].map((key) =>
      corners.map((corner) => corner[key] * scale).sort((a, b) => a - b),
    );
    drawn.texts.push({ text, box: [xs[0], ys[0], xs[1], ys[1]] });
  });
}

function crosses([left, top, right, bottom], [ax, ay], [bx, by]) {
  let [enter, leave] = [0, 1];
  for (const [from, step, low, high] of [
    [ax, bx - ax, left, right],
    [ay, by - ay, top, bottom],
  ]) {
    const ends = [
      (low - from) / (step || 1e-9),
      (high - from) / (step || 1e-9),
    ];
    [enter, leave] = [
      Math.max(enter, Math.min(...ends)),
      Math.min(leave, Math.max(...ends)),
    ];
  }
  return enter <= leave;
}

/** Checks every figure on the page, and returns the texts of the first. */
export async function assertLabelsClear(page, where) {
  await settled(page);
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".plot canvas")].every(
      (canvas) => canvas.drawn?.texts.length > 0,
    ),
  );
  const figures = await page
    .locator(".plot canvas")
    .evaluateAll((all) => all.map((canvas) => canvas.drawn));
  const faults = [];
  for (const { texts, lines, width, height } of figures)
    texts.forEach(({ text, box }, k) => {
      if (box[0] < 0 || box[1] < 0 || box[2] > width || box[3] > height)
        faults.push(`“${text}” meets the edge`);
      if (
        lines.some((line) =>
          line.slice(1).some((end, i) => crosses(box, line[i], end)),
        )
      )
        faults.push(`“${text}” meets a line`);
      for (const other of texts.slice(0, k))
        if (
          box[0] < other.box[2] &&
          other.box[0] < box[2] &&
          box[1] < other.box[3] &&
          other.box[1] < box[3]
        )
          faults.push(`“${text}” meets “${other.text}”`);
    });
  assert.deepEqual(faults, [], where);
  return figures[0].texts.map(({ text }) => text).join(" ");
}
