// A class's game is saved after each round. Its names are in no link, so they come back from here.
import type { Game } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import { edited, stateOf } from "../state/documents";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { recall } from "../storage";
import { allWork, newWork, saveWork, type Work } from "./shelf";

const roundsOf = ({ options }: State): unknown[] => options.play?.class ?? [];

/** Whether the game in one document goes on from the game in another. */
const continues = (later: string, earlier: string): boolean =>
  solve((wasm) => wasm.gameContinues(later, earlier));

const isSameGame = (first: string, second: string): boolean =>
  solve((wasm) => wasm.isSameGame(first, second));

/** The saved games that have the same seed as this one. */
function relativesOf({ options }: State): Work[] {
  return allWork().filter(
    ({ kind, seed }) => kind === "game" && seed === options.play?.seed,
  );
}

/** The saved game that a link's game is a part of, with the students and pastes that no link holds. */
function keptGame(document: string): Game | undefined {
  const state = stateOf(document);
  const saved = relativesOf(state).find(({ content }) =>
    continues(content, document),
  );
  if (saved) return stateOf(saved.content).options.play;
  // A tab that an earlier release was open in has the names alone.
  const names = JSON.parse(
    recall(`class-${state.options.play?.seed}`, "tab") ?? "null",
  ) as string[] | null;
  return names ? { students: names.map((name) => ({ name })) } : undefined;
}

/** The saved game that this tab adds its rounds to. */
let held: Work | undefined;

/** The document of the last game that came from a link or the list. Opening one changes nothing that is saved. */
let opened = "";

export function withKeptStudents(document: string): string {
  const state = stateOf(document);
  const kept = roundsOf(state).length > 0 ? keptGame(document) : undefined;
  const { students = [], pastes = [] } = kept ?? {};
  const whole =
    students.length + pastes.length > 0
      ? edited(document, {
          edit: "play",
          move: { kind: "restore-students", students, pastes },
        })
      : document;
  opened = whole;
  return whole;
}

export function reopenGame(store: Store, work: Work): void {
  opened = work.content;
  store.set(store.inPresentMode(work.content));
  held = work;
}

function nameFor({ options }: State): string {
  const when = new Date().toLocaleString("en-GB", {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const isRehearsal = options.play?.class?.[0]?.answers.every(
    (answer) => answer === "simulated",
  );
  return `${isRehearsal ? "Rehearsal" : "Class"} of ${when}`;
}

const rosterOf = ({ options }: State): string | undefined =>
  JSON.stringify(options.play?.students);

function save(store: Store): void {
  const { state } = store;
  const seed = state.options.play?.seed;
  // The choice to put names into links holds only for the visit in which it is made.
  const withheld = edited(store.document, {
    edit: "play",
    move: { kind: "share-names", on: false },
  });
  const content = edited(withheld, { edit: "lesson", move: { kind: "close" } });
  if (!held || held.seed !== seed)
    held = newWork({ kind: "game", name: nameFor(state), content, seed });
  else if (!continues(content, held.content))
    saveWork(
      newWork({
        ...held,
        name: `${held.name}, with a round taken back`,
        deleted: true,
      }),
    );
  held = saveWork(held, { content });
}

export function keepGames(store: Store): void {
  store.watch((state, before) => {
    const isOpening = (): boolean =>
      state === before || isSameGame(store.document, opened);
    const hasMoved =
      roundsOf(state).length !== roundsOf(before).length ||
      state.options.play?.seed !== before.options.play?.seed ||
      (!store.dragging && rosterOf(state) !== rosterOf(before));
    const isFirstLook = state === before && !held;
    if (roundsOf(state).length === 0 || !(hasMoved || isFirstLook)) return;
    const isSame = (work: Work): boolean =>
      !work.deleted && isSameGame(work.content, store.document);
    if (held && isSame(held)) return void (opened = "");
    const isGoingOn = !isOpening() && held?.seed === state.options.play?.seed;
    if (!isGoingOn) held = relativesOf(state).find(isSame);
    if (isGoingOn || (!held && !isOpening())) save(store);
    opened = "";
  });
}
