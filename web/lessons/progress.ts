// What is set aside: the reader's own document during a lesson, which lessons they have finished,
// and which steps' answers they have seen.
import type { Card, Seen } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { solve } from "../engine/solver";
import { withKeptStudents } from "../saved/games";
import { fragmentOf } from "../state/documents";
import type { Store } from "../state/store";
import { recall, remember } from "../storage";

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
