// One worker, one job at a time. It is replaced when it dies or its job is no longer wanted.
import { messageOf } from "../dom";
import { startWorker } from "./assets";
import { frameOf, type Job } from "./solver";
import type { Reply, Request } from "./worker";

/** A worker that has not taken up a job after this long is taken for dead. */
const SILENCE_MS = 2500;

export class Background {
  private worker: Worker | undefined;
  private timer = 0;
  private listening = new AbortController();

  constructor(private readonly module: WebAssembly.Module) {}

  /** Drops the job in hand. A worker cannot be interrupted, only ended. */
  abandon(): void {
    clearTimeout(this.timer);
    // What it has already sent must not arrive.
    this.listening.abort();
    this.worker?.terminate();
    this.worker = undefined;
  }

  run(
    job: Job,
    stage: number,
    listen: (reply: Reply) => void,
    triesLeft = 2,
  ): void {
    if (triesLeft === 0) return this.runHere(job, stage, listen);
    const retry = (): void => {
      this.abandon();
      this.run(job, stage, listen, triesLeft - 1);
    };
    try {
      const worker = this.worker ?? startWorker();
      const send = (request: Request): void => worker.postMessage(request);
      this.listening.abort();
      const { signal } = (this.listening = new AbortController());
      let finished = false;
      const receive = ({ data }: MessageEvent<Reply | null>): void => {
        if (data === null) return retry();
        clearTimeout(this.timer);
        finished = !("progress" in data);
        listen(data);
      };
      const fail = (event: Event): void => {
        event.preventDefault();
        if (finished) this.abandon();
        else retry();
      };
      worker.addEventListener("message", receive, { signal });
      for (const type of ["error", "messageerror"])
        worker.addEventListener(type, fail, { signal });
      if (!this.worker) send({ module: this.module });
      this.worker = worker;
      send({ job, stage });
      this.timer = window.setTimeout(retry, SILENCE_MS);
    } catch {
      retry();
    }
  }

  /** Runs a job on the main thread, if no worker can be started. A page that stutters is better than none. */
  private runHere(
    job: Job,
    stage: number,
    listen: (reply: Reply) => void,
  ): void {
    this.timer = window.setTimeout(() => {
      try {
        listen({
          frame: frameOf(job, stage, () => undefined),
        });
      } catch (error) {
        listen({ error: messageOf(error) });
      }
    });
  }
}
