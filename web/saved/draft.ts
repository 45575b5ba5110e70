// A lesson being written: saved on every change, with a history of its own.
import type { Lesson } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import {
  allWork,
  findWork,
  isUnsaved,
  newWork,
  saveWork,
  type Work,
} from "./shelf";
import { download } from "../download";
import { toJson } from "../state/documents";
import { History, type Direction } from "../state/history";
import { forget, recall, remember } from "../storage";

/** Typing in one field is one undo step until it has rested this long. */
const PAUSE_MS = 1000;

/** How many undo steps are kept through a reload. */
const MOST_KEPT = 30;

/** The comment by which a file with a fault is known to belong in the editor. */
export const FROM_EDITOR = "// Saved from the editor of Luce Explorer.";

export const textOf = (lesson: Lesson): string =>
  solve((wasm) => wasm.writeLesson(toJson(lesson)));

/** Returns the text of the lesson that is open in this tab's editor, if one is. */
export function textInEditor(): string | undefined {
  const work = findWork(recall("editing", "tab") ?? "");
  return work && textOf(JSON.parse(work.content) as Lesson);
}

export function saveLessonFile(lesson: Lesson): void {
  download(
    "luce-lesson.txt",
    "text/plain",
    `${textOf(lesson)}${FROM_EDITOR}\n`,
  );
}

const nameOf = ({ title }: Lesson): string => title.trim() || "Untitled lesson";

/** Makes saved work of a lesson. It is kept as its parts and not as text, since it may be unfinished. */
export function workOf(
  lesson: Lesson = { title: "", recap: "", steps: [] },
): Work {
  return newWork({
    kind: "lesson",
    name: nameOf(lesson),
    content: toJson(lesson),
  });
}

/** A device may hold one lesson under the key `draft`. This moves it into the list of saved work. */
export function shelveLooseDraft(): void {
  try {
    const lesson = JSON.parse(recall("draft") ?? "") as Lesson;
    const work = workOf(lesson);
    const isBlank =
      textOf(lesson) === textOf(JSON.parse(workOf().content) as Lesson);
    const shelved = allWork().find(({ content }) => content === work.content);
    if (isBlank || !isUnsaved(shelved ?? saveWork(work))) forget("draft");
  } catch {
    // There is none, or it is no lesson.
  }
}

export class Draft {
  lesson: Lesson;
  private readonly history: History;
  private last = { field: "", at: 0 };

  constructor(private work: Work) {
    this.lesson = JSON.parse(work.content) as Lesson;
    const [past, future] = JSON.parse(
      recall(`history-${work.id}`, "tab") ?? "[[], []]",
    ) as [string[], string[]];
    this.history = new History(past, future);
    this.keepPlace();
  }

  /** The tab remembers which lesson it edits and its history, so that a reload goes on with them. */
  private keepPlace(): void {
    const key = `history-${this.work.id}`;
    const history = [this.history.past, this.history.future].map((steps) =>
      steps.slice(-MOST_KEPT),
    );
    remember("editing", this.work.id, "tab");
    if (!remember(key, JSON.stringify(history), "tab")) forget(key, "tab");
  }

  private save(content: string): void {
    this.lesson = JSON.parse(content) as Lesson;
    this.work = saveWork(this.work, { content, name: nameOf(this.lesson) });
    this.keepPlace();
  }

  /** `field` names what is typed in, so that a run of letters is one step. */
  change(lesson: Lesson, field = ""): void {
    if (lesson.steps.length < this.lesson.steps.length)
      saveWork(
        newWork({
          ...this.work,
          name: `${this.work.name}, before a step was removed`,
          deleted: true,
        }),
      );
    const isSameRun =
      field !== "" &&
      field === this.last.field &&
      performance.now() - this.last.at < PAUSE_MS;
    if (!isSameRun) this.history.past.push(this.work.content);
    this.last = { field, at: performance.now() };
    this.history.future.length = 0;
    this.save(toJson(lesson));
  }

  can(direction: Direction): boolean {
    return this.history.can(direction);
  }

  go(direction: Direction): void {
    const content = this.history.go(direction, this.work.content);
    if (content === undefined) return;
    this.last.field = "";
    this.save(content);
  }
}
