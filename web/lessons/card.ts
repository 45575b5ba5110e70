// The body of a lesson's card: a step, its answer, or the recap.
import type { Card, Span } from "../../build/wasm/luce.js";
import { button, h } from "../dom";
import { announce } from "../notices";
import { blocksOf, inline } from "./markup";

/** A record of more lines than this waits in a fold, so that the recap stays in sight. */
const SHORT = 3;

function handIn(record: string): HTMLElement[] {
  const lines = h("p", { class: "record" }, record);
  const fold = h(
    "details",
    { open: record.split("\n").length <= SHORT },
    h("summary", {}, "Your guesses, to hand in"),
    lines,
  );
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(record);
      announce("Copied.");
    } catch {
      fold.open = true;
      getSelection()?.selectAllChildren(lines);
      announce("The clipboard is blocked here. Copy the selected text.");
    }
  };
  return [
    fold,
    h(
      "div",
      { class: "actions" },
      button("Copy my guesses", () => void copy()),
    ),
  ];
}

export function cardBody(
  card: Card,
  guess: (choice: number) => void,
): HTMLElement {
  const seen = new Set<number>();
  const prose = (name: string, paragraphs: Span[][]): HTMLElement | false =>
    paragraphs.length > 0 &&
    h("div", { class: name }, ...blocksOf(paragraphs, seen));
  const choice = (spans: Span[], index: number): HTMLElement => {
    const element = button("", () => guess(index), {
      "aria-pressed": String(index === card.guess),
      "data-key": `guess.${index}`,
    });
    element.append(...inline(spans));
    return element;
  };
  const { question, choices, verdict, record } = card;
  return h(
    "div",
    { class: "lesson-body", tabindex: 0 },
    h("h2", {}, card.heading),
    prose("said", card.text),
    question.length > 0 &&
      h("p", { class: "ask", id: "ask" }, ...inline(question)),
    choices.length > 0 &&
      h(
        "div",
        { class: "actions", role: "group", "aria-labelledby": "ask" },
        ...choices.map(choice),
      ),
    prose("task", card.task),
    verdict.length > 0 &&
      h("p", { class: "verdict" }, h("strong", {}, ...inline(verdict))),
    prose("why", card.explanation),
    ...(record === null ? [] : handIn(record)),
  );
}
