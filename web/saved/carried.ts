// Lessons that came with the page: in its link, or within the offline file.
import { solve } from "../engine/solver";
import { allWork } from "./shelf";
import type { Lesson } from "../../build/wasm/luce.js";
import { textOf } from "./draft";

const carried = new Set<string>(
  JSON.parse(
    document.querySelector<HTMLMetaElement>('meta[name="luce-lessons"]')
      ?.content || "[]",
  ) as string[],
);

/** Keeps a lesson in the list after the reader has left it. */
export function carry(text: string | undefined): void {
  if (text !== undefined) carried.add(text);
}

export const carriedLessons = (): string[] => [...carried];

/** The saved lessons that have no fault, as texts. */
export function finishedDrafts(): string[] {
  const drafts = allWork().filter(
    ({ kind, deleted }) => kind === "lesson" && !deleted,
  );
  return drafts.flatMap(({ content }) => {
    try {
      const text = textOf(JSON.parse(content) as Lesson);
      solve((wasm) => wasm.checkLesson(text));
      return [text];
    } catch {
      return [];
    }
  });
}
