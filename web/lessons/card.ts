// The body of a lesson's card: a step, its answer, or the recap.
import type { Card, Span } from "../../build/wasm/luce.js";
import { button, h } from "../dom";
import { copyText } from "../notices";
import { blocksOf, inline } from "./markup";

/** A record of more lines than this waits in a fold, so that the recap stays in sight. */
const SHORT = 3;

/** Beside a poster the record `isMinor`, and it waits in the fold with its button. */
function handIn(record: string, isMinor: boolean): HTMLElement[] {
  const lines = h("p", { class: "record" }, record);
  const fold = h(
    "details",
    { open: !isMinor && record.split("\n").length <= SHORT },
    h("summary", {}, "For homework: your answers"),
    lines,
  );
  const actions = h(
    "div",
    { class: "actions" },
    button("Copy my work", () => void copyText(record, lines)),
  );
  if (isMinor) fold.append(actions);
  return isMinor ? [fold] : [fold, actions];
}

/** The words that a recap shows large. */
export const posterOf = ({ poster }: Card): HTMLElement =>
  h("div", {}, ...poster.map((spans) => h("p", {}, ...inline(spans))));

/** Returns the words that scroll, and the task, which stays in sight. */
export function cardWords(
  card: Card,
  guess: (choice: number) => void,
  follow: (link: string) => void,
): { body: HTMLElement[]; task: HTMLElement[] } {
  // A game defines its own few terms, and definitions would bring in the symbols that it avoids.
  const seen =
    card.isGame || card.poster.length > 0 ? undefined : new Set<number>();
  const prose = (name: string, paragraphs: Span[][]): HTMLElement | false =>
    paragraphs.length > 0 &&
    h("div", { class: `prose ${name}` }, ...blocksOf(paragraphs, seen));
  const choice = (spans: Span[], index: number): HTMLElement => {
    const element = button("", () => guess(index), {
      "aria-pressed": String(index === card.guess),
      "data-key": `guess.${index}`,
    });
    element.append(...inline(spans));
    return element;
  };
  const { question, choices, verdict, record, why } = card;
  const asked = [
    question.length > 0 &&
      h("p", { class: "ask", id: "ask" }, ...inline(question)),
    choices.length > 0 &&
      h(
        "div",
        {
          class: "actions choices-offered",
          role: "group",
          "aria-labelledby": "ask",
        },
        ...choices.map(choice),
      ),
  ];
  // In a game without a task, the question is what the reader works on.
  const isQuestionTheTask = card.isGame && card.task.length === 0;
  const body = [
    h("h2", {}, card.heading),
    prose("said", card.text),
    ...(isQuestionTheTask ? [] : asked),
    prose("remark", card.remark),
    prose("hint", card.hint),
    verdict.length > 0 &&
      h("p", { class: "verdict" }, h("strong", {}, ...inline(verdict))),
    prose("why", card.explanation),
    !!why &&
      h(
        "p",
        { class: "further" },
        button("Why? Take a short lesson, and come back", () => follow(why), {
          class: "link",
        }),
      ),
    // A record of one line is only its title.
    ...(record?.includes("\n") ? handIn(record, card.poster.length > 0) : []),
  ];
  const task = isQuestionTheTask ? asked : [prose("task", card.task)];
  return {
    body: body.filter((part) => part !== false),
    task: task.filter((part) => part !== false),
  };
}
