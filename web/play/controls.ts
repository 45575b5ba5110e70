// The controls of the Play view, for one reader or for a class.
import type { Game, Move } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import {
  complaint,
  messageSlot,
  type Binding,
  type Form,
} from "../controls/form";
import { slider } from "../controls/slider";
import { keptText } from "../dialog";
import { button, h, setText } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";
import { download } from "../share/download";
import { freshSeed, type Edit, type State } from "../state/state";

const gameOf = ({ options }: State): Game => options.play ?? {};
const play = (move: Move): Edit => ({ edit: "play", move });
const playRounds = (rounds: number): Edit =>
  play({ kind: "rounds", rounds, seed: freshSeed() });
const startAgain = (): Edit => play({ kind: "start-again" });

const control = <E extends HTMLElement>(key: string, element: E): E => {
  element.dataset["control"] = key;
  return element;
};

function aloneControls(form: Form): HTMLElement[] {
  const slot = messageSlot();
  const effort = slider(form, {
    min: 0,
    max: 1,
    step: 0.01,
    elastic: false,
    key: "effort",
    label: "Your effort",
    symbol: "p",
    name: () => "Your effort",
    get: (state) => gameOf(state).effort ?? MODEL.firstEffort,
    edit: (effort) => play({ kind: "effort", effort }),
  });
  const round = form.action("Play a round", "round", slot, () => playRounds(1));
  const curve = form.action("", "curve", slot, () =>
    play({ kind: "toggle-curve" }),
  );
  round.className = "primary";
  form.onUpdate((state) =>
    setText(
      curve,
      `${gameOf(state).curve ? "Hide" : "Reveal"} the payoff curve`,
    ),
  );
  const many = form.action("Play 1,000 rounds", "rounds", slot, () =>
    playRounds(1000),
  );
  return [
    effort,
    h(
      "div",
      { class: "actions" },
      control("round", round),
      control("rounds", many),
      control("curve", curve),
      control("game", form.action("Start again", "again", slot, startAgain)),
    ),
    slot,
  ];
}

function classControls(form: Form): HTMLElement[] {
  const { store } = form;
  const [slot, passed] = [
    messageSlot(),
    h("p", { class: "note", role: "status" }),
  ];
  const cells = keptText(
    "The class’s answers",
    "Paste a name and an effort for each student:\nAda\t0.3\nBo\t45%",
  );
  const playRound = (): void => {
    try {
      const { document, notices } = solve((wasm) =>
        wasm.playClass(store.document, cells.value, freshSeed()),
      );
      store.set(document);
      slot.replaceChildren();
      passed.textContent = notices.join(" ");
    } catch (error) {
      slot.replaceChildren(complaint(error, "The answers"));
    }
  };
  const round = button("Play a round", playRound, {
    class: "primary",
    "data-key": "round",
  });
  const save = (): void =>
    download(
      "luce-class.csv",
      "text/csv",
      solve((wasm) => wasm.classCsv(store.document)),
    );
  const names = h("input", { type: "checkbox", "data-key": "names" });
  names.addEventListener("change", () =>
    store.edit(play({ kind: "share-names", on: names.checked })),
  );
  form.onUpdate((state) => (names.checked = gameOf(state).names === true));
  const actions = h(
    "div",
    { class: "actions" },
    round,
    button("Results (CSV)", () => attempt(save)),
    form.action("Start again", "again", slot, startAgain),
  );
  return [
    control(
      "class",
      h(
        "div",
        { class: "answers" },
        cells,
        actions,
        slot,
        passed,
        h("label", {}, names, "Put the names into links"),
      ),
    ),
  ];
}

export function playCard(form: Form): HTMLElement {
  const together = gameOf(form.store.state).class !== undefined;
  const me: Binding<number> = {
    key: "me",
    name: () => "Your agent",
    get: (state) =>
      Math.min((gameOf(state).agent ?? 0) + 1, state.scenario.agents.length),
    edit: (number) => play({ kind: "agent", number }),
  };
  const who = form.row("Who plays", "game", (slot) => [
    form.select(
      {
        key: "who",
        name: () => "Who plays",
        get: () => (together ? "class" : "alone"),
        edit: (chosen) =>
          play({ kind: "who-plays", class: chosen === "class" }),
      },
      { alone: "You, as agent", class: "A class" },
      slot,
    ),
    ...(together ? [] : [form.number(me, slot, true)]),
  ]);
  return h(
    "div",
    { class: "card" },
    who,
    ...(together ? classControls(form) : aloneControls(form)),
  );
}
