// What a lesson's card says at a step, and in its recap.
import { selectable } from "../dialog";
import { button, h } from "../dom";
import { announce } from "../notices";
import type { LessonPlace, State } from "../state/state";
import { hasAnswer, lessonOf, screensOf, stepAt } from "./course";
import type { Lesson } from "./format";
import { inline, paragraphs, plain } from "./markup";

export function stepContent(
  state: State,
  place: LessonPlace,
  guess: (choice: number) => void,
): (HTMLElement | false)[] {
  const step = stepAt(place);
  const { fields, choices, right } = step;
  const { before, after } = screensOf(step);
  const screens = {
    before,
    after: place.revealed
      ? { scenario: state.scenario, options: state.options }
      : after,
  };
  const seen = new Set<number>();
  const prose = (name: string, text = ""): HTMLElement | false =>
    text !== "" &&
    h("div", { class: name }, ...paragraphs(text, screens, seen));
  const choice = (text: string, k: number): HTMLElement => {
    const element = button("", () => guess(k), {
      "aria-pressed": String(k === place.guess),
      "data-key": `guess.${k}`,
    });
    element.append(...inline(text, screens));
    return element;
  };
  const question =
    fields.Question &&
    h("p", { class: "ask", id: "ask" }, ...inline(fields.Question, screens));
  if (!place.revealed || !hasAnswer(step))
    return [
      prose("said", fields.Text),
      question || false,
      choices.length > 0 &&
        h(
          "div",
          { class: "actions", role: "group", "aria-labelledby": "ask" },
          ...choices.map(choice),
        ),
      prose(
        "task",
        fields.Task &&
          `**${fields.Question ? "Then find out" : "Try it"}:** ${fields.Task}`,
      ),
    ];
  const guessed = choices[place.guess ?? -1];
  const praise =
    guessed === undefined || right === undefined
      ? ""
      : place.guess === right
        ? "Right. "
        : "Not quite. ";
  const verdict =
    right !== undefined &&
    h(
      "p",
      { class: "verdict" },
      h("strong", {}, praise, ...inline(`${choices[right]}.`, screens)),
    );
  return [question || false, verdict, prose("why", fields.Explanation)];
}

/** The reader's guesses and results, as text to hand in. */
function record({ title, steps }: Lesson, place: LessonPlace): string {
  const lines = steps.flatMap((step, k) => {
    const [{ guess, note } = {}, { Question }] = [
      place.marks?.[k] ?? undefined,
      step.fields,
    ];
    const say = (text = ""): string => plain(text, screensOf(step));
    const [mine, right] = [
      step.choices[guess ?? -1],
      step.choices[step.right ?? -1],
    ];
    const verdict =
      right === undefined
        ? ""
        : mine === right
          ? " (right)"
          : ` (the answer: ${say(right)})`;
    return [
      ...(Question && step.choices.length > 0
        ? [
            `${k + 1}. ${say(Question)}`,
            `   My guess: ${mine === undefined ? "none" : say(mine)}${verdict}`,
          ]
        : []),
      ...(note ? [`${k + 1}. ${note}`] : []),
    ];
  });
  return [`Luce Explorer: ${title}`, ...lines].join("\n");
}

export function recapContent(place: LessonPlace): HTMLElement[] {
  const lesson = lessonOf(place);
  const area = selectable("Your guesses", record(lesson, place), 5);
  const copy = async (): Promise<void> =>
    navigator.clipboard.writeText(area.value);
  const blocked = (): void => {
    area.select();
    announce("The clipboard is blocked here. Copy the selected text.");
  };
  return [
    h(
      "div",
      {},
      ...paragraphs(lesson.recap, screensOf(stepAt(place)), new Set()),
    ),
    area,
    h(
      "div",
      { class: "actions" },
      button(
        "Copy my guesses",
        () => void copy().then(() => announce("Copied."), blocked),
      ),
    ),
  ];
}
