// The lesson format as text: lines of "Key: value", in steps. docs/teaching.md describes it.

export const FORMAT = "Luce lesson";
const VERSION = 1;

const MOST_CHARACTERS = 1_000_000;
const MOST_STEPS = 100;

/** The keys of a step that come at most once, in the order in which they are written. */
const KEYS = [
  "View",
  "Scenario",
  "Costs",
  "Set",
  "Options",
  "Show",
  "Controls",
  "Text",
  "Question",
  "Task",
  "Done",
  "Then scenario",
  "Then set",
  "Then options",
  "Then show",
  "Explanation",
  "Record",
] as const;

export type Key = (typeof KEYS)[number];

export interface Step {
  title: string;
  fields: Partial<Record<Key, string>>;
  choices: string[];
  /** The index of the right choice, if one is. */
  right?: number;
  /** The line on which each part starts, for messages. */
  lines?: Partial<Record<Key | "Step" | "Choice", number>>;
}

export interface Lesson {
  title: string;
  recap: string;
  steps: Step[];
  recapLine?: number;
}

/** A fault with its place. `step` counts from 1, and is 0 before the first. */
export function fault(
  step: number,
  line: number | undefined,
  cause: string,
): Error {
  return new Error(
    `${step > 0 ? `Step ${step}, line` : "Line"} ${line ?? 1}: ${cause}`,
  );
}

export const isLesson = (text: string): boolean =>
  text.trimStart().toLowerCase().startsWith(FORMAT.toLowerCase());

/** Each "Key: value" with its line. An indented line continues the one before. */
function entries(
  lines: string[],
): { key: string; value: string; line: number }[] {
  const found: ReturnType<typeof entries> = [];
  let gap = "";
  lines.forEach((text, k) => {
    const last = found.at(-1);
    if (text.trim() === "") gap = "\n";
    else if (/^\s/.test(text) && last) last.value += `\n${gap}${text.trim()}`;
    else if (!text.startsWith("//")) {
      const colon = text.includes(":") ? text.indexOf(":") : text.length;
      found.push({
        key: text.slice(0, colon).trim(),
        value: text.slice(colon + 1).trim(),
        line: k + 1,
      });
    }
    if (text.trim() !== "") gap = "";
  });
  return found.map((entry) => ({ ...entry, value: entry.value.trim() }));
}

/** Reads the parts of a lesson. What they say is checked by `checkLesson`. */
export function parseLesson(text: string): Lesson {
  if (text.length > MOST_CHARACTERS)
    throw new Error(
      "The lesson is longer than the limit of 1,000,000 characters",
    );
  const [head, ...rest] = entries(
    text.replace(/^\ufeff/, "").split(/\r\n|\r|\n/),
  );
  const version = new RegExp(`^${FORMAT} (\\d+)$`, "i").exec(
    head?.key ?? "",
  )?.[1];
  if (Number(version) > VERSION)
    throw new Error("The lesson was made by a later release of Luce Explorer");
  if (Number(version) !== VERSION)
    throw fault(0, head?.line, `a lesson starts with “${FORMAT} ${VERSION}”`);
  const lesson: Lesson = { title: "", recap: "", steps: [] };
  const last = rest.pop();
  for (const { key, value, line } of rest) {
    const [step, is] = [
      lesson.steps.at(-1),
      (name: string): boolean => name.toLowerCase() === key.toLowerCase(),
    ];
    const refuse = (cause: string): never => {
      throw fault(lesson.steps.length, line, cause);
    };
    const known = KEYS.find(is);
    if (is("Step")) {
      if (
        lesson.steps.push({
          title: value,
          fields: {},
          choices: [],
          lines: { Step: line },
        }) > MOST_STEPS
      )
        refuse(`a lesson may have at most ${MOST_STEPS} steps`);
    } else if (is("Title") && !step) lesson.title = value;
    else if (is("Recap"))
      Object.assign(lesson, { recap: value, recapLine: line });
    else if (step && (is("Choice") || is("Right"))) {
      if (is("Right"))
        step.right =
          step.right === undefined
            ? step.choices.length
            : refuse("only one choice can be right");
      if (step.choices.push(value) > 12)
        refuse("a question may have at most 12 choices");
      step.lines = { Choice: line, ...step.lines };
    } else if (step && known) {
      step.fields[known] =
        known in step.fields ? refuse(`“${known}” is given twice`) : value;
      step.lines = { ...step.lines, [known]: line };
    } else
      refuse(
        `“${key.slice(0, 40)}” is not a key here. The keys are ${step ? ["Step", "Choice", "Right", ...KEYS].join(", ") : "Title, Recap and Step"}. Indent a line that continues the one before`,
      );
  }
  if (last?.key.toLowerCase() !== "end")
    throw fault(
      lesson.steps.length,
      last?.line,
      "the lesson is cut off: its last line must be “End”",
    );
  if (lesson.steps.length === 0)
    throw fault(0, last.line, "a lesson needs at least one step");
  return lesson;
}

export function writeLesson({ title, recap, steps }: Lesson): string {
  const line = (key: string, value = ""): string[] =>
    value.trim() === ""
      ? []
      : [`${key}: ${value.trim().replace(/\r?\n(?=.)/g, "\n  ")}`];
  const written = steps.map((step) => {
    const choices = step.choices.flatMap((choice, k) =>
      line(k === step.right ? "Right" : "Choice", choice),
    );
    const fields = KEYS.flatMap((key) => [
      ...line(key, step.fields[key]),
      ...(key === "Question" ? choices : []),
    ]);
    return [line("Step", step.title)[0] ?? "Step:", ...fields].join("\n");
  });
  return `${[[`${FORMAT} ${VERSION}`, ...line("Title", title)].join("\n"), ...written, [...line("Recap", recap), "End"].join("\n")].join("\n\n")}\n`;
}
