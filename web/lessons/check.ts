// Checking all of a lesson before any of it is shown, so that a fault names its step and line.
import { h, messageOf } from "../dom";
import { fault, parseLesson, type Key, type Lesson } from "./format";
import { spansOf } from "./markup";
import { readQuote } from "./quotes";
import { screenAfter, screenBefore, type Guard } from "./screens";
import { readCondition } from "./task";
import { loadTypesetter } from "./tex";

const PROSE: Key[] = ["Text", "Question", "Task", "Explanation", "Record"];
const MOST_PROSE = 5000;
const MOST_QUOTES = 30;

export async function checkLesson(text: string): Promise<Lesson> {
  const lesson = parseLesson(text);
  const formulas: [source: string, step: number, line: number | undefined][] =
    [];
  const within = <T>(
    step: number,
    line: number | undefined,
    job: () => T,
  ): T => {
    try {
      return job();
    } catch (error) {
      throw fault(step, line, messageOf(error));
    }
  };
  const read = (
    prose: string,
    step: number,
    line: number | undefined,
    agents: number,
  ): void =>
    within(step, line, () => {
      if (prose.length > MOST_PROSE)
        throw new Error("a text may have at most 5,000 characters");
      const spans = spansOf(prose);
      const quotes = spans
        .filter(({ kind }) => kind === "quote")
        .map(({ source }) => readQuote(source));
      if (quotes.length > MOST_QUOTES)
        throw new Error(`a text may quote at most ${MOST_QUOTES} numbers`);
      const stray = quotes.find(({ agent }) => agent >= agents);
      if (stray)
        throw new Error(
          `{${stray.name.replace("#", String(stray.agent + 1))}} is of an agent who is not among the ${agents}`,
        );
      for (const { kind, source } of spans)
        if (kind === "tex") formulas.push([source, step, line]);
    });
  let agents = 0;
  for (const [k, step] of lesson.steps.entries()) {
    const guard: Guard = (key, job) =>
      within(k + 1, step.lines?.[key] ?? step.lines?.Step, job);
    const before = screenBefore(step, guard);
    agents = Math.max(
      before.scenario.agents.length,
      screenAfter(step, before, false, guard).scenario.agents.length,
    );
    for (const key of PROSE)
      read(step.fields[key] ?? "", k + 1, step.lines?.[key], agents);
    for (const choice of step.choices)
      read(choice, k + 1, step.lines?.Choice, agents);
    if (step.fields.Done !== undefined)
      guard("Done", () => readCondition(step.fields.Done ?? ""));
    if (step.choices.length > 0 && !step.fields.Question)
      throw fault(k + 1, step.lines?.Choice, "choices need a question");
    // A long lesson must not freeze the page while it is checked.
    if (k % 10 === 9) await new Promise((resume) => setTimeout(resume));
  }
  read(lesson.recap, 0, lesson.recapLine, agents);
  // Without the typesetter, the TeX is shown as it was written.
  const typeset =
    formulas.length > 0
      ? await loadTypesetter().catch(() => undefined)
      : undefined;
  for (const [source, step, line] of formulas)
    within(step, line, () => {
      try {
        typeset?.(source, h("span"));
      } catch (error) {
        throw new Error(
          `the TeX “${source.slice(0, 40)}” cannot be typeset:${String(
            (error as Error).message,
          )
            .replace(/^.*?:/, "")
            .slice(0, 120)}`,
          { cause: error },
        );
      }
    });
  return lesson;
}
