// The terms of the page. Wherever one stands in running text, it opens its definition.
import { openDialog } from "./dialog";
import { h } from "./dom";

/** A term, the words that stand for it, and what it means. Longer phrases come before their parts. */
const TERMS: [name: string, words: string, meaning: string][] = [
  [
    "Principal",
    "principal",
    "The one who owns the budget and designs the contract, and who sees only who succeeds.",
  ],
  [
    "Effort",
    "efforts?",
    "An agent’s chance of success, from 0 to 1, which it chooses for itself at a rising cost.",
  ],
  [
    "Marginal cost",
    "marginal costs?",
    "What a little more effort costs, for each unit: the slope c′(p) of the cost.",
  ],
  [
    "Cost",
    "^cost$|cost borne",
    "What effort costs an agent. With the usual shape, a chance p of success costs Cp²/2, and a reward of C would make the agent sure to succeed.",
  ],
  [
    "Luce contract",
    "Luce(?: contracts?)?",
    "A contract that gives the whole budget to the first tier in which anyone succeeds, where the successful share it by weight.",
  ],
  [
    "Reserve",
    "reserve",
    "The principal’s own weight, r, in the last tier. It shares the budget like a winner, and keeps that share. The paper’s contracts have none.",
  ],
  [
    "Price of pay",
    "price of pay|net value",
    "What each unit of pay costs the principal, α. The net value is the value less α times the expected pay. Use 1 where values are money; the paper has 0.",
  ],
  [
    "Tier",
    "tiers?|priority",
    "A rank of priority: agents in a later tier are paid only if everyone in the earlier tiers fails.",
  ],
  [
    "Weighted contract",
    "weighted",
    "A Luce contract with a single tier, so that weights alone divide the budget.",
  ],
  [
    "Weight",
    "weights?",
    "An agent’s claim, λ, when it shares the budget with other winners of its tier; only the ratios of weights matter.",
  ],
  [
    "Line of equal value",
    "equal value(?!s)",
    "All the efforts that are worth as much to the principal as the equilibrium is.",
  ],
  [
    "Value",
    "values?",
    "What something is worth to the principal: w for one agent’s success, and V for the outcome as a whole, on average.",
  ],
  [
    "Best response",
    "best responses?",
    "The effort that serves an agent best, given the contract and the others’ efforts.",
  ],
  [
    "Equilibrium",
    "equilibri(?:um|a)",
    "Efforts at which every agent is making its best response, so that nobody wants to change.",
  ],
  [
    "Stable",
    "(?:un)?stable",
    "An equilibrium is stable if agents who drift toward their best responses come back to it after a small push.",
  ],
  [
    "Implementable",
    "implement(?:able|s)",
    "Efforts are implementable if some contract within the budget makes them an equilibrium.",
  ],
  [
    "Maximal frontier",
    "(?:maximal )?frontier",
    "The implementable efforts at which no agent can be brought to do more unless another does less.",
  ],
  [
    "Optimum",
    "optim(?:um|al)",
    "The contract, and its efforts, that no other contract beats in the principal’s eyes.",
  ],
  [
    "Payoff",
    "payoffs?",
    "An agent’s expected pay less the cost of its effort.",
  ],
  [
    "Piece rate",
    "piece rates?",
    "A contract that pays each agent a fixed sum for its own success, whatever the others do.",
  ],
  [
    "Bonus pool",
    "bonus pools?",
    "A contract that pays only if every agent succeeds.",
  ],
  [
    "FGN",
    "FGN",
    "Failures get nothing: no agent is ever paid in an outcome in which it fails.",
  ],
  [
    "SGE",
    "SGE",
    "The successful get everything: whenever anyone succeeds, the whole budget goes to those who did.",
  ],
  [
    "z(p)",
    "z\\(p\\)",
    "What could still be paid to the successful beyond the least pay for these efforts, ignoring pay for failure and the outcome in which all fail.",
  ],
  [
    "Small budget",
    "small budget",
    "A budget too small to buy anyone’s certain success, which the paper assumes.",
  ],
  [
    "Mean-preserving spread",
    "mean-preserving spreads?",
    "The same payment with noise added, so that the mean stays and the risk grows.",
  ],
];

