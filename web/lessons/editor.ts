// Writing a lesson on the page: set up the screen, add it as a step, and type the words.
import type { Key, Lesson, Step } from "../../build/wasm/luce.js";
import { button, byId, h, messageOf, refill } from "../dom";
import { solve } from "../engine/solver";
import { download } from "../share/download";
import { showShare } from "../share/share";
import { edited, toJson } from "../state/documents";
import type { Store } from "../state/store";
import { recall, remember } from "../storage";
import { checkLesson } from "./check";
import { startLesson } from "./player";

let draft: Lesson | undefined;

const emptyLesson = (): Lesson => ({ title: "", recap: "", steps: [] });

const textOf = (lesson: Lesson): string =>
  solve((wasm) => wasm.writeLesson(toJson(lesson)));

/** A draft is kept as its parts and not as text, since it may be unfinished. */
function loadDraft(): Lesson {
  try {
    const kept = JSON.parse(recall("draft") ?? "") as Lesson;
    textOf(kept);
    return kept;
  } catch {
    return emptyLesson();
  }
}

function labelled(
  label: string,
  key: string,
  value: string,
  rows: number,
  take: (value: string) => void,
): HTMLElement {
  const input =
    rows === 1
      ? h("input", { value, autocomplete: "off" })
      : h("textarea", { rows }, value);
  input.dataset["key"] = key;
  input.addEventListener("input", () => take(input.value));
  return h("label", {}, label, input);
}

class Editor {
  private readonly panel = byId("editor");
  private readonly slot = h("div", { class: "message" });
  /** The index of the step whose fields are shown. */
  private open = -1;
  /** The draft before the last change that threw something away. */
  private earlier: Lesson | undefined;

  constructor(
    private readonly store: Store,
    private lesson: Lesson,
  ) {}

  keep(lesson: Lesson): void {
    draft = this.lesson = lesson;
    if (!remember("draft", toJson(lesson)))
      this.slot.replaceChildren(
        h(
          "p",
          {},
          "This browser keeps no draft here. Save the lesson as a file before you leave.",
        ),
      );
  }

  private restructure(lesson: Lesson, open: number, destructive = false): void {
    [this.earlier, this.open] = [destructive ? this.lesson : undefined, open];
    this.keep(lesson);
    this.show();
  }

  /** A button whose failure is shown in the editor. */
  private action(
    label: string,
    key: string,
    job: () => unknown,
    more = {},
  ): HTMLElement {
    const run = async (): Promise<void> => {
      this.slot.replaceChildren();
      await job();
    };
    const complain = (error: unknown): void => {
      this.slot.replaceChildren(h("p", { role: "alert" }, messageOf(error)));
      this.slot.scrollIntoView({ block: "nearest" });
    };
    return button(label, () => void run().catch(complain), {
      "data-key": key,
      ...more,
    });
  }

  /** The step with what is on screen as its start or its answer. */
  private captured(step: Step, isAnswer: boolean): Step {
    return solve((wasm) =>
      wasm.captureStep(toJson(step), this.store.document, isAnswer),
    );
  }

  private fields(k: number): HTMLElement {
    const step = (): Step => this.lesson.steps[k]!;
    const withStep = (next: Step): Lesson => ({
      ...this.lesson,
      steps: this.lesson.steps.with(k, next),
    });
    const edit = (change: Partial<Step>): void =>
      this.keep(withStep({ ...step(), ...change }));
    const prose = (key: Key, rows: number): HTMLElement =>
      labelled(key, key, step().fields[key] ?? "", rows, (text) =>
        edit({ fields: { ...step().fields, [key]: text } }),
      );
    const right = h("select", { "data-key": "right" });
    const listChoices = (): void => {
      right.replaceChildren(
        h("option", { value: "" }, "None"),
        ...step().choices.map((choice, i) => h("option", { value: i }, choice)),
      );
      right.value = String(step().right ?? "");
    };
    right.addEventListener("change", () =>
      edit({ right: right.value === "" ? undefined : Number(right.value) }),
    );
    listChoices();
    const takeChoices = (text: string): void => {
      const [choices, old] = [
        text
          .split("\n")
          .map((line) => line.trim())
          .filter(Boolean),
        step(),
      ];
      const moved = choices.indexOf(old.choices[old.right ?? -1] ?? "");
      edit({
        choices,
        right:
          moved >= 0
            ? moved
            : choices.length === old.choices.length
              ? old.right
              : undefined,
      });
      listChoices();
    };
    const { store } = this;
    const visit = (isAnswer: boolean): void =>
      store.set(
        solve((wasm) =>
          wasm.visitStep(toJson(step()), store.document, isAnswer),
        ),
      );
    const withoutAnswer = (): Step | null =>
      solve((wasm) => wasm.withoutAnswer(toJson(step())));
    const hasAnswer = withoutAnswer() !== null;
    const small = { class: "small" };
    return h(
      "div",
      { class: "fields" },
      labelled("Heading", "heading", step().title, 1, (title) =>
        edit({ title }),
      ),
      prose("Text", 3),
      prose("Question", 2),
      labelled(
        "Choices, one a line",
        "choices",
        step().choices.join("\n"),
        3,
        takeChoices,
      ),
      h("label", {}, "Right choice", right),
      prose("Task", 2),
      prose("Explanation", 3),
      h(
        "div",
        { class: "actions" },
        this.action("Go to its start", "visit", () => visit(false), small),
        this.action(
          "Capture the screen as its start",
          "start",
          () =>
            this.restructure(withStep(this.captured(step(), false)), k, true),
          small,
        ),
        this.action(
          "Capture the screen as its answer",
          "answer",
          () =>
            this.restructure(
              withStep(this.captured(step(), true)),
              k,
              hasAnswer,
            ),
          small,
        ),
        hasAnswer &&
          this.action(
            "Go to its answer",
            "visit.answer",
            () => visit(true),
            small,
          ),
        hasAnswer &&
          this.action(
            "Drop its answer",
            "drop",
            () =>
              this.restructure(withStep(withoutAnswer() ?? step()), k, true),
            small,
          ),
      ),
    );
  }

