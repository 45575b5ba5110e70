// Writing a lesson on the page: set up the screen, add it as a step, and type the words.
import type { Lesson, Step } from "../../build/wasm/luce.js";
import { button, byId, h, historyKey, messageOf, refill } from "../dom";
import { solve } from "../engine/solver";
import { showAlert } from "../notices";
import { findWork, type Work } from "../saved/shelf";
import { framed } from "../download";
import { showShare } from "../share/share";
import { edited, toJson } from "../state/documents";
import type { Store } from "../state/store";
import { forget, recall } from "../storage";
import { checkLesson, namingField } from "./check";
import { Draft, saveLessonFile, textOf } from "../saved/draft";
import { labelled, stepFields } from "./fields";
import { startLesson } from "./player";

const HINT =
  "Set up the screen as your students should see it, and press “Add as a step”. To hide parts of it first, use More → Show. In your text, *stars* give emphasis and $dollar signs$ give TeX. Write {p1} to quote agent 1’s effort at the start of the step, and {p1 after} for its effort after the task. In the Target and Risk views, quote {target1} instead.";

class Editor {
  private readonly panel = byId("editor");
  private readonly slot = h("div", { class: "message" });
  private readonly history = {
    undo: this.action("Undo", "undo", () => this.go("undo"), {
      class: "quiet",
      "aria-label": "Undo in the lesson",
    }),
    redo: this.action("Redo", "redo", () => this.go("redo"), {
      class: "quiet",
      "aria-label": "Redo in the lesson",
    }),
  };
  /** The index of the step whose fields are shown. */
  private open = -1;

  constructor(
    private readonly store: Store,
    private readonly draft: Draft,
  ) {
    this.panel.onkeydown = (event): void => {
      const direction = historyKey(event);
      if (!direction) return;
      event.preventDefault();
      event.stopPropagation();
      this.go(direction);
    };
  }

  private get steps(): Step[] {
    return this.draft.lesson.steps;
  }

  private change(part: Partial<Lesson>, field = ""): void {
    this.draft.change({ ...this.draft.lesson, ...part }, field);
    this.showHistory();
  }

  private rearrange(steps: Step[], open: number, focus?: string): void {
    this.change({ steps });
    this.open = open;
    this.show();
    if (focus)
      this.panel.querySelector<HTMLElement>(`[data-key="${focus}"]`)?.focus();
  }

  private go(direction: "undo" | "redo"): void {
    const before = this.steps.map((step) => toJson(step));
    this.draft.go(direction);
    // A change within a step is shown.
    const changed = this.steps.findIndex(
      (step, k) => toJson(step) !== before[k],
    );
    if (changed >= 0)
      this.open = this.steps.length === before.length ? changed : -1;
    this.show();
  }

  private showHistory(): void {
    for (const direction of ["undo", "redo"] as const)
      this.history[direction].disabled = !this.draft.can(direction);
  }

  complain(error: unknown): void {
    this.slot.replaceChildren(h("p", { role: "alert" }, messageOf(error)));
    // In a frame, this would also scroll the course page around it.
    if (!framed) this.slot.scrollIntoView({ block: "nearest" });
  }

  /** A button whose failure is shown in the editor. */
  private action(
    label: string,
    key: string,
    job: () => unknown,
    more = {},
  ): HTMLButtonElement {
    const run = async (): Promise<void> => {
      this.slot.replaceChildren();
      await job();
    };
    return button(
      label,
      () => void run().catch((error: unknown) => this.complain(error)),
      { "data-key": key, ...more },
    );
  }

  /** The step with what is on screen as its start or its answer. */
  private captured(step: Step, isAnswer: boolean): Step {
    return solve((wasm) =>
      wasm.captureStep(toJson(step), this.store.document, isAnswer),
    );
  }

  private fields(k: number): HTMLElement {
    const { store } = this;
    const step = (): Step => this.steps[k]!;
    const replace = (next: Step): void =>
      this.rearrange(this.steps.with(k, next), k);
    const visit = (isAnswer: boolean): void =>
      store.set(
        solve((wasm) =>
          wasm.visitStep(toJson(step()), store.document, isAnswer),
        ),
      );
    const withoutAnswer = (): Step | null =>
      solve((wasm) => wasm.withoutAnswer(toJson(step())));
    const small = (label: string, key: string, job: () => void): HTMLElement =>
      this.action(label, key, job, { class: "small" });
    const screens = [
      small("Go to its start", "visit", () => visit(false)),
      small("Capture the screen as its start", "start", () =>
        replace(this.captured(step(), false)),
      ),
      small("Capture the screen as its answer", "answer", () =>
        replace(this.captured(step(), true)),
      ),
    ];
    if (withoutAnswer())
      screens.push(
        small("Go to its answer", "visit.answer", () => visit(true)),
        small("Drop its answer", "drop", () =>
          replace(withoutAnswer() ?? step()),
        ),
      );
    const words = stepFields(step, (part, field) =>
      this.change(
        { steps: this.steps.with(k, { ...step(), ...part }) },
        field && `${k}.${field}`,
      ),
    );
    return h(
      "div",
      { class: "fields" },
      ...words,
      h("div", { class: "actions" }, ...screens),
    );
  }

