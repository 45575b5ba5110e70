// What the page reads of a game, and the edit for a move in it.
import type { Game, Move, Screen } from "../../build/wasm/luce.js";
import type { Edit, State } from "./state";

export const gameOf = ({ options }: State): Game => options.play ?? {};

export const play = (move: Move): Edit => ({ edit: "play", move });

/** Whether a class's game is on screen. */
export const isClass = (state: State): boolean =>
  state.options.view === "play" && gameOf(state).class !== undefined;

export const hasRounds = (state: State): boolean =>
  !!gameOf(state).class?.length;

/** Whether students, and not only simulated ones, have played a round. */
export const hasRealRounds = (state: State): boolean =>
  (gameOf(state).class ?? []).some(({ answers }) =>
    answers.some((source) => source !== "simulated"),
  );

export const screenOf = (state: State): Screen =>
  (hasRounds(state) && gameOf(state).screen) || "rules";

/** A text that changes when a class's round is played, taken back or corrected. */
export function roundsKey(state: State): string {
  const { seed, class: rounds = [] } = gameOf(state);
  return JSON.stringify([
    seed,
    isClass(state),
    rounds.map(({ late, dropped }) => [late, dropped]),
  ]);
}
