// Noticing that the reader has done what a step asks.
import type { Setup } from "../state/state";
import type { Step } from "./format";
import { readQuote, valueOfQuote, type Quote, type Screens } from "./quotes";

/** A number counts as moved once it is within this part of the way from its aim. */
const NEAR = 0.04;

/** Reads a "Done" line, such as `{rounds} >= 3`. */
export function readCondition(
  text: string,
): [Quote, (value: number) => boolean] {
  const [, name, sign, number] =
    /^\{([^{}]*)\}\s*(>=|<=|=)\s*(-?[\d.]+)$/.exec(text) ?? [];
  const aim = Number(number);
  if (name === undefined || !Number.isFinite(aim))
    throw new Error(
      "a condition is a number, then >=, <= or =, then its aim, as in {rounds} >= 3",
    );
  return [
    readQuote(name),
    (value) =>
      sign === ">="
        ? value >= aim
        : sign === "<="
          ? value <= aim
          : Math.abs(value - aim) < 1e-9,
  ];
}

/** Whether all that differs between `before` and `after` is in `now` as it is in `after`. */
function follows(now: unknown, before: unknown, after: unknown): boolean {
  if (JSON.stringify(before) === JSON.stringify(after)) return true;
  if (typeof after === "number")
    return (
      typeof now === "number" &&
      Math.abs(now - after) <=
        NEAR *
          Math.min(Math.abs(after), Math.abs(after - (Number(before) || 0))) +
          1e-9
    );
  if (typeof after !== "object" || after === null) return now === after;
  const field = (object: unknown, key: string): unknown =>
    (object as Record<string, unknown> | undefined)?.[key];
  const sameLength =
    !Array.isArray(after) || field(now, "length") === after.length;
  return (
    sameLength &&
    Object.keys(after).every((key) =>
      follows(field(now, key), field(before, key), field(after, key)),
    )
  );
}

/** What the reader can be asked to change. */
const choices = ({ scenario, options: { target, play } }: Setup): unknown => ({
  scenario,
  target,
  curve: play?.curve,
});

export function isDone(
  step: Step,
  now: Setup,
  { before, after }: Screens,
): boolean {
  if (step.fields.Done !== undefined) {
    const [quote, holds] = readCondition(step.fields.Done);
    return holds(valueOfQuote(quote, now) ?? NaN);
  }
  return (
    JSON.stringify(choices(before)) !== JSON.stringify(choices(after)) &&
    follows(choices(now), choices(before), choices(after))
  );
}
