// Typesetting a lesson's TeX. The typesetter is fetched only when a lesson has some.
import type Temml from "temml";
import { loadScript } from "../engine/assets";

declare const temml: typeof Temml;

/** Builds MathML elements in `into`, on a line of their own if it has the class "displayed", and throws for TeX that it cannot read. */
export type Typesetter = (source: string, into: HTMLElement) => void;

/** TeX's blue, orange, green and violet stand for the figures' colours, which follow the theme. */
const INKS: Partial<Record<string, string>> = {
  "rgb(0, 0, 255)": "var(--agent-0)",
  "rgb(255, 128, 0)": "var(--agent-1)",
  "rgb(0, 255, 0)": "var(--agent-2)",
  "rgb(128, 0, 128)": "var(--accent)",
};

function recolour(formula: HTMLElement): void {
  for (const { style } of formula.querySelectorAll<MathMLElement>("[style]"))
    style.color = INKS[style.color] ?? style.color;
}

/** A lesson may come from a stranger, so no command is trusted, and sizes and macros are bounded. */
const bounded: Typesetter = (source, into) => {
  temml.render(source, into, {
    displayMode: into.classList.contains("displayed"),
    throwOnError: true,
    trust: false,
    maxSize: [5, 50],
    maxExpand: 200,
  });
  recolour(into);
};

let loading: Promise<Typesetter> | undefined;
let ready: Typesetter | undefined;

export function loadTypesetter(): Promise<Typesetter> {
  loading ??= loadScript("typesetter").then(
    () => (ready = bounded),
    (error: unknown) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

/** Replaces the element's text by the typeset formula, now or once it can. Failing that, the TeX stays. */
export function typesetInto(element: HTMLElement, source: string): HTMLElement {
  const typeset = (typesetter: Typesetter): void => {
    try {
      typesetter(source, element);
    } catch {
      element.textContent = source;
    }
  };
  if (ready) typeset(ready);
  else loadTypesetter().then(typeset, () => undefined);
  return element;
}
