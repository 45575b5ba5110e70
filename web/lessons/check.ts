// The solver checks all of a lesson but its TeX, which only the typesetter can judge.
import { h } from "../dom";
import { solve } from "../engine/solver";
import { loadTypesetter } from "./tex";

/** Throws for a fault, naming its step and line. Returns notices of what was probably meant otherwise. */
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

/** For a lesson that the solver has just opened, and so has checked but for its TeX. */
export async function checkTex(text: string | undefined): Promise<void> {
  if (text?.includes("$")) await checkLesson(text);
}
