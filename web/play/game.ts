// The moves of the Play view. The solver makes the draws; the state holds only the seed and the choices.
import type { Game } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import { equalSplit, objectiveFor, regroup } from "../state/edits";
import { initialPart, parametersOf } from "../state/kinds";
import {
  checkSize,
  withOptions,
  withScenario,
  type Agent,
  type Scenario,
  type Setup,
} from "../state/state";

export const FIRST_EFFORT = 0.5;

export const gameOf = ({ options }: Setup): Game => options.play ?? {};

export const withGame = <S extends Setup>(state: S, change: Game): S =>
  withOptions(state, { play: { ...gameOf(state), ...change } });

const freshSeed = (): number =>
  crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;

export function playAlone<S extends Setup>(state: S, rounds: number): S {
  const {
    seed = freshSeed(),
    turns = [],
    effort = FIRST_EFFORT,
  } = gameOf(state);
  return withGame(state, { seed, turns: [...turns, [effort, rounds]] });
}

export const startAgain = <S extends Setup>(state: S): S =>
  gameOf(state).class?.length
    ? withGame(
        { ...state, scenario: nameless(state.scenario) },
        { seed: undefined, class: [] },
      )
    : withGame(state, { seed: undefined, turns: undefined });

export const nameless = (scenario: Scenario): Scenario => ({
  ...scenario,
  agents: scenario.agents.map(({ cost }) => ({ cost })),
});

/** Whether the agents are students whose names must stay out of links. */
export const hasPrivateNames = (state: Setup): boolean =>
  !!gameOf(state).class?.length && !gameOf(state).names;

/** The state with these students as its agents. After the first round, those who were there keep their places. */
function withRoster<S extends Setup>(
  state: S,
  agents: Agent[],
  known: number,
): S {
  const { scenario } = state;
  if (known > 0 || agents.length === scenario.agents.length)
    return agents.length === scenario.agents.length
      ? withScenario(state, { agents })
      : regroup(
          state,
          agents,
          agents.map((_, i) => (i < known ? i : undefined)),
        );
  const listed = parametersOf("contract", scenario.contract).some(
    ({ form }) => form === "outcomes",
  );
  const contract = listed
    ? equalSplit(agents.length)
    : initialPart<Scenario["contract"]>(
        "contract",
        scenario.contract.kind,
        agents.length,
      );
  return withOptions(
    withScenario(state, {
      agents,
      contract,
      objective: objectiveFor(scenario, agents.length),
    }),
    { target: undefined, start: undefined },
  );
}

/** Plays a round with each student's last answer in these cells, and says what was passed over or assumed. */
export function playClass<S extends Setup>(
  state: S,
  cells: Uint8Array,
): [S, string[]] {
  const [answers, notices] = solve((wasm) => wasm.readAnswers(cells));
  const { seed = freshSeed(), class: rounds = [] } = gameOf(state);
  const agents = rounds.length > 0 ? [...state.scenario.agents] : [];
  const [known, usual] = [agents.length, state.scenario.agents[0]!.cost];
  const efforts = agents.map((_, i) => rounds.at(-1)?.efforts[i] ?? 0);
  const places = new Map(agents.map(({ name }, i) => [name?.toLowerCase(), i]));
  if (known > 0 && agents.every(({ name }) => name === undefined))
    throw new Error(
      "This link came without the students’ names, so new answers cannot be matched to them. Start again to play on.",
    );
  const answered = new Set<number>();
  for (const [name, effort, scale] of answers) {
    const place = places.get(name.toLowerCase()) ?? agents.length;
    places.set(name.toLowerCase(), place);
    answered.add(place);
    const cost = agents[place]?.cost ?? usual;
    [agents[place], efforts[place]] = [
      { name, cost: scale === null ? cost : { ...cost, scale } },
      effort,
    ];
  }
  checkSize(agents.length);
  const silent = agents.length - answered.size;
  if (silent > 0)
    notices.push(
      `${silent} who did not answer ${silent === 1 ? "keeps" : "keep"} their last effort.`,
    );
  const next = withRoster(state, agents, known);
  return [
    withGame(next, {
      seed,
      class: [...rounds, { scenario: nameless(next.scenario), efforts }],
    }),
    notices,
  ];
}
