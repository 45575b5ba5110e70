// What is set aside: the reader's own document during a lesson, and which lessons they have finished.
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

export const finishedLessons = (): string[] =>
  recall("finished")?.split(" ") ?? [];

export function markFinished(id: string): void {
  remember("finished", [...new Set([...finishedLessons(), id])].join(" "));
}
