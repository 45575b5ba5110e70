// A slider's track: its range, and the round number that a drag lands on.
import type { Track } from "../../build/wasm/luce.js";

/** The track that takes in `largest`. Only an elastic one grows, or shrinks by powers of ten. */
export function trackFor(track: Track, largest: number): Track {
  if (
    !track.elastic ||
    !(largest > 0) ||
    (largest >= 2 * track.min && largest <= track.max)
  )
    return track;
  const tidy = (x: number): number => Number(x.toPrecision(6));
  const power = 10 ** Math.floor(Math.log10(largest / track.max) + 1e-9);
  const ends = [1, 2, 4, 10].map((times) => tidy(times * power * track.max));
  const max = ends.find((end) => end >= largest) ?? largest;
  const unit = max >= 9 * power * track.max ? 10 * power : power;
  return {
    ...track,
    min: tidy(track.min * unit),
    max,
    step: tidy(track.step * unit),
  };
}

export const holds = ({ min, max }: Track, value: number): boolean =>
  value >= 0.999 * min && value <= 1.001 * max;

/**
 * The roundest number near `value` on a track `pixels` long. Whole numbers attract from furthest,
 * and each grade by at least a pixel, so that no width makes one unreachable.
 */
export function snap(
  value: number,
  { min, max, step }: Track,
  pixels: number,
): number {
  const perPixel = (max - min) / Math.max(pixels, 1);
  const grades: [steps: number, reach: number][] = [
    [100, 3],
    [50, 2],
    [10, 1],
    [5, 1],
  ];
  // A short track of counts has no rounder numbers.
  for (const [steps, reach] of max - min > 50 * step ? grades : []) {
    const round = Number(
      (Math.round(value / (steps * step)) * steps * step).toPrecision(12),
    );
    if (
      round >= min &&
      round <= max &&
      Math.abs(round - value) <= reach * perPixel + step / 2
    )
      return round;
  }
  return value;
}
