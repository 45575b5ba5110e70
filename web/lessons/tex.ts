// Typesetting a lesson's TeX. The typesetter is fetched once the page is idle, or sooner if a lesson needs it.
import type Temml from "temml";
import { loadScript } from "../engine/assets";
import { announce } from "../notices";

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
  loading ??= loadScript("typesetter")
    .then(() => {
      // Some hosts answer for a missing file with a page, which loads but defines nothing.
      if (typeof temml === "undefined") throw new Error("No typesetter");
      return (ready = bounded);
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

/** Fetches the typesetter ahead of need, so that lessons still work if the network drops later. */
export function fetchTypesetterWhenIdle(): void {
  // If this attempt fails, the first formula makes another.
  const load = (): void => void loadTypesetter().catch(() => undefined);
  // Safari has no requestIdleCallback.
  if (typeof requestIdleCallback === "function")
    requestIdleCallback(load, { timeout: 2000 });
  else setTimeout(load, 500);
}

const NO_TYPESETTER =
  "Formulas are shown as TeX, because the typesetter could not be downloaded. Check the connection, and reload the page.";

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
  else loadTypesetter().then(typeset, () => announce(NO_TYPESETTER));
  return element;
}
