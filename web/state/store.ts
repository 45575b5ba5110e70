// The present state, its history, and the one way to change it.
import type * as Wasm from "../../build/wasm/luce.js";
import type { Job } from "../engine/solver";
import { checkSize, toJob, type State } from "./state";

/** Changes from one control merge into one undo step until it has rested this long. */
const PAUSE_MS = 800;
const MOST_UNDO = 200;

export class Store {
  /** The report on screen. */
  report: Wasm.Report | undefined;
  private readonly past: State[] = [];
  private readonly future: State[] = [];
  private readonly listeners: ((state: State, before: State) => void)[] = [];
  private last = { source: "", at: 0 };
  private passing: Wasm.Options = {};

  constructor(
    public state: State,
    private readonly prepare: (job: Job) => () => void,
  ) {}

  /** Calls `listener` now and after each change. */
  watch(listener: (state: State, before: State) => void): void {
    this.listeners.push(listener);
    listener(this.state, this.state);
  }

  /** The state as the solver reads it. */
  get job(): Job {
    return toJob(this.state, this.passing);
  }

  get dragging(): boolean {
    return this.passing.held !== undefined;
  }

  /** Shows `next` without an undo step. If it is invalid this throws, and nothing changes. */
  replace(next: State): void {
    checkSize(next.scenario.agents.length);
    const before = this.state;
    if (next.options.view !== before.options.view) this.passing = {};
    const show = this.prepare(toJob(next, this.passing));
    this.state = next;
    show();
    for (const listener of this.listeners) listener(next, before);
  }

  /** As `replace`, with an undo step. `source` names the control, so that a drag is one step. */
  set(next: State, source = ""): void {
    const before = this.state;
    const recent = this.dragging || performance.now() - this.last.at < PAUSE_MS;
    this.replace(next);
    if (source === "" || source !== this.last.source || !recent)
      this.past.push(before);
    if (this.past.length > MOST_UNDO) this.past.shift();
    this.future.length = 0;
    this.last = { source, at: performance.now() };
    this.onHistory();
  }

  onHistory: () => void = () => undefined;

  can(direction: "undo" | "redo"): boolean {
    return (direction === "undo" ? this.past : this.future).length > 0;
  }

  go(direction: "undo" | "redo"): void {
    const [from, to] =
      direction === "undo"
        ? [this.past, this.future]
        : [this.future, this.past];
    const next = from.pop();
    if (!next) return;
    to.push(this.state);
    this.last.source = "";
    this.replace({ ...next, mode: this.state.mode });
    this.onHistory();
  }

  /** Keeps the axes still until `release`. */
  hold(): void {
    this.last.source = "";
    this.passing = { held: this.report?.scales ?? [] };
  }

  release(): void {
    if (!this.dragging) return;
    this.passing = {};
    this.last.source = "";
    this.replace(this.state);
  }

  /** Redraws with this much of the dynamics played, or all of them. */
  play(played: number | undefined, next: State = this.state): void {
    this.passing = { ...this.passing, played };
    if (next === this.state) this.prepare(this.job)();
    else this.set(next);
  }
}
