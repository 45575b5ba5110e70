// From each new state to its frames: at once where that is quick, else in stages in the worker.
import type { Frame } from "../../build/wasm/luce.js";
import type { Background } from "./background";
import { solve, type Job } from "./solver";

export interface Display {
  show(frame: Frame): void;
  /** `stale`: what is on screen belongs to an earlier state. `progress`: of the work under way, if any. */
  mark(stale: boolean, progress: number | undefined): void;
  fail(error: unknown): void;
}

/** An unwanted job gets this long to finish, so that a drag still shows frames, before it is ended. */
const GRACE_MS = 200;

/** Finer stages wait for the input to rest this long. */
const REST_MS = 60;

interface Task {
  job: Job;
  stage: number;
}

export class Frames {
  private latest: Job | undefined;
  private stale = false;
  private running: (Task & { since: number }) | undefined;
  private waiting: Task | undefined;
  private timer = 0;

  constructor(
    private readonly background: Background,
    private readonly display: Display,
  ) {}

  /** Returns the step that shows the job. If the solver fails for good this throws, and changes nothing. */
  prepare(job: Job): () => void {
    const frame = solve((wasm) => wasm.quickFrame(job.document, job.motion));
    return () => {
      this.latest = job;
      if (frame) this.accept({ job, stage: 0 }, frame);
      else this.plan({ job, stage: 0 });
    };
  }

  private accept({ job, stage }: Task, frame: Frame): void {
    this.display.show(frame);
    this.plan(frame[0].more ? { job, stage: stage + 1 } : undefined);
  }

  private plan(task: Task | undefined): void {
    this.waiting = task;
    this.stale = task?.stage === 0;
    this.display.mark(this.stale, task && 0);
    clearTimeout(this.timer);
    const grace =
      this.running?.stage === 0
        ? this.running.since + GRACE_MS - performance.now()
        : 0;
    if (this.stale && grace <= 0) this.advance();
    else if (task ?? this.running)
      this.timer = window.setTimeout(
        () => this.advance(),
        this.stale ? grace : REST_MS,
      );
  }

  private advance(): void {
    clearTimeout(this.timer);
    if (this.running) this.background.abandon();
    const task = this.waiting;
    this.waiting = undefined;
    this.running = task && { ...task, since: performance.now() };
    if (!task) return;
    this.background.run(task.job, task.stage, (reply) => {
      const current = task.job === this.latest;
      if ("progress" in reply) {
        if (current) this.display.mark(this.stale, reply.progress);
        return;
      }
      this.running = undefined;
      if (current && "frame" in reply) this.accept(task, reply.frame);
      else if (current && "error" in reply) {
        this.display.mark(this.stale, undefined);
        this.display.fail(reply.error);
      } else if (this.stale) {
        // Newer than what is on screen, though still marked as stale.
        if ("frame" in reply) this.display.show(reply.frame);
        this.advance();
      }
    });
  }
}
