// The controls of the Play view, for one reader or for a class.
import { MODEL } from "../../build/wasm/model.js";
import type { Binding, Form } from "../controls/form";
import { numberField } from "../controls/number-field";
import { slider } from "../controls/slider";
import { button, h, messageSlot, setText } from "../dom";
import { animate } from "../state/animate";
import { freshSeed, type Edit } from "../state/state";
import { classControls } from "./class";
import { asControl } from "../controls/switches";
import { gameOf, play } from "../state/game";

const ROUND_MS = 1900;

const playRounds = (rounds: number): Edit =>
  play({ kind: "rounds", rounds, seed: freshSeed() });
const startAgain = (): Edit => play({ kind: "start-again" });

function aloneControls(form: Form): HTMLElement[] {
  const slot = messageSlot();
  const effort = slider(form, {
    min: 0,
    max: 1,
    step: 0.01,
    elastic: false,
    key: "effort",
    control: "effort",
    label: "Your effort",
    symbol: "p",
    name: () => "Your effort",
    get: (state) => gameOf(state).effort ?? MODEL.firstEffort,
    edit: (effort) => play({ kind: "effort", effort }),
  });
  const playOne = (): void => {
    if (form.apply(() => playRounds(1), { slot, name: "Play a round" }))
      animate(form.store, ROUND_MS);
  };
  const round = button("Play a round", playOne, { "data-key": "round" });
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
      asControl("round", round),
      asControl("rounds", many),
      asControl("curve", curve),
      asControl("game", form.action("Start again", "again", slot, startAgain)),
    ),
    slot,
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
    ...(together ? [] : [numberField(form, me, slot, "count")]),
  ]);
  return h(
    "div",
    { class: together ? "card class" : "card" },
    who,
    ...(together ? classControls(form) : aloneControls(form)),
  );
}
