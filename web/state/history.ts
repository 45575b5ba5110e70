// Undo and redo over texts. Its owner decides when a change is a step, and how many to keep.
export type Direction = "undo" | "redo";

export class History {
  constructor(
    readonly past: string[] = [],
    readonly future: string[] = [],
  ) {}

  can(direction: Direction): boolean {
    return (direction === "undo" ? this.past : this.future).length > 0;
  }

  /** Forgets the oldest steps until the rest fit both limits. The latest step always stays. */
  trim(mostSteps: number, mostCharacters: number): void {
    const { past } = this;
    let size = past.reduce((sum, { length }) => sum + length, 0);
    while (
      past.length > mostSteps ||
      (size > mostCharacters && past.length > 1)
    )
      size -= past.shift()?.length ?? 0;
  }

  /** Trades `present` for the text one step that way, if there is one. */
  go(direction: Direction, present: string): string | undefined {
    const [from, to] =
      direction === "undo"
        ? [this.past, this.future]
        : [this.future, this.past];
    const next = from.pop();
    if (next !== undefined) to.push(present);
    return next;
  }
}
