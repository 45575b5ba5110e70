// The solver's numbers in a lesson's text, such as {p1} and {p1 after}.
import { MODEL } from "../../build/wasm/model.js";
import { withSetting } from "../engine/solver";
import { toJob, type Setup } from "../state/state";

export interface Quote {
  name: string;
  agent: number;
  after: boolean;
  decimals: number;
}

export interface Screens {
  before: Setup;
  after: Setup;
}

const COUNTS = ["rounds", "equilibria"];

/** Reads what stands between the braces: a name, then "after" and a number of decimals if wanted. */
export function readQuote(text: string): Quote {
  const [, word = "", number, after, decimals] =
    /^\s*([A-Za-z-]+?)(\d+)?(\s+after)?(?:\s*:\s*(\d))?\s*$/.exec(
      text.slice(0, 80),
    ) ?? [];
  const name = number ? `${word}#` : word;
  if (!MODEL.quotes.includes(name) || Number(number) === 0)
    throw new Error(
      `{${text.slice(0, 40)}} is no number that the solver has. Those are ${MODEL.quotes.join(", ").replaceAll("#", "1")}. Write \\{ for a brace`,
    );
  return {
    name,
    agent: Number(number ?? 1) - 1,
    after: after !== undefined,
    decimals: Number(decimals ?? (COUNTS.includes(name) ? 0 : 3)),
  };
}

const known = new WeakMap<Setup, Map<string, number | undefined>>();

/** Undefined where the number does not exist, or the solver finds none. */
export function valueOfQuote(
  { name, agent }: Quote,
  setup: Setup,
): number | undefined {
  const [values, key] = [
    known.get(setup) ?? new Map<string, number | undefined>(),
    `${name}${agent}`,
  ];
  known.set(setup, values);
  try {
    if (!values.has(key))
      values.set(
        key,
        withSetting(
          toJob({ scenario: setup.scenario, options: setup.options }),
          (setting) => setting.quote(name, agent),
        ),
      );
  } catch {
    values.set(key, undefined);
  }
  return values.get(key);
}

export function textOfQuote(quote: Quote, screens: Screens): string {
  const value = valueOfQuote(
    quote,
    quote.after ? screens.after : screens.before,
  );
  if (value === undefined) return "(no number)";
  const digits = {
    minimumFractionDigits: quote.decimals,
    maximumFractionDigits: quote.decimals,
  };
  const text =
    Math.abs(value) < 1e12 || !Number.isFinite(value)
      ? value.toLocaleString("en", digits)
      : value.toExponential(2);
  return text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}
