// The field for a class's answers, with its preview and the buttons that make or take back a round.
import type { Picks, Preview, Student } from "../../build/wasm/luce.js";
import { messageSlot, type Form } from "../controls/form";
import { button, h, messageOf, refill } from "../dom";
import { solve } from "../engine/solver";
import { edited, toJson } from "../state/documents";
import { freshSeed } from "../state/state";
import { gameOf, hasRounds, play } from "./moves";
import { previewElements } from "./preview";

interface Poll {
  text: string;
  picks: Picks;
}

/** These outlast a rebuilding of the controls: what is in the field, and what each round was played from. */
let poll: Poll = { text: "", picks: {} };
const played = new Map<string, Poll & { students: Student[] }>();

/** Puts text into the field, as if it had been pasted there. */
export function offerPoll(text: string): void {
  const field = document.querySelector<HTMLTextAreaElement>(
    '[data-key="answers"]',
  );
  if (!field) return;
  field.value = text;
  field.dispatchEvent(new Event("input"));
}

export function answerControls(form: Form): {
  entry: HTMLElement;
  round: HTMLElement;
  takeBack: HTMLElement;
  slot: HTMLElement;
} {
  const { store } = form;
  const slot = messageSlot();
  const shown = h("div", { class: "preview" });
  const field = h(
    "textarea",
    {
      rows: 3,
      "aria-label": "The class’s answers",
      "data-key": "answers",
      placeholder: "Paste the poll here",
      spellcheck: "false",
    },
    poll.text,
  );
  const roundKey = (): string =>
    [gameOf(store.state).seed, gameOf(store.state).class?.length].join();

  let timer = 0;
  const read = (): Preview =>
    solve((wasm) =>
      wasm.previewPoll(
        store.document,
        poll.text.normalize(),
        toJson(poll.picks),
      ),
    );
  const preview = (): void => {
    const change = (picks: Picks): void =>
      take({ ...poll, picks: { ...poll.picks, ...picks } });
    try {
      refill(
        shown,
        poll.text.trim() === ""
          ? []
          : previewElements(read(), poll.picks, change),
      );
      if (poll.text !== "" && poll.text === played.get(roundKey())?.text)
        shown.prepend(
          h(
            "p",
            { role: "status", class: "doubt" },
            "These are the same answers as in the last round.",
          ),
        );
    } catch (error) {
      shown.replaceChildren(
        h("p", { role: "status", class: "doubt" }, messageOf(error)),
      );
    }
  };
  const take = (next: Poll): void => {
    clearTimeout(timer);
    poll = next;
    if (field.value !== next.text) field.value = next.text;
    slot.replaceChildren();
    preview();
  };
  field.addEventListener("input", () => {
    poll = { text: field.value, picks: { sitOut: poll.picks.sitOut } };
    // Some ways of pasting send an event for each line.
    clearTimeout(timer);
    timer = window.setTimeout(() => take(poll));
  });
  let previewed = "";
  form.onUpdate(() => {
    if (store.dragging || poll.text === "" || previewed === store.document)
      return;
    previewed = store.document;
    preview();
  });

  const playRound = (): void => {
    const used = poll;
    const { students = [] } = gameOf(store.state);
    let notes: string[] = [];
    const isPlayed = form.apply(slot, "The answers", () => {
      notes = read().notes;
      return play({
        kind: "poll",
        text: used.text.normalize(),
        picks: used.picks,
        seed: freshSeed(),
      });
    });
    if (!isPlayed) return;
    played.set(roundKey(), { ...used, students });
    // The same answers must not be played twice by a slip.
    take({ text: "", picks: { sitOut: used.picks.sitOut } });
    if (notes.length > 0)
      shown.append(
        h(
          "p",
          { class: "note private", role: "status", tabindex: 0 },
          notes.join(" "),
        ),
      );
  };
  const takeRoundBack = (): void => {
    const used = played.get(roundKey());
    played.delete(roundKey());
    const earlier = edited(store.document, play({ kind: "take-back" }));
    // What the round taught the roster, such as a name joined by mistake, goes with it.
    store.set(
      used
        ? edited(
            earlier,
            play({ kind: "restore-students", students: used.students }),
          )
        : earlier,
    );
    take(used && poll.text.trim() === "" ? used : poll);
  };
  const takeBack = button("Take it back", takeRoundBack, {
    "data-key": "take-back",
    "aria-label": "Take it back: the last round",
  });
  form.onUpdate((state) => (takeBack.disabled = !hasRounds(state)));
  const round = button("Play a round", playRound, {
    class: "primary",
    "data-key": "round",
  });
  return {
    entry: h("div", { class: "entry" }, field, shown),
    round,
    takeBack,
    slot,
  };
}
