// The present document, its history, and the one way to change it.
import type { Motion, Report } from "../../build/wasm/luce.js";
import type { Job } from "../engine/solver";
import { edited, stateOf } from "./documents";
import { History, type Direction } from "./history";
import type { Edit, State } from "./state";

/** Changes from one control merge into one undo step until it has rested this long. */
const PAUSE_MS = 800;

/** The history ends at so many steps, or so many characters in all. */
const MOST_STEPS = 200;
const MOST_CHARACTERS = 50_000_000;

type Listener = (state: State, before: State) => void;

export class Store {
  /** What `document` holds. */
  state: State;
  /** The report on screen. */
  report: Report | undefined;
  onHistory: () => void = () => undefined;
  private history = new History();
  private readonly listeners: Listener[] = [];
  private last = { source: "", at: 0 };
  private motion: Motion = {};

  /** `prepare` returns the step that shows a job. */
  constructor(
    public document: string,
    private readonly prepare: (job: Job) => () => void,
  ) {
    this.state = stateOf(document);
  }

  /** Calls `listener` now and after each change. */
  watch(listener: Listener): void {
    this.listeners.push(listener);
    listener(this.state, this.state);
  }

  get dragging(): boolean {
    return this.motion.held !== undefined;
  }

  /** Shows a document without an undo step. If this throws, nothing has changed. */
  replace(document: string): void {
    const before = this.state;
    const state = document === this.document ? before : stateOf(document);
    if (state.options.view !== before.options.view) this.motion = {};
    const show = this.prepare({
      document,
      motion: JSON.stringify(this.motion),
    });
    this.document = document;
    this.state = state;
    show();
    for (const listener of this.listeners) listener(state, before);
  }

  /** Shows a document, and adds an undo step. `source` names the control, so that a drag is one step. */
  set(document: string, source = ""): void {
    const before = this.document;
    const isRecent =
      this.dragging || performance.now() - this.last.at < PAUSE_MS;
    this.replace(document);
    if (source === "" || source !== this.last.source || !isRecent)
      this.remember(before);
    this.history.future.length = 0;
    this.last = { source, at: performance.now() };
    this.onHistory();
  }

  edit(edit: Edit, source = ""): void {
    this.set(edited(this.document, edit), source);
  }

  /** Returns `document` in the mode that the page is in now, such as presenting. */
  inPresentMode(document: string): string {
    return edited(document, { edit: "mode", mode: this.state.mode ?? null });
  }

  private remember(document: string): void {
    this.history.past.push(document);
    this.history.trim(MOST_STEPS, MOST_CHARACTERS);
  }

  can(direction: Direction): boolean {
    return this.history.can(direction);
  }

  go(direction: Direction): void {
    const next = this.history.go(direction, this.document);
    if (next === undefined) return;
    this.last.source = "";
    this.replace(this.inPresentMode(next));
    this.onHistory();
  }

  /** Returns a function that goes back to the present document and history, as if nothing had been done since. */
  checkpoint(): () => void {
    const { document, history } = this;
    const [past, future] = [[...history.past], [...history.future]];
    return () => {
      this.history = new History(past, future);
      this.last.source = "";
      this.replace(document);
      this.onHistory();
    };
  }

  /** Keeps the axes still until `release`. */
  hold(): void {
    this.last.source = "";
    this.motion = { held: this.report?.limits ?? {} };
  }

  release(): void {
    if (!this.dragging) return;
    this.motion = {};
    this.last.source = "";
    this.replace(this.document);
  }

  /** Redraws with this much of the dynamics played, or all of them. */
  animate(played: number | undefined): void {
    this.motion = { ...this.motion, played };
    this.prepare({
      document: this.document,
      motion: JSON.stringify(this.motion),
    })();
  }
}
