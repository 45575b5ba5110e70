// One figure's bytes, lent to the solver at a size.
import type { Grip, Panel, Picture } from "../../build/wasm/luce.js";
import { borrow } from "../engine/solver";
import type { Store } from "../state/store";

/** What the handles and the readout need of the figure that they lie on. */
export interface ShownFigure {
  readonly store: Store;
  readonly panel: Panel;
  readonly canvas: HTMLCanvasElement;
  /** The canvas's parent. */
  readonly plot: HTMLElement;
  use<T>(job: (picture: Picture) => T): T;
}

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