const PATTERN = new RegExp(
  `(?<![\\p{L}-])(?:${TERMS.map(([, words]) => `(${words})`).join("|")})(?![\\p{L}-])`,
  "giu",
);

/** A piece of text, with the index of its term if it is one. */
type Piece = [text: string, term?: number];

/** Only a term's first mention counts, and none that is in `skip`. */
function split(text: string, skip: Set<number>): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const match of text.matchAll(PATTERN)) {
    const term =
      match.findIndex((group, k) => k > 0 && group !== undefined) - 1;
    if (skip.has(term)) continue;
    skip.add(term);
    pieces.push([text.slice(from, match.index)], [match[0], term]);
    from = match.index + match[0].length;
  }
  return [...pieces, [text.slice(from)]];
}

/** A span and not a button, since a button cannot break across lines. */
const nodeOf = ([text, term]: Piece): Node =>
  term === undefined
    ? new Text(text)
    : h(
        "span",
        {
          class: "term",
          role: "button",
          tabindex: 0,
          "aria-expanded": "false",
          "data-term": term,
        },
        text,
      );

/** Text whose terms can be opened. `seen` lets several texts share their first mentions. */
export const withTerms = (text: string, seen = new Set<number>()): Node[] =>
  split(text, seen).map(nodeOf);

const shown = new WeakMap<Element, { text: string; terms: string }>();

/** As `setText`, with terms. While only numbers change, the nodes stay. */
export function setProse(
  element: Element,
  text: string,
  seen = new Set<number>(),
): void {
  const [before, pieces] = [shown.get(element), split(text, seen)];
  const terms = pieces.map((piece) => piece[1]).join("|");
  if (before?.text === text && before.terms === terms) return;
  shown.set(element, { text, terms });
  if (before?.terms !== terms || !before.text || !text)
    return element.replaceChildren(...(text ? pieces.map(nodeOf) : []));
  element.childNodes.forEach((node, k) => {
    const [own, next] = [node.firstChild ?? node, pieces[k]?.[0] ?? ""];
    if (own.textContent !== next) own.textContent = next;
  });
}

export function showGlossary(): void {
  const sorted = [...TERMS].sort(([a], [b]) => a.localeCompare(b));
  openDialog(
    "Terms",
    h(
      "dl",
      { class: "glossary", tabindex: 0 },
      ...sorted.flatMap(([name, , meaning]) => [
        h("dt", {}, name),
        h("dd", {}, meaning),
      ]),
    ),
  );
}

/** Opens a definition on a click, a tap, Enter or Space, and closes it on the next of anything. */
export function mountGlossary(): void {
  const note = document.body.appendChild(
    h("p", { id: "definition", "aria-live": "polite" }),
  );
  let open: Element | undefined;
  const close = (): void => {
    open?.setAttribute("aria-expanded", "false");
    open = undefined;
    note.replaceChildren();
  };
  const toggle = (target: EventTarget | null): void => {
    const element =
      target instanceof HTMLElement &&
      target.matches(".term") &&
      target !== open
        ? target
        : undefined;
    if (target instanceof Node && note.contains(target)) return;
    close();
    const [name, , meaning] = TERMS[Number(element?.dataset["term"])] ?? [];
    if (!element || !name) return;
    (open = element).setAttribute("aria-expanded", "true");
    note.append(h("b", {}, `${name}. `), meaning ?? "");
    const { left, top, bottom } = element.getBoundingClientRect();
    const x = Math.max(
      8,
      Math.min(
        left,
        document.documentElement.clientWidth - note.offsetWidth - 8,
      ),
    );
    const fitsBelow =
      bottom + note.offsetHeight + 8 < innerHeight || top < note.offsetHeight;
    note.style.translate = `${x + scrollX}px ${scrollY + (fitsBelow ? bottom + 4 : top - note.offsetHeight - 4)}px`;
  };
  addEventListener("click", ({ target }) => toggle(target));
  addEventListener("focusout", ({ target }) => target === open && close());
  addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Escape" && open) event.stopImmediatePropagation();
      if (event.key === "Escape") return close();
      if (
        (event.key !== "Enter" && event.key !== " ") ||
        !(event.target instanceof Element && event.target.matches(".term"))
      )
        return;
      event.preventDefault();
      toggle(event.target);
    },
    true,
  );
}
