// Typesetting a lesson's TeX. The typesetter is fetched only when a lesson has some.
import { loadScript } from "../engine/assets";

/** Builds MathML elements in `into`, and throws for TeX that it cannot read. */
export type Typesetter = (source: string, into: HTMLElement) => void;

let loading: Promise<Typesetter> | undefined;
let ready: Typesetter | undefined;

export function loadTypesetter(): Promise<Typesetter> {
  loading ??= loadScript("typesetter").then(
    () =>
      (ready = (window as unknown as { luceTypeset: Typesetter }).luceTypeset),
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