  private item({ title }: Step, k: number): HTMLElement {
    const withSteps = (steps: Step[]): Lesson => ({ ...this.lesson, steps });
    const move = (label: string, sign: string, by: number): HTMLElement => {
      const swap = (): void => {
        const { steps } = this.lesson;
        this.restructure(
          withSteps(steps.with(k, steps[k + by]!).with(k + by, steps[k]!)),
          -1,
        );
        this.panel
          .querySelector<HTMLElement>(`[data-key="step.${k + by}"]`)
          ?.focus();
      };
      return this.action(sign, `${label}.${k}`, swap, {
        class: "icon",
        "aria-label": `Move step ${k + 1} ${label}`,
        disabled: !this.lesson.steps[k + by],
      });
    };
    const toggle = (): void =>
      this.restructure(this.lesson, this.open === k ? -1 : k);
    const remove = (): void => {
      this.restructure(
        withSteps(this.lesson.steps.filter((_, i) => i !== k)),
        -1,
        true,
      );
      this.panel.querySelector<HTMLElement>('[data-key="restore"]')?.focus();
    };
    const head = h(
      "div",
      { class: "step-head" },
      this.action(
        `Step ${k + 1}${title && `: ${title}`}`,
        `step.${k}`,
        toggle,
        { class: "quiet fold", "aria-expanded": String(this.open === k) },
      ),
      move("up", "↑", -1),
      move("down", "↓", 1),
      this.action("×", `remove.${k}`, remove, {
        class: "icon",
        "aria-label": `Remove step ${k + 1}`,
      }),
    );
    return h("li", {}, head, this.open === k && this.fields(k));
  }

  /** The lesson's text, once it has passed the checks. */
  private async checked(): Promise<string> {
    const text = textOf(this.lesson);
    const notices = await checkLesson(text);
    this.slot.replaceChildren(
      ...notices.map((notice) => h("p", { role: "status" }, notice)),
    );
    return text;
  }

  show(): void {
    const { store, earlier } = this;
    const add = (): void => {
      const steps = [
        ...this.lesson.steps,
        this.captured({ title: "", fields: {}, choices: [] }, false),
      ];
      this.restructure({ ...this.lesson, steps }, steps.length - 1);
      this.panel.querySelector<HTMLElement>('[data-key="heading"]')?.focus();
    };
    const close = (): void => {
      this.panel.hidden = true;
      remember("editing", "");
      byId("lessons").focus();
    };
    const share = async (): Promise<void> => {
      const move = {
        kind: "open",
        id: "own",
        text: await this.checked(),
      } as const;
      showShare(edited(store.document, { edit: "lesson", move }));
    };
    this.panel.hidden = false;
    refill(this.panel, [
      h(
        "div",
        { class: "lesson-head" },
        h("h2", {}, "Your lesson"),
        this.action("Close", "close", close, {
          class: "quiet",
          "aria-label": "Close the editor",
        }),
      ),
      h(
        "p",
        { class: "hint" },
        "Set up the screen, hide parts under “Show”, and add it as a step. Text takes *emphasis*, $TeX$ and numbers such as {p1} and {p1 after}.",
      ),
      labelled("Title", "title", this.lesson.title, 1, (title) =>
        this.keep({ ...this.lesson, title }),
      ),
      h("ol", {}, ...this.lesson.steps.map((step, k) => this.item(step, k))),
      h(
        "div",
        { class: "actions" },
        this.action("Add as a step", "add.step", add, { class: "primary" }),
        earlier
          ? this.action("Undo that", "restore", () =>
              this.restructure(earlier, -1),
            )
          : false,
      ),
      labelled("Recap", "recap", this.lesson.recap, 2, (recap) =>
        this.keep({ ...this.lesson, recap }),
      ),
      this.slot,
      h(
        "div",
        { class: "actions" },
        this.action("Try it", "try", async () =>
          startLesson(store, "own", await this.checked()),
        ),
        this.action("Share it", "share", share),
        this.action("Save as a file", "save", () =>
          download("luce-lesson.txt", "text/plain", textOf(this.lesson)),
        ),
        this.action(
          "Start anew",
          "new",
          () => this.restructure(emptyLesson(), -1, true),
          { class: "quiet" },
        ),
      ),
    ]);
  }
}

/** Opens the draft. The steps of `copied` are added to it, so that nothing written is lost. */
export function openEditor(store: Store, copied?: Lesson, focus = true): void {
  const own = draft ?? loadDraft();
  const lesson = {
    title: own.title || (copied?.title ?? ""),
    recap: own.recap || (copied?.recap ?? ""),
    steps: [...own.steps, ...(copied?.steps ?? [])],
  };
  const editor = new Editor(store, lesson);
  if (focus && store.state.lesson)
    store.edit({ edit: "lesson", move: { kind: "close" } });
  editor.keep(lesson);
  editor.show();
  remember("editing", "yes");
  if (focus) byId("editor").focus();
}

export const wasEditing = (): boolean => recall("editing") === "yes";
