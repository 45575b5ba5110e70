// Playing one contest: the teams work, each learns its luck in turn, and the money is paid out.
import type { Columns } from "../../build/wasm/luce.js";
import { button, h, prefersStillness, setText } from "../dom";
import type { Act } from "./cast";

/** Each team works this much longer than the one before it. */
const TURN_MS = 750;

/** The result stays this long. */
const RESULT_MS = 4500;

/** What the rest of the page shows of a contest. The outcome is known only once every team has its result. */
type OnChange = (acts: Act[], outcome: number | undefined) => void;

/** Returns an index at random, each with its probability. */
function draw(chances: number[]): number {
  let luck = Math.random();
  const index = chances.findIndex((chance) => (luck -= chance) < 0);
  return index >= 0 ? index : chances.indexOf(Math.max(...chances));
}

export class Contest {
  private readonly note = h("span");
  private readonly story = h("span", { "aria-live": "polite" });
  readonly element = h(
    "div",
    { class: "contest" },
    button("Run a contest", () => this.run(), { class: "small" }),
    h("p", {}, this.note, this.story),
  );
  private columns: Columns | undefined;
  private timer = 0;

  constructor(private readonly onChange: OnChange) {}

  /** A contest's result goes when the contract or the efforts change. */
  show(columns: Columns): void {
    if (this.timer && JSON.stringify(columns) !== JSON.stringify(this.columns))
      this.tell([], undefined);
    this.columns = columns;
    setText(this.note, columns.note);
  }

  private tell(acts: Act[], outcome: number | undefined): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.note.hidden = outcome !== undefined;
    setText(this.story, this.columns?.endings[outcome ?? -1]?.story ?? "");
    this.onChange(acts, outcome);
  }

  private run(): void {
    const endings = this.columns?.endings ?? [];
    const outcome = draw(endings.map(({ chance }) => chance));
    const results = (endings[outcome]?.pay ?? [])
      .slice(0, -1)
      .map((pay, agent) => ({ pay, succeeded: !!((outcome >> agent) & 1) }));
    const reveal = (known: number): void => {
      const isOver = known === results.length;
      this.tell(
        results.map((result, agent) =>
          agent < known
            ? { ...result, pay: isOver ? result.pay : "" }
            : "working",
        ),
        isOver ? outcome : undefined,
      );
      this.timer = window.setTimeout(
        () => (isOver ? this.tell([], undefined) : reveal(known + 1)),
        isOver ? RESULT_MS : TURN_MS,
      );
    };
    reveal(prefersStillness() ? results.length : 0);
  }
}
