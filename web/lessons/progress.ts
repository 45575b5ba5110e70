// What is set aside: the reader's own document during a lesson, which lessons they have finished,
// and which scored steps' answers they have seen.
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

/** Lessons that a browser may have stored as finished under an earlier id. */
const RENAMED: Partial<Record<string, string>> = {
  spending: "money",
  frontier: "priority",
};

export const finishedLessons = (): string[] =>
  recall("finished")
    ?.split(" ")
    .map((id) => RENAMED[id] ?? id) ?? [];

export function markFinished(id: string): void {
  remember("finished", [...new Set([...finishedLessons(), id])].join(" "));
}

export const hasSeen = (step: string): boolean => !!recall(`seen-${step}`);

export function markSeen(step: string): void {
  remember(`seen-${step}`, "yes");
}
