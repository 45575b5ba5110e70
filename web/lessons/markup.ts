// A lesson's text: *emphasis*, **strong**, $TeX$ and {numbers}. It is never read as HTML.
import { h } from "../dom";
import { withTerms } from "../glossary";
import { readQuote, textOfQuote, type Screens } from "./quotes";
import { typesetInto } from "./tex";

export interface Span {
  kind: "text" | "tex" | "quote";
  source: string;
  em: boolean;
  strong: boolean;
}

/** A dollar before a space or a digit's amount, and a star between spaces, are plain. */
const MARKS =
  /\\([\\*${}])|\$(?=\S)((?:[^$\\]|\\.){1,500}?)(?<=\S)\$(?!\d)|\{([^{}]{0,80})\}|(?<=\S)(\*\*?)|(\*\*?)(?=\S)/gs;

export function spansOf(text: string): Span[] {
  const spans: Span[] = [];
  let [from, em, strong] = [0, false, false];
  const add = (kind: Span["kind"], source: string): void =>
    void (source && spans.push({ kind, source, em, strong }));
  for (const match of text.matchAll(MARKS)) {
    const [all, escaped, tex, quote] = match;
    add("text", text.slice(from, match.index) + (escaped ?? ""));
    from = match.index + all.length;
    if (tex !== undefined) add("tex", tex);
    else if (quote !== undefined) add("quote", quote || " ");
    else if (escaped !== undefined) continue;
    else if (!(all === "*" ? em : strong) && !text.includes(all, from))
      add("text", all);
    else if (all === "*") em = !em;
    else strong = !strong;
  }
  add("text", text.slice(from));
  return spans;
}

/** One line of text. With `seen`, its terms open their definitions. */
export function inline(
  text: string,
  screens: Screens,
  seen?: Set<number>,
): Node[] {
  return spansOf(text).flatMap(({ kind, source, em, strong }) => {
    let nodes: Node[] = [new Text(source)];
    if (kind === "tex")
      nodes = [typesetInto(h("span", { class: "tex" }, source), source)];
    else if (kind === "quote")
      nodes = [h("b", {}, textOfQuote(readQuote(source), screens))];
    else if (seen) nodes = withTerms(source, seen);
    if (em) nodes = [h("em", {}, ...nodes)];
    return strong ? [h("strong", {}, ...nodes)] : nodes;
  });
}

/** Paragraphs, parted by empty lines. */
export function paragraphs(
  text: string,
  screens: Screens,
  seen: Set<number>,
): HTMLElement[] {
  return text
    .split(/\n{2,}/)
    .filter(Boolean)
    .map((paragraph) => h("p", {}, ...inline(paragraph, screens, seen)));
}

/** The text with its numbers filled in, to be copied. */
export function plain(text: string, screens: Screens): string {
  return spansOf(text)
    .map(({ kind, source }) =>
      kind === "quote" ? textOfQuote(readQuote(source), screens) : source,
    )
    .join("")
    .replace(/\s+/g, " ");
}
