// Moving the money in a column, by touch, mouse or keyboard.
import type { Columns, Slab, Stack } from "../../build/wasm/luce.js";
import { arrowOf, isShortcut } from "../dom";
import { attempt } from "../notices";
import type { Edit } from "../state/state";
import type { Store } from "../state/store";
import { mayScroll, onDrag } from "./drag";

/** A column as it is on screen. */
export interface Column {
  readonly stack: HTMLElement;
  readonly handles: HTMLElement[];
  readonly shown: Stack;
  readonly all: Columns;
}

/** How many steps the keys other than the arrows add to a block. */
const KEYS: Partial<Record<string, number>> = {
  "+": 1,
  "-": -1,
  Home: -Infinity,
  End: Infinity,
};

/** A finger cannot hit an end or an even split exactly, so those attract a drag from this many steps away. */
const PULL = 2;

const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);

/** Returns the height of a block's handle, from 0 at the bottom of the column to 1 at its top. */
export const edgeOf = ({ bottom, height, hangs }: Slab): number =>
  hangs ? bottom : bottom + height;

/** Returns the edit that makes the block with this `index` in the column `from` so many `steps` high. */
function editFor(
  all: Columns,
  from: Stack,
  index: number,
  steps: number,
): Edit {
  const part = (least: number): number =>
    clamp(steps, least, all.steps - least) / all.steps;
  // A budget and a weight must stay above 0.
  if (all.dragging === "budget") {
    const number = (clamp(steps, 1, all.steps) * all.full) / all.steps;
    return { edit: "number", quantity: "budget", agent: 0, number };
  }
  if (all.dragging === "weights")
    return {
      edit: "reweigh",
      agent: from.slabs[index]?.agent ?? 0,
      part: part(2),
    };
  // A block that grows pushes the other one back.
  const rest = (all.steps - clamp(steps, 0, all.steps)) / all.steps;
  const pushed = from.slabs.map(({ height }) =>
    from.glued ? rest : Math.min(height, rest),
  );
  return {
    edit: "outcome-shares",
    outcome: from.outcome ?? 0,
    shares: pushed.with(index, part(0)),
  };
}

/** Returns the block that a press at this height takes hold of: the one that is there, or else the one with the nearest handle. */
function slabAt({ slabs }: Stack, at: number): number | undefined {
  const distance = (index: number): number => {
    const slab = slabs[index]!;
    const isInside = slab.bottom < at && at < slab.bottom + slab.height;
    return isInside ? 0 : Math.abs(edgeOf(slab) - at);
  };
  const movable = [...slabs.keys()].filter((index) => slabs[index]?.handle);
  return movable.sort((a, b) => distance(a) - distance(b))[0];
}

export function listenToColumn(store: Store, column: Column): void {
  const { stack, handles } = column;
  const resize = (from: Stack, index: number, steps: number): void =>
    attempt(() =>
      store.edit(
        editFor(column.all, from, index, steps),
        from.slabs[index]?.handle ?? "",
      ),
    );
  const stepsOf = ({ height }: Slab): number =>
    Math.round(height * column.all.steps);
  /** Whether a block grows (1) or shrinks (−1) when its handle goes down. */
  const growthOf = ({ hangs }: Slab): number => (hangs ? 1 : -1);

  // A press on the blocks gives the focus to a handle, and must not take it away again.
  stack.addEventListener("mousedown", (event) => event.preventDefault());
  onDrag(store, stack, (down) => {
    const { bottom, height } = stack.getBoundingClientRect();
    const [from, all] = [column.shown, column.all];
    const onHandle = handles.findIndex((handle) => handle === down.target);
    const index =
      onHandle >= 0 ? onHandle : slabAt(from, (bottom - down.clientY) / height);
    if (index === undefined || mayScroll(down)) return undefined;
    const slab = from.slabs[index]!;
    const pulling =
      down.pointerType === "touch" && all.dragging === "pay"
        ? [0, all.steps / 2, all.steps]
        : [];
    let [steps, hasMoved] = [stepsOf(slab), false];
    handles[index]?.focus({ preventScroll: true });
    const follow = (_: number, dy: number): void => {
      const exact =
        stepsOf(slab) +
        Math.round(((growthOf(slab) * dy) / height) * all.steps);
      const wanted =
        pulling.find((round) => Math.abs(round - exact) <= PULL) ?? exact;
      if (wanted === steps) return;
      [steps, hasMoved] = [wanted, true];
      resize(from, index, steps);
    };
    const drop = (): void => {
      // A tap beside a handle brings the handle there.
      if (!hasMoved && onHandle < 0)
        follow(0, down.clientY - (bottom - height * edgeOf(slab)));
    };
    return { move: follow, drop };
  });

  handles.forEach((handle, index) =>
    handle.addEventListener("keydown", (event) => {
      const [[, dy = 0], slab] = [
        arrowOf(event) ?? [],
        column.shown.slabs[index]!,
      ];
      const change =
        KEYS[event.key] ?? growthOf(slab) * dy * (event.shiftKey ? 25 : 5);
      if (change === 0 || isShortcut(event)) return;
      event.preventDefault();
      resize(column.shown, index, stepsOf(slab) + change);
    }),
  );
}
