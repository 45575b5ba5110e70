// The solver checks all of a lesson but its TeX, which only the typesetter can judge.
import { h } from "../dom";
import { solve } from "../engine/solver";
import { loadTypesetter } from "./tex";

/** Checks a lesson, and throws an error that names the step and line of a fault. Returns warnings of likely mistakes. */
export async function checkLesson(text: string): Promise<string[]> {
  const { notices, formulas } = solve((wasm) => wasm.checkLesson(text));
  if (formulas.length === 0) return notices;
  // Without the typesetter, the TeX is shown as it was written.
  const typeset = await loadTypesetter().catch(() => undefined);
  for (const { source, place } of formulas)
    try {
      typeset?.(source, h("span", { class: "displayed" }));
    } catch (cause) {
      const reason = (cause as Error).message
        .replace(/^.*?:/, "")
        .slice(0, 120);
      throw new Error(
        `${place}the TeX “${source.slice(0, 40)}” cannot be typeset:${reason}`,
        { cause },
      );
    }
  return notices;
}

/** Checks only a lesson's TeX. The solver checked the rest when it opened the lesson. */
export async function checkTex(text: string | undefined): Promise<void> {
  if (text?.includes("$")) await checkLesson(text);
}

/** The editor's names for the keys that it does not show under their own. */
const FIELDS: [RegExp, string][] = [
  [/^Step$/i, "its heading"],
  [/^(Choice|Right)$/i, "Choices"],
  [/^Remark$/i, "Remarks"],
  [/^Hint$/i, "Hints"],
  [/^Meter$/i, "Words on the meter"],
  [/^Why$/i, "Our lesson that explains the answer"],
  [/^Then /i, "the screen of its answer"],
  [
    /^(View|Scenario|Costs|Set|Options|Show|Controls)$/i,
    "the screen at its start",
  ],
];

/** Rewrites a message about a line of a lesson's `text`, so that it names the editor's field. */
export function namingField(message: string, text: string): string {
  return message.replace(
    /^(?:(Step \d+), line|Line) (\d+):/,
    (_, step: string | undefined, line: string) => {
      const keys = text
        .split("\n", Number(line))
        .flatMap((own) => /^(\w[\w ]*):/.exec(own)?.[1] ?? []);
      const key = keys.at(-1) ?? "Title";
      const field = FIELDS.find(([pattern]) => pattern.test(key))?.[1] ?? key;
      return step && !/^(Recap|Poster)$/.test(key)
        ? `${step}, ${field}:`
        : `${field}:`;
    },
  );
}
