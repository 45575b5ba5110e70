// What is set aside: the reader's own document during a lesson, their place in each lesson, which lessons
// they have finished, and their marks in each.
import type { Mark } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { solve } from "../engine/solver";
import { withKeptStudents } from "../saved/games";
import { fragmentOf, stateOf } from "../state/documents";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { forget, namesKept, recall, remember } from "../storage";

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

/** The marks of this visit, in case the browser's storage is blocked. */
const unkept = new Map<string, string>();

/** Reads the keys `seen-…`, which a browser may hold. Each is a guess or nothing, a space, and a step's result. */
function marksFromSeen(name: string): string {
  const marks: Mark[] = [];
  for (const key of namesKept(`seen-${name}-`)) {
    const [, guess, note] = /^(\d{0,3}) (.*)/s.exec(recall(key) ?? "") ?? [];
    marks[Number(key.split("-").at(-1)) - 1] = {
      seen: true,
      ...(guess && { firstGuess: Number(guess) }),
      ...(note && { note }),
    };
  }
  return JSON.stringify(Array.from(marks, (mark) => mark ?? {}));
}

const marksNamed = (name: string): string =>
  unkept.get(name) ?? recall(`marks-${name}`) ?? marksFromSeen(name);

/** Returns the JSON of the marks that are kept for the present lesson. They outlast Undo, and opening the lesson anew. */
export const keptMarks = ({ lesson }: State): string | null =>
  lesson ? marksNamed(nameOf(lesson.id, lesson.text)) : null;

/** Whether the browser has refused to keep the reader's work. */
let isRefused = false;
export const isWorkUnkept = (): boolean => isRefused;

function keepMarks(name: string, marks: string): void {
  if (marks === marksNamed(name)) return;
  isRefused = !remember(`marks-${name}`, marks);
  if (isRefused) unkept.set(name, marks);
  else unkept.delete(name);
}

/** Forgets all of a lesson's marks, for a reader who shares the browser with someone. */
export const eraseMarks = (id: string, text?: string): void =>
  keepMarks(nameOf(id, text), "[]");

/** Forgets the reader's place and their unfinished steps. Where they have seen the answer, their marks stand. */
export function startAfresh(id: string, text?: string): void {
  const name = nameOf(id, text);
  const marks = JSON.parse(marksNamed(name)) as Mark[];
  const standing = marks.map((mark) =>
    mark.seen ? mark : { helped: !!mark.helped },
  );
  keepMarks(name, JSON.stringify(standing));
  forget(`place-${name}`);
}

export function keepWork(store: Store): void {
  store.watch((state, before) => {
    // A link with marks may be someone else's, so just opening it keeps nothing.
    if (!state.lesson || store.dragging || (!before.lesson && hasWork(state)))
      return;
    const name = nameOf(state.lesson.id, state.lesson.text);
    keepMarks(
      name,
      solve((wasm) => wasm.marksToKeep(store.document, marksNamed(name))),
    );
    if (hasWork(state))
      isRefused =
        !remember(`place-${name}`, fragmentOf(store.document)) ||
        unkept.has(name);
  });
}

/** Lists the authors' lessons in which the reader has work, as texts. */
export const lessonsWithWork = (): string[] =>
  namesKept("place-own-").flatMap((key) => {
    try {
      return (
        stateOf(solve((wasm) => wasm.openLink(recall(key) ?? ""))).lesson
          ?.text ?? []
      );
    } catch {
      return [];
    }
  });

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
