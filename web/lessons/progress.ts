// What is set aside: the reader's own document during a lesson, their place in each lesson, which lessons
// they have finished, and which steps' answers they have seen.
import type { Card, Seen } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { solve } from "../engine/solver";
import { withKeptStudents } from "../saved/games";
import { fragmentOf, stateOf } from "../state/documents";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { forget, recall, remember } from "../storage";

let readersDocument: string | undefined;

/** The document from before the lesson, also after a reload. */
export function ownDocument(): string {
  try {
    return (
      readersDocument ??
      withKeptStudents(
        solve((wasm) => wasm.openLink(recall("own", "tab") ?? "")),
      )
    );
  } catch {
    return MODEL.firstVisit;
  }
}

export function keepOwnDocument(store: Store): void {
  store.watch((state, before) => {
    if (!state.lesson) readersDocument = store.document;
    else if (readersDocument && !before.lesson)
      remember("own", fragmentOf(readersDocument), "tab");
  });
}

/** The name under which the browser keeps the reader's work in a lesson. An author's lesson goes by its text. */
const nameOf = (id: string, text?: string): string =>
  solve((wasm) => wasm.lessonName(id, text));

/** Whether the reader has done anything in this lesson. Opening it at some step does not count. */
export const hasWork = ({ lesson }: State): boolean =>
  !!lesson?.marks || !!lesson?.attempts?.count;

/** Returns the screen on which the reader last worked in a lesson. */
export function keptPlace(
  id: string,
  text?: string,
): { document: string; step: number } | undefined {
  try {
    const link = recall(`place-${nameOf(id, text)}`);
    const document = link && solve((wasm) => wasm.openLink(link));
    return document
      ? { document, step: stateOf(document).lesson?.step ?? 1 }
      : undefined;
  } catch {
    return undefined;
  }
}

export function forgetPlace(id: string, text?: string): void {
  forget(`place-${nameOf(id, text)}`);
}

export function keepPlaces(store: Store): void {
  store.watch((state, before) => {
    if (!state.lesson || !before.lesson || store.dragging || !hasWork(state))
      return;
    remember(
      `place-${nameOf(state.lesson.id, state.lesson.text)}`,
      fragmentOf(store.document),
    );
  });
}

/** The lesson from which the reader followed a link "Why?", and to which they can go back. */
export const detour = {
  begin: (from: string): void =>
    void remember("detour", fragmentOf(from), "tab"),
  end: (): void => forget("detour", "tab"),
  origin(): string | undefined {
    const link = recall("detour", "tab");
    return link && solve((wasm) => wasm.openLink(link));
  },
};

/**
 * Finishing an unlisted lesson counts for the one that stands in its place. `three` and `failure`
 * count for none, because the lessons that replace them teach much more.
 */
const REPLACED: Partial<Record<string, string>> = {
  spending: "money",
  frontier: "priority",
};

export const finishedLessons = (): string[] =>
  recall("finished")
    ?.split(" ")
    .map((id) => REPLACED[id] ?? id) ?? [];

export function markFinished(id: string): void {
  remember("finished", [...new Set([...finishedLessons(), id])].join(" "));
}

/** The answers seen in this visit, in case the browser's storage is blocked. */
const unkept = new Map<string, Seen>();

export function seenBefore(step: string): Seen | null {
  const kept = recall(`seen-${step}`);
  if (kept === undefined) return unkept.get(step) ?? null;
  // The guess, or nothing, then a space and the result.
  const [, guess, result = ""] = /^(\d{0,3}) (.*)/s.exec(kept) ?? [];
  return { guess: guess ? Number(guess) : null, result };
}

/** Notes that a step's answer is on screen. Only the first time counts. */
export function markSeen(key: string, { guess, result }: Card): void {
  if (!seenBefore(key) && !remember(`seen-${key}`, `${guess ?? ""} ${result}`))
    unkept.set(key, { guess, result });
}
