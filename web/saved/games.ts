// Stores a class's game after each round. The rules for what to store are in luce-document's game/saving.rs.
import { solve } from "../engine/solver";
import { stateOf } from "../state/documents";
import { gameOf, hasRounds, roundsKey } from "../state/game";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { recall } from "../storage";
import { allWork, newWork, saveWork, type Work } from "./shelf";

/** The saved game that this tab adds its rounds to. */
let held: Work | undefined;

/** The document that has just come from a link or from the list. */
let opened: string | undefined;

/** Lists the saved games that have the same seed as this one. No other can be the same game. */
const relativesOf = (state: State): Work[] =>
  allWork().filter(
    ({ kind, seed }) => kind === "game" && seed === gameOf(state).seed,
  );

const contentsOf = (games: Work[]): string[] =>
  games.map(({ content }) => content);

/** Returns a link's document with the students that this device has saved for its game. */
export function withKeptStudents(document: string): string {
  const state = stateOf(document);
  if (!hasRounds(state)) return (opened = document);
  // A tab's storage may hold just a list of the students' names, under the game's seed.
  const names = JSON.parse(
    recall(`class-${gameOf(state).seed}`, "tab") ?? "[]",
  ) as string[];
  const saved = contentsOf(relativesOf(state));
  opened = solve((wasm) => wasm.withSavedStudents(document, saved, names));
  return opened;
}

export function reopenGame(store: Store, work: Work): void {
  opened = work.content;
  store.set(store.inPresentMode(work.content));
  held = work;
}

function newName(isRehearsal: boolean): string {
  const when = new Date().toLocaleString("en-GB", {
    dateStyle: "medium",
    timeStyle: "short",
  });
  return `${isRehearsal ? "Rehearsal" : "Class"} of ${when}`;
}

function save({ document, state }: Store): void {
  const listed = relativesOf(state).filter(({ deleted }) => !deleted);
  const saving = solve((wasm) =>
    wasm.gameSaving(document, contentsOf(listed), held?.content, opened),
  );
  opened = undefined;
  if (saving.kind === "hold") held = listed[saving.index];
  else if (saving.kind === "release") held = undefined;
  else if (saving.kind === "add") {
    const [name, { seed }] = [newName(saving.isRehearsal), gameOf(state)];
    const { content } = saving;
    held = saveWork(newWork({ kind: "game", name, content, seed }));
  } else if (saving.kind === "replace" && held) {
    const name = `${held.name}, with a round taken back`;
    if (saving.losesRound) saveWork(newWork({ ...held, name, deleted: true }));
    held = saveWork(held, { content: saving.content });
  }
}

export function keepGames(store: Store): void {
  let [lastRounds, lastStudents] = ["", ""];
  opened = store.document;
  store.watch((state) => {
    const game = gameOf(state);
    const rounds = roundsKey(state);
    // Comparing the students would slow a drag. A round is saved at once, even while a slider plays by itself.
    if (store.dragging && rounds === lastRounds) return;
    const students = JSON.stringify(game.students ?? []);
    const hasChanged = rounds !== lastRounds || students !== lastStudents;
    [lastRounds, lastStudents] = [rounds, students];
    if (hasChanged && hasRounds(state)) save(store);
  });
}
