// The lecturer's controls for a class.
import type { Screen } from "../../build/wasm/luce.js";
import type { Binding, Form } from "../controls/form";
import { looseField } from "../controls/numbers";
import { openDialog } from "../dialog";
import { button, h, setAria, setText } from "../dom";
import { solve } from "../engine/solver";
import { attempt } from "../notices";
import { savedList } from "../lessons/saved-list";
import { download } from "../download";
import { freshSeed, type State } from "../state/state";
import { answerBox } from "./answers";
import { asControl } from "../controls/switches";
import {
  gameOf,
  hasRealRounds,
  hasRounds,
  play,
  screenOf,
} from "../state/game";
import { pollAddressField } from "./poll-code";
import { showStudents } from "./students";

const SCREEN_LABELS: Record<Screen, string> = {
  rules: "Rules",
  round: "Results",
  efforts: "Efforts",
  leaderboard: "Leaderboard",
  contracts: "Compare",
};

function screenButtons(form: Form): HTMLElement {
  const one = (screen: Screen): HTMLElement => {
    const element = button(
      SCREEN_LABELS[screen],
      () => form.store.edit(play({ kind: "screen", screen }), "screen"),
      { "data-key": `screen.${screen}` },
    );
    form.onUpdate((state) => {
      setAria(element, "pressed", String(screenOf(state) === screen));
      element.disabled = screen !== "rules" && !hasRounds(state);
    });
    return element;
  };
  return h(
    "div",
    { class: "screens", role: "group", "aria-label": "What the room sees" },
    ...(Object.keys(SCREEN_LABELS) as Screen[]).map(one),
  );
}

function teamControls(form: Form): HTMLElement[] {
  const teams: Binding<string> = {
    key: "teams",
    name: () => "Teams",
    get: (state) => (gameOf(state).oneTeam ? "one" : "many"),
    edit: (chosen) => play({ kind: "one-team", on: chosen === "one" }),
  };
  const choices = {
    many: ({ scenario }: State): string => `Teams of ${scenario.agents.length}`,
    one: "Everyone in one team",
  };
  const makeAlike = button(
    "Make them alike",
    () => attempt(() => form.store.edit(play({ kind: "make-alike" }))),
    { class: "small" },
  );
  const offer = h(
    "p",
    { class: "offer" },
    "The agents differ, so the poll needs a column “role”. ",
    makeAlike,
  );
  form.onUpdate((state) => {
    offer.hidden =
      gameOf(state).oneTeam === true ||
      solve((wasm) => wasm.agentsAreAlike(form.store.document));
  });
  return [
    form.row("Teams", "game", (slot) => [form.select(teams, choices, slot)]),
    asControl("class", h("div", {}, offer)),
  ];
}

/** The size of the last rehearsal, which outlasts a rebuilding of the controls. */
let rehearsalSize = "30";

function rehearsal(form: Form, slot: HTMLElement): HTMLElement {
  const { input: size, read } = looseField(
    "Simulated students",
    "count",
    rehearsalSize,
  );
  size.addEventListener("input", () => (rehearsalSize = size.value));
  const rehearse = form.action("Rehearse", "rehearse", slot, () =>
    play({ kind: "rehearse", students: read(), seed: freshSeed() }),
  );
  const element = h("span", { class: "rehearsal" }, rehearse, "with", size);
  form.onUpdate((state) => (element.hidden = hasRealRounds(state)));
  return element;
}

function records(form: Form, slot: HTMLElement): HTMLElement {
  const { store } = form;
  const identities = h("input", { type: "checkbox", "data-key": "identities" });
  const withIdentities = h(
    "label",
    {},
    identities,
    "Put email addresses and IDs into the CSV",
  );
  form.onUpdate(
    (state) =>
      (withIdentities.hidden = !gameOf(state).students?.some(
        (one) => one.identity,
      )),
  );
  const saveResults = (): void =>
    download(
      "luce-class.csv",
      "text/csv",
      solve((wasm) => wasm.classCsv(store.document, identities.checked)),
    );
  const showSaved = (): void =>
    openDialog(
      "Saved games",
      h(
        "p",
        {},
        "A game is saved on this device after each round, with its names.",
      ),
      savedList(store),
    );
  const names = h("input", { type: "checkbox", "data-key": "names" });
  names.addEventListener("change", () =>
    store.edit(play({ kind: "share-names", on: names.checked })),
  );
  form.onUpdate((state) => (names.checked = gameOf(state).names === true));
  return h(
    "div",
    { class: "actions records" },
    button("Results (CSV)", () => attempt(saveResults)),
    button("Saved games", showSaved),
    form.action("Start again", "again", slot, () =>
      play({ kind: "start-again" }),
    ),
    withIdentities,
    h("label", {}, names, "Put the names into links"),
  );
}

export function classControls(form: Form): HTMLElement[] {
  const box = answerBox(form);
  const slot = box.messages;
  const students = button("Students", () => showStudents(form.store), {
    "data-key": "students",
  });
  const reveal = form.action("", "reveal", slot, () =>
    play({ kind: "toggle-equilibrium" }),
  );
  form.onUpdate((state) => {
    setText(
      reveal,
      `${gameOf(state).revealed ? "Hide" : "Reveal"} the equilibrium`,
    );
    reveal.hidden = !hasRounds(state);
    students.hidden = !hasRealRounds(state);
  });
  const moves = h(
    "div",
    { class: "actions moves" },
    box.playButton,
    box.takeBackButton,
    rehearsal(form, slot),
    students,
    reveal,
  );
  const answers = h(
    "div",
    { class: "answers" },
    screenButtons(form),
    box.element,
    moves,
    slot,
    pollAddressField(),
    records(form, slot),
  );
  return [...teamControls(form), asControl("class", answers)];
}
