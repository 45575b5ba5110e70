import { encode } from "uqr";
import { h } from "./dom";

/** Past this many characters, a QR code is too fine to scan from across a room. */
export const MOST_FOR_QR = 1200;

/** The width of one square of the code, in the canvas's pixels. */
const SQUARE = 8;

export function qrCode(text: string, label: string): HTMLCanvasElement {
  const { data, size } = encode(text, { border: 4, ecc: "L" });
  const canvas = h("canvas", {
    class: "qr",
    width: SQUARE * size,
    height: SQUARE * size,
    role: "img",
    "aria-label": label,
  });
  const context = canvas.getContext("2d");
  if (!context) return canvas;
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = "#000";
  for (const [y, row] of data.entries())
    for (const [x, isDark] of row.entries())
      if (isDark) context.fillRect(SQUARE * x, SQUARE * y, SQUARE, SQUARE);
  return canvas;
}
