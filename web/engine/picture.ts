// One figure's bytes, lent to the solver at a size.
import type { Grip, Picture } from "../../build/wasm/luce.js";
import { borrow } from "./solver";

export interface Look {
  width: number;
  height: number;
  /** The factor on type and lines. */
  zoom: number;
  dark: boolean;
}

export const darkness: MediaQueryList = matchMedia(
  "screen and (prefers-color-scheme: dark)",
);
export const isDark = (): boolean => darkness.matches;

export function withPicture<T>(
  bytes: Uint8Array,
  { width, height, zoom, dark }: Look,
  use: (picture: Picture) => T,
): T {
  return borrow(
    (wasm) => new wasm.Picture(bytes, width, height, zoom, dark),
    use,
  );
}

/** Draws with `ratio` device pixels to each CSS pixel, and returns the handles. */
export function drawOn(
  canvas: HTMLCanvasElement,
  picture: Picture,
  look: Look,
  ratio: number,
): Grip[] {
  const [width, height] = [
    Math.round(look.width * ratio),
    Math.round(look.height * ratio),
  ];
  if (canvas.width !== width || canvas.height !== height)
    Object.assign(canvas, { width, height });
  return picture.draw(canvas);
}
