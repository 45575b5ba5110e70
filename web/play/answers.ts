// The box for a class's answers, with its preview and the buttons that play or take back a round.
import type { Picks, Preview } from "../../build/wasm/luce.js";
import type { Form } from "../controls/form";
import { button, h, messageOf, messageSlot, refill } from "../dom";
import { solve } from "../engine/solver";
import { toJson } from "../state/documents";
import { freshSeed, type Edit, type State } from "../state/state";
import { gameOf, hasRounds, play } from "../state/game";
import { forget, recall, remember } from "../storage";
import { afterRound, previewElements } from "./preview";

interface Poll {
  text: string;
  picks: Picks;
}

const EMPTY: Poll = { text: "", picks: {} };

function keptPoll(): Poll {
  try {
    const { text, picks } = JSON.parse(recall("paste", "tab") ?? "") as Poll;
    return { text: String(text), picks: { ...picks } };
  } catch {
    return EMPTY;
  }
}

/** What is in the box. It outlasts a rebuilding of the controls, and a reload. */
let poll = keptPoll();

/** What each round was played from, so that taking a round back puts its answers into the box again. */
const played = new Map<string, Poll>();

const lastRoundKey = (state: State): string =>
  [gameOf(state).seed, gameOf(state).class?.length].join();

/** The box that is on the page now. */
let mounted: AnswerBox | undefined;

/** Replaces what is in the box with a pasted or dropped poll. */
export function offerPoll(text: string): void {
  mounted?.takePaste(text);
}

/** Makes the box, which from now on gets whatever is pasted elsewhere on the page. */
export function answerBox(form: Form): AnswerBox {
  mounted = new AnswerBox(form);
  return mounted;
}

class AnswerBox {
  readonly messages = messageSlot();
  readonly playButton = button("Play a round", () => this.playRound(), {
    class: "primary",
    "data-key": "round",
  });
  readonly takeBackButton = button("Take it back", () => this.takeBack(), {
    "data-key": "take-back",
    "aria-label": "Take it back: the last round",
  });
  private readonly field = h("textarea", {
    rows: 3,
    "aria-label": "The class’s answers",
    "data-key": "answers",
    placeholder: "Paste the poll here",
    spellcheck: "false",
  });
  /** When presenting, the box hides its cells and shows its `data-holds` instead. */
  private readonly box = h("div", { class: "box" }, this.field);
  private readonly preview = h("div", { class: "preview" });
  readonly element = h("div", { class: "entry" }, this.box, this.preview);
  private previewedDocument = "";
  private timer = 0;

  constructor(private readonly form: Form) {
    this.field.value = poll.text;
    this.field.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain");
      if (!text) return;
      event.preventDefault();
      this.takePaste(text);
    });
    this.field.addEventListener("input", () => {
      poll = { text: this.field.value, picks: {} };
      // Some ways of inserting text send an event for each line.
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.hold(poll));
    });
    let hiddenBefore = 0;
    form.onUpdate((state) => {
      // The warnings of the last round may name a student who has been hidden since.
      const hidden =
        gameOf(state).students?.filter((one) => one.hidden).length ?? 0;
      if (hidden > hiddenBefore && poll.text === "")
        this.preview.replaceChildren();
      hiddenBefore = hidden;
      // A disabled button would drop the focus, as when Undo takes back the only round.
      if (!hasRounds(state) && this.takeBackButton.matches(":focus"))
        this.playButton.focus();
      this.takeBackButton.disabled = !hasRounds(state);
      const { dragging, document } = form.store;
      if (!dragging && poll.text !== "" && document !== this.previewedDocument)
        this.showPreview();
    });
  }

  takePaste(text: string): void {
    this.hold({ text, picks: {} });
    this.focusNextAction();
  }

  /** Puts the focus on the question that must be answered, or else on the button, so that Enter plays the round. */
  private focusNextAction(): void {
    const open = this.preview.querySelector<HTMLElement>(".asked select");
    (open ?? this.playButton).focus();
  }

  private hold(next: Poll): void {
    clearTimeout(this.timer);
    poll = next;
    if (next.text === "" || !remember("paste", JSON.stringify(next), "tab"))
      forget("paste", "tab");
    if (this.field.value !== next.text) this.field.value = next.text;
    this.messages.replaceChildren();
    this.showPreview();
  }

  private read(): Preview {
    const { document } = this.form.store;
    const [text, picks] = [poll.text.normalize(), toJson(poll.picks)];
    return solve((wasm) => wasm.previewPoll(document, text, picks));
  }

  private showPreview(): void {
    this.previewedDocument = this.form.store.document;
    const lines = poll.text.split("\n").filter((line) => line.trim()).length;
    this.box.dataset["holds"] =
      lines === 0 ? "" : `${lines} ${lines === 1 ? "line" : "lines"} pasted`;
    if (lines === 0) return this.preview.replaceChildren();
    const choose = (picks: Picks, wasAsked: boolean): void => {
      this.hold({ ...poll, picks });
      if (wasAsked) this.focusNextAction();
    };
    try {
      refill(this.preview, previewElements(this.read(), choose));
    } catch (error) {
      this.preview.replaceChildren(
        h("p", { role: "status", class: "doubt" }, messageOf(error)),
      );
    }
  }

  private playRound(): void {
    const used = poll;
    let preview: Preview | undefined;
    const edit = (): Edit => {
      if (used.text.trim() === "")
        throw new Error("Paste the class’s answers first");
      preview = this.read();
      // The box is emptied, so that the same answers are neither previewed again nor played twice by a slip.
      poll = EMPTY;
      const [text, seed] = [used.text.normalize(), freshSeed()];
      return play({ kind: "poll", text, picks: used.picks, seed });
    };
    const isPlayed = this.form.apply(edit, {
      slot: this.messages,
      name: "The answers",
    });
    if (!isPlayed || !preview) {
      // Answers that were refused stay in the box.
      poll = used;
      return;
    }
    played.set(lastRoundKey(this.form.store.state), used);
    this.hold(EMPTY);
    this.preview.append(...afterRound(preview));
  }

  private takeBack(): void {
    const { store } = this.form;
    const warning =
      "This takes back the whole round, and playing it again with its late answers draws new teams. To remove only a late answer, drop its row under Students. Take the round back?";
    if (gameOf(store.state).class?.at(-1)?.late && !confirm(warning)) return;
    const used = played.get(lastRoundKey(store.state));
    store.edit(play({ kind: "take-back" }));
    // After a reload the round's answers are gone. Whatever was just pasted is then the best there is.
    this.hold(used ?? poll);
    this.focusNextAction();
  }
}
