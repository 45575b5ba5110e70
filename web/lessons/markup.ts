// A lesson's text as elements. It is never read as HTML.
import type { Span } from "../../build/wasm/luce.js";
import { h } from "../dom";
import { withTerms } from "../glossary";
import { typesetInto } from "./tex";

function nodesOf({ kind, text }: Span, seen: Set<number> | undefined): Node[] {
  if (kind === "tex")
    return [typesetInto(h("span", { class: "tex" }, text), text)];
  if (kind === "displayed-tex")
    return [typesetInto(h("span", { class: "tex displayed" }, text), text)];
  return seen ? withTerms(text, seen) : [new Text(text)];
}

/** Returns the nodes for one line of text. If `seen` is given, terms that are not in it open their definitions. */
export function inline(spans: Span[], seen?: Set<number>): Node[] {
  return spans.flatMap((span) => {
    let nodes = nodesOf(span, seen);
    if (span.em) nodes = [h("em", {}, ...nodes)];
    if (span.strong) nodes = [h("strong", {}, ...nodes)];
    return nodes;
  });
}

/** Paragraphs, with each run of items as one list. */
export function blocksOf(
  paragraphs: Span[][],
  seen: Set<number> | undefined,
): HTMLElement[] {
  const blocks: HTMLElement[] = [];
  for (const spans of paragraphs) {
    const [first, ...rest] = spans;
    if (first?.kind !== "item") {
      blocks.push(h("p", {}, ...inline(spans, seen)));
      continue;
    }
    const tag = first.text ? "ol" : "ul";
    if (blocks.at(-1)?.localName !== tag) blocks.push(h(tag));
    blocks
      .at(-1)
      ?.append(h("li", { value: first.text || false }, ...inline(rest, seen)));
  }
  return blocks;
}
