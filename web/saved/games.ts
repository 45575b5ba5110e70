// A class's game is saved after each round. Its names are in no link, so they come back from here.
import type { Student } from "../../build/wasm/luce.js";
import { edited, stateOf } from "../state/documents";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { recall } from "../storage";
import { allWork, newWork, saveWork, type Work } from "./shelf";

const roundsOf = ({ options }: State): unknown[] => options.play?.class ?? [];

/** Whether the rounds of `later` begin with all those of `earlier`. */
function continues(later: State, earlier: State): boolean {
  const start = JSON.stringify(roundsOf(earlier)).slice(0, -1);
  return JSON.stringify(roundsOf(later)).startsWith(start);
}

/** The saved games that have the same seed as this one. */
function relativesOf({ options }: State): Work[] {
  return allWork().filter(
    ({ kind, seed }) => kind === "game" && seed === options.play?.seed,
  );
}

function keptStudents(state: State): Student[] | undefined {
  const saved = relativesOf(state)
    .map(({ content }) => stateOf(content))
    .find((own) => continues(own, state));
  // A tab that an earlier release was open in has the names alone.
  const names = JSON.parse(
    recall(`class-${state.options.play?.seed}`, "tab") ?? "null",
  ) as string[] | null;
  return saved?.options.play?.students ?? names?.map((name) => ({ name }));
}

export function withKeptStudents(document: string): string {
  const state = stateOf(document);
  const students = roundsOf(state).length > 0 && keptStudents(state);
  return students
    ? edited(document, {
        edit: "play",
        move: { kind: "restore-students", students },
      })
    : document;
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

export function keepGames(store: Store): void {
  let held: Work | undefined;
  store.watch((state, before) => {
    const { seed, students } = state.options.play ?? {};
    const isSameGame = seed === before.options.play?.seed;
    const change = roundsOf(state).length - roundsOf(before).length;
    if (
      roundsOf(state).length === 0 ||
      (isSameGame && change === 0 && state !== before)
    )
      return;

    const isSame = (work: Work): boolean =>
      continues(stateOf(work.content), state) &&
      continues(state, stateOf(work.content));
    const same = relativesOf(state).find(
      (work) => !work.deleted && isSame(work),
    );
    const isMove = isSameGame ? Math.abs(change) === 1 : change === 1;
    if (same || !(isMove || (students && state !== before))) {
      // Someone else's link, or an earlier one of our own, changes nothing.
      held = same;
      return;
    }
    const content = edited(store.document, {
      edit: "lesson",
      move: { kind: "close" },
    });
    if (!held || held.seed !== seed || !isMove)
      held = newWork({ kind: "game", name: nameFor(state), content, seed });
    else if (!continues(state, stateOf(held.content)))
      saveWork(
        newWork({
          ...held,
          name: `${held.name}, with a round taken back`,
          deleted: true,
        }),
      );
    held = saveWork(held, { content });
  });
}
