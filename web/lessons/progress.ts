// What is set aside: the reader's own document during a lesson, which lessons they have finished,
// and which steps' answers they have seen.
import type { Seen } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { solve } from "../engine/solver";
import { withKeptStudents } from "../saved/games";
import { fragmentOf } from "../state/documents";
import type { Store } from "../state/store";
import { recall, remember } from "../storage";

let own: string | undefined;

/** The document from before the lesson, also after a reload. */
export function ownDocument(): string {
  try {
    return (
      own ??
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
    if (!state.lesson) own = store.document;
    else if (own && !before.lesson) remember("own", fragmentOf(own), "tab");
  });
}

/** Finishing an unlisted lesson counts for the one that stands in its place. */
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

/** For this visit, should the browser keep nothing. */
const firstResults = new Map<string, string>();

export function seenBefore(step: string): Seen | null {
  const result = firstResults.get(step) ?? recall(`seen-${step}`);
  return result === undefined ? null : { result };
}

/** Notes that a step's answer is on screen. Only the first time counts. */
export function markSeen(step: string, result: string): void {
  if (!seenBefore(step) && !remember(`seen-${step}`, result))
    firstResults.set(step, result);
}
