// The model in sight: what the agents choose, what the contract pays and what the principal wants.
import type { Piece, Rule } from "../../build/wasm/luce.js";
import { h, math } from "../dom";
import { setProse } from "../glossary";

function elementOf(piece: Piece): HTMLElement {
  if (piece.kind === "star")
    return h(
      "span",
      { class: "star", role: "img", "aria-label": "The star" },
      "★",
    );
  if (piece.kind === "text") return h("span");
  const badge =
    piece.agent !== null &&
    h(
      "span",
      { class: "badge", role: "img", "aria-label": `Agent ${piece.agent + 1}` },
      String(piece.agent + 1),
    );
  return h(
    "span",
    { class: `equation${badge ? ` agent-${piece.agent}` : ""}` },
    badge,
    math(piece.markup),
  );
}

/** Returns a function that shows the rules in `parent`, touching only the pieces that changed. */
export function mountRules(parent: HTMLElement): (rules: Rule[]) => void {
  let outline = "";
  let shown: { element: HTMLElement; markup?: string }[] = [];
  return (rules) => {
    const pieces = rules.flatMap((rule) => rule.pieces);
    const wanted = JSON.stringify(
      rules.map(({ heading, pieces }) => [
        heading,
        pieces.map((piece) =>
          piece.kind === "math" ? piece.agent : piece.kind,
        ),
      ]),
    );
    if (wanted !== outline) {
      outline = wanted;
      const parts = rules.map((rule) =>
        rule.pieces.map((piece) => ({ ...piece, element: elementOf(piece) })),
      );
      shown = parts.flat();
      parent.hidden = rules.length === 0;
      parent.replaceChildren(
        ...rules.map(({ heading }, k) =>
          h(
            "li",
            {},
            h("h2", {}, heading),
            " ",
            h("p", {}, ...(parts[k] ?? []).map(({ element }) => element)),
          ),
        ),
      );
      parent
        .querySelectorAll("h2")
        .forEach((heading) => setProse(heading, heading.textContent));
    }
    const seen = new Set<number>();
    pieces.forEach((piece, k) => {
      const mounted = shown[k];
      if (mounted && piece.kind === "text")
        setProse(mounted.element, piece.text, seen);
      else if (
        mounted &&
        piece.kind === "math" &&
        mounted.markup !== piece.markup
      )
        mounted.element.lastChild?.replaceWith(
          math((mounted.markup = piece.markup)),
        );
    });
  };
}
