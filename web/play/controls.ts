// The controls of the Play view, for one reader or for a class.
import { messageSlot, type Form } from "../controls/form";
import { slider } from "../controls/slider";
import { agentIndex } from "../controls/views";
import { keptText } from "../dialog";
import { button, h, setText } from "../dom";
import { withSetting } from "../engine/solver";
import { attempt } from "../notices";
import { download } from "../share/download";
import { toJob, type State } from "../state/state";
import {
  FIRST_EFFORT,
  gameOf,
  nameless,
  playAlone,
  playClass,
  startAgain,
  withGame,
} from "./game";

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
    get: (state) => gameOf(state).effort ?? FIRST_EFFORT,
    set: (state, effort) => withGame(state, { effort }),
  });
  const [round, curve] = [
    form.action("Play a round", "round", slot, (state) => playAlone(state, 1)),
    form.action("", "curve", slot, (state) =>
      withGame(state, { curve: !gameOf(state).curve || undefined }),
    ),
  ];
  round.className = "primary";
  form.onUpdate((state) =>
    setText(
      curve,
      `${gameOf(state).curve ? "Hide" : "Reveal"} the payoff curve`,
    ),
  );
  const many = form.action("Play 1,000 rounds", "rounds", slot, (state) =>
    playAlone(state, 1000),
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
  const round = form.action("Play a round", "round", slot, (state) => {
    const [next, notices] = playClass(
      state,
      new TextEncoder().encode(cells.value),
    );
    passed.textContent = notices.join(" ");
    return next;
  });
  round.className = "primary";
  const save = (): void =>
    download(
      "luce-class.csv",
      "text/csv",
      withSetting(toJob(store.state), (setting) => setting.classCsv()),
    );
  const names = h("input", { type: "checkbox", "data-key": "names" });
  names.addEventListener("change", () =>
    store.set(withGame(store.state, { names: names.checked || undefined })),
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
  // Leaving a class takes its names off the agents, so that they do not slip into a link.
  const switchTo = (state: State, who: string): State => {
    const scenario = gameOf(state).class?.length
      ? nameless(state.scenario)
      : state.scenario;
    return withGame(
      { ...state, scenario },
      { class: who === "class" ? [] : undefined },
    );
  };
  const me = {
    key: "me",
    name: (): string => "Your agent",
    get: (state: State) =>
      Math.min((gameOf(state).agent ?? 0) + 1, state.scenario.agents.length),
    set: (state: State, number: number) =>
      withGame(state, { agent: agentIndex(state, number) }),
  };
  const who = form.row("Who plays", "game", (slot) => [
    form.select(
      {
        key: "who",
        name: () => "Who plays",
        get: () => (together ? "class" : "alone"),
        set: switchTo,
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