  private item({ title }: Step, k: number): HTMLElement {
    const move = (label: string, sign: string, to: number): HTMLElement => {
      const swap = (): void =>
        this.rearrange(
          this.steps.with(k, this.steps[to]!).with(to, this.steps[k]!),
          -1,
          `step.${to}`,
        );
      return this.action(sign, `${label}.${k}`, swap, {
        class: "icon",
        "aria-label": `Move step ${k + 1} ${label}`,
        disabled: !this.steps[to],
      });
    };
    const toggle = (): void => {
      this.open = this.open === k ? -1 : k;
      this.show();
    };
    const remove = (): void =>
      this.rearrange(
        this.steps.filter((_, i) => i !== k),
        -1,
        "undo",
      );
    const head = h(
      "div",
      { class: "step-head" },
      this.action(
        `Step ${k + 1}${title && `: ${title}`}`,
        `step.${k}`,
        toggle,
        { class: "quiet fold", "aria-expanded": String(this.open === k) },
      ),
      move("up", "↑", k - 1),
      move("down", "↓", k + 1),
      this.action("×", `remove.${k}`, remove, {
        class: "icon",
        "aria-label": `Remove step ${k + 1}`,
      }),
    );
    return h("li", {}, head, this.open === k && this.fields(k));
  }

  /** The lesson's text, once it has passed the checks. */
  private async checked(): Promise<string> {
    const text = textOf(this.draft.lesson);
    const notices = await checkLesson(text).catch((cause: unknown) => {
      throw new Error(namingField(messageOf(cause), text), { cause });
    });
    this.slot.replaceChildren(
      ...notices.map((notice) =>
        h("p", { role: "status" }, namingField(notice, text)),
      ),
    );
    return text;
  }

  private close(): void {
    this.panel.hidden = true;
    forget("editing", "tab");
    byId("lessons").focus();
  }

  show(): void {
    const { store } = this;
    const { title, question, recap, poster } = this.draft.lesson;
    const add = (): void => {
      const step = this.captured({ title: "", fields: {}, choices: [] }, false);
      this.rearrange([...this.steps, step], this.steps.length, "heading");
    };
    const share = async (): Promise<void> => {
      const move = {
        kind: "open",
        id: "own",
        text: await this.checked(),
      } as const;
      showShare(edited(store.document, { edit: "lesson", move }));
    };
    const tryIt = async (): Promise<void> => {
      startLesson(store, "own", await this.checked());
      // The lesson now covers the editor and its warnings.
      const warnings = [...this.slot.children].map((one) => one.textContent);
      if (warnings.length > 0)
        showAlert(warnings.join(" "), "The lesson opened, but check it. ");
    };
    const save = async (): Promise<void> => {
      saveLessonFile(this.draft.lesson);
      // An unfinished lesson can be saved too, so only warnings are shown here, and no faults.
      await this.checked().catch(() => undefined);
    };
    const close = this.action("Close", "close", () => this.close(), {
      class: "quiet",
      "aria-label": "Close the editor",
    });
    this.panel.hidden = false;
    this.showHistory();
    refill(this.panel, [
      h(
        "div",
        { class: "lesson-head" },
        h("h2", {}, "Your lesson"),
        h("div", {}, this.history.undo, this.history.redo, close),
      ),
      h("p", { class: "hint" }, HINT),
      labelled("Title", "title", title, 1, (typed) =>
        this.change({ title: typed }, "title"),
      ),
      labelled(
        "The question that it answers",
        "question",
        question ?? "",
        1,
        (typed) => this.change({ question: typed }, "question"),
      ),
      h("ol", {}, ...this.steps.map((step, k) => this.item(step, k))),
      h(
        "div",
        { class: "actions" },
        this.action("Add as a step", "add.step", add, { class: "primary" }),
      ),
      labelled("Recap", "recap", recap, 2, (typed) =>
        this.change({ recap: typed }, "recap"),
      ),
      labelled(
        "Poster, shown large beside the recap",
        "poster",
        poster ?? "",
        2,
        (typed) => this.change({ poster: typed }, "poster"),
      ),
      this.slot,
      h(
        "div",
        { class: "actions" },
        this.action("Try it", "try", tryIt),
        this.action("Share it", "share", share),
        this.action("Save as a file", "save", save),
      ),
    ]);
  }
}

/** Opens a lesson in place of the one that is being edited, with its `fault` if it is known to have one. */
export function openEditor(store: Store, work: Work, fault?: unknown): void {
  if (store.state.lesson)
    store.edit({ edit: "lesson", move: { kind: "close" } });
  const editor = new Editor(store, new Draft(work));
  editor.show();
  byId("editor").focus();
  if (fault) editor.complain(fault);
}

/** After a reload, goes on with the lesson that this tab was editing. */
export function resumeEditing(store: Store): void {
  const work = findWork(recall("editing", "tab") ?? "");
  if (work && store.state.mode !== "embed")
    new Editor(store, new Draft(work)).show();
}
