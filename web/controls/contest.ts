// Running one contest under the columns: luck picks an outcome, and a line says where the money went.
import type { Columns } from "../../build/wasm/luce.js";
import { button, h, prefersStillness, setText } from "../dom";

/** The light hops from column to column this often, and this many times, before it lands. */
const HOP_MS = 90;
const HOPS = 8;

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
  private elements: HTMLElement[] = [];
  private timer = 0;

  /** `elements` are the columns on screen. A contest's result goes when the contract or the efforts change. */
  show(columns: Columns, elements: HTMLElement[]): void {
    if (JSON.stringify(columns) === JSON.stringify(this.columns)) return;
    [this.columns, this.elements] = [columns, elements];
    this.light(undefined, "");
    setText(this.note, columns.note);
  }

  private light(index: number | undefined, story: string): void {
    clearTimeout(this.timer);
    this.elements.forEach(({ classList }, k) => {
      classList.toggle("passed-over", index !== undefined && k !== index);
      classList.toggle("happened", story !== "" && k === index);
    });
    this.note.hidden = story !== "";
    setText(this.story, story);
  }

  private run(): void {
    const outcomes = this.columns?.outcomes ?? [];
    const result = draw(outcomes.map(({ chance }) => chance));
    const hop = (left: number): void => {
      if (left === 0) return this.light(result, outcomes[result]?.story ?? "");
      this.light((result + left * (outcomes.length - 1)) % outcomes.length, "");
      this.timer = window.setTimeout(() => hop(left - 1), HOP_MS);
    };
    hop(prefersStillness() ? 0 : HOPS);
  }
}
