// The terms of the page. Wherever one stands in running text, it opens its definition.
import { openDialog } from "./dialog";
import { h } from "./dom";

/** A term, the words that stand for it, and what it means. Longer phrases come before their parts. */
const TERMS: [name: string, words: string, meaning: string][] = [
  [
    "Principal",
    "principal",
    "The one who offers the prize and designs the contract. The principal sees who succeeds, but not how hard anyone tried.",
  ],
  [
    "Effort",
    "efforts?",
    "An agent’s probability of success, from 0 to 1. Each agent chooses its own effort, and a higher effort costs it more.",
  ],
  [
    "Marginal cost",
    "marginal costs?",
    "What a little more effort costs an agent, for each unit of effort. It is the slope c′(p) of the cost, and it equals the reward that the agent needs to choose that effort.",
  ],
  [
    "Cost",
    "^cost$",
    "An agent’s cost C says how expensive its effort is. With the usual formula, an effort of p costs Cp²/2, and a reward of R buys the effort R/C.",
  ],
  [
    "Luce contract",
    "Luce(?: contracts?)?",
    "A contract in which the agents who succeed share the whole budget by weight. It may also rank the agents in tiers, and then the highest tier with a success takes the budget. It is named after R. Duncan Luce’s model of choice.",
  ],
  [
    "Reserve",
    "reserve(?: weight)?",
    "A weight, r, with which the principal joins the winners and keeps part of the budget. For example, if a lone winner and the reserve both have the weight 1, the principal keeps half. The paper’s contracts keep nothing.",
  ],
  [
    "Price of pay",
    "price of pay|net value",
    "How much the principal minds paying, α. The net value is the value of the successes minus α times the expected pay. Set α to 1 if your values are amounts of money. The paper has α = 0.",
  ],
  [
    "Tier",
    "tiers?|priority",
    "Agents can be ranked in tiers of priority. An agent in a lower tier is paid only if everyone in the higher tiers fails.",
  ],
  [
    "Weighted contract",
    "weighted",
    "A Luce contract with a single tier, so that weights alone divide the budget.",
  ],
  [
    "Weight",
    "weights?",
    "Winners share the budget in proportion to their weights, λ. With weights of 3 and 1, two winners get 75% and 25%.",
  ],
  [
    "Line of equal value",
    "equal value(?!s)",
    "A line through all the efforts that are worth as much to the principal as the equilibrium is.",
  ],
  [
    "Value",
    "values?",
    "What a success is worth to the principal. One agent’s success is worth w, and V is the expected value of all the successes together.",
  ],
  [
    "Best response",
    "best responses?",
    "The effort that gives an agent its highest expected payoff, given the contract and the other agents’ efforts.",
  ],
  [
    "Equilibrium",
    "equilibri(?:um|a)",
    "A set of efforts in which each agent’s effort is its best response to the others, so that nobody wants to change.",
  ],
  [
    "Stable",
    "(?:un)?stable",
    "Suppose that the agents keep moving toward their best responses. An equilibrium is stable if they come back to it after a small push, and unstable if they do not.",
  ],
  [
    "Implementable",
    "implement(?:able|s)",
    "Efforts are implementable if some contract gets the agents to choose them, without ever paying more than the budget.",
  ],
  [
    "Maximal frontier",
    "(?:maximal )?frontier",
    "The outer edge of the implementable efforts. On it, a contract can get more effort from one agent only by getting less from another.",
  ],
  [
    "Optimum",
    "optim(?:um|al)",
    "The contract that gives the principal the highest value, together with the efforts that it gets.",
  ],
  ["Payoff", "payoffs?", "What an agent is paid, minus what its effort costs."],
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
    "How much more the principal could pay for success, on average, than the efforts p need. It is 0 when the winners always get the whole budget.",
  ],
  [
    "Small budget",
    "small budget",
    "A budget so small that even all of it would not make any agent sure to succeed. The paper assumes such a budget.",
  ],
  [
    "Mean-preserving spread",
    "mean-preserving spreads?",
    "One random payment is a mean-preserving spread of another if it has the same average but extra randomness, so that it is riskier.",
  ],
];

const PATTERN = new RegExp(
  `(?<![\\p{L}-])(?:${TERMS.map(([, words]) => `(${words})`).join("|")})(?![\\p{L}-])`,
  "giu",
);

/** A piece of text, with the index of its term if it is one. */
type Piece = [text: string, term?: number];

/** Splits a text into plain pieces and terms. Only a term's first mention is marked, and none that is in `skip`. */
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

/** Sets an element's text, and marks its terms. If only numbers have changed, the nodes are kept. */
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
    const [leaf, next] = [node.firstChild ?? node, pieces[k]?.[0] ?? ""];
    if (leaf.textContent !== next) leaf.textContent = next;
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
