// Moving the money in a column of outcomes, by touch, mouse or keyboard.
import type { Columns, OutcomeColumn } from "../../build/wasm/luce.js";
import { arrowOf, isShortcut } from "../dom";
import { attempt } from "../notices";
import type { Edit } from "../state/state";
import type { Store } from "../state/store";
import { mayScroll, onDrag } from "./drag";

/** A column as it is on screen. */
export interface Column {
  readonly stack: HTMLElement;
  readonly handles: HTMLElement[];
  readonly edges: number[];
  readonly shown: OutcomeColumn;
  readonly dragging: Columns["dragging"];
}

/** Shares move in whole hundredths of the budget. */
const STEP = 0.01;

/** What the keys other than the arrows add to a share. */
const KEYS: Partial<Record<string, number>> = {
  "+": STEP,
  "-": -STEP,
  Home: -1,
  End: 1,
};

const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);

const inSteps = (share: number): number =>
  Math.round(share / STEP) / (1 / STEP);

/** Returns the next winner above this agent in the column, or −1 if there is none. */
const winnerAbove = ({ payouts }: OutcomeColumn, agent: number): number =>
  payouts.findIndex(({ succeeded }, other) => succeeded && other > agent);

/** Where weights are dragged, there is one handle between each two winners. */
export function hasHandle({ dragging, shown }: Column, agent: number): boolean {
  if (dragging !== "weights") return dragging === "pay";
  return !!shown.payouts[agent]?.succeeded && winnerAbove(shown, agent) >= 0;
}

/** Returns the edit that adds `change` to an agent's share in the column `from`. */
function editFor(
  dragging: Column["dragging"],
  from: OutcomeColumn,
  agent: number,
  change: number,
): Edit {
  const shares = from.payouts.map(({ share }) => share);
  const wanted = clamp(inSteps(shares[agent]! + change), 0, 1);
  if (dragging === "weights") {
    const other = winnerAbove(from, agent);
    const part = wanted / (shares[agent]! + shares[other]!);
    // A weight must stay above 0.
    return {
      edit: "reweigh",
      agents: [agent, other],
      part: clamp(part, STEP, 1 - STEP),
    };
  }
  // A block that grows pushes the other one back.
  const pushed = shares.map((share) => Math.min(share, inSteps(1 - wanted)));
  return {
    edit: "outcome-shares",
    outcome: from.outcome,
    shares: pushed.with(agent, wanted),
  };
}

/** Returns the agent whose handle a press at this height takes hold of: the owner of the block there, or else the nearest. */
function agentAt(column: Column, height: number): number | undefined {
  const agents = [...column.handles.keys()].filter((agent) =>
    hasHandle(column, agent),
  );
  const distance = (agent: number): number =>
    Math.abs(column.edges[agent]! - height);
  if (column.dragging === "pay" && height < column.edges[0]!) return 0;
  if (column.dragging === "pay" && height > column.edges[1]!) return 1;
  return agents.sort((a, b) => distance(a) - distance(b))[0];
}

export function listenToColumn(store: Store, column: Column): void {
  const { stack, handles } = column;
  const move = (from: OutcomeColumn, agent: number, change: number): void =>
    attempt(() =>
      store.edit(
        editFor(column.dragging, from, agent, change),
        `column.${from.outcome}.${agent}`,
      ),
    );

  /** The last agent's block hangs from the top, so it grows downward. */
  const growthOf = (agent: number): number =>
    agent === handles.length - 1 ? 1 : -1;

  // A press on the blocks gives the focus to a handle, and must not take it away again.
  stack.addEventListener("mousedown", (event) => event.preventDefault());
  onDrag(store, stack, (down) => {
    const { bottom, height } = stack.getBoundingClientRect();
    const onHandle = handles.findIndex((handle) => handle === down.target);
    const agent =
      onHandle >= 0
        ? onHandle
        : agentAt(column, (bottom - down.clientY) / height);
    if (agent === undefined || mayScroll(down)) return undefined;
    const from = column.shown;
    let [steps, hasMoved] = [0, false];
    handles[agent]?.focus({ preventScroll: true });
    const follow = (_: number, dy: number): void => {
      const before = steps;
      steps = Math.round((growthOf(agent) * dy) / height / STEP);
      if (steps === before) return;
      hasMoved = true;
      move(from, agent, steps * STEP);
    };
    const drop = (): void => {
      // A tap beside a handle brings the handle there.
      if (!hasMoved && onHandle < 0)
        follow(0, down.clientY - (bottom - height * column.edges[agent]!));
    };
    return { move: follow, drop };
  });

  handles.forEach((handle, agent) =>
    handle.addEventListener("keydown", (event) => {
      const [, dy = 0] = arrowOf(event) ?? [];
      const stride = (event.shiftKey ? 25 : 5) * STEP;
      const change = KEYS[event.key] ?? growthOf(agent) * dy * stride;
      if (change === 0 || isShortcut(event)) return;
      event.preventDefault();
      move(column.shown, agent, change);
    }),
  );
}
