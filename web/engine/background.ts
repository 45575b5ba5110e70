// One worker, one job at a time. It is replaced when it dies or its job is no longer wanted.
import { messageOf } from "../dom";
import { startWorker } from "./assets";
import { withSetting, type Job } from "./solver";
import type { Reply, Request } from "./worker";

/** A worker that has not taken up a job after this long is taken for dead. */
const SILENCE_MS = 2500;

export class Background {
  private worker: Worker | undefined;
  private timer = 0;

  constructor(private readonly module: WebAssembly.Module) {}

  /** Drops the job in hand. A worker cannot be interrupted, only ended. */
  abandon(): void {
    clearTimeout(this.timer);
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
      worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
        clearTimeout(this.timer);
        if (!("progress" in data)) worker.onerror = (): void => this.abandon();
        listen(data);
      };
      worker.onerror = (event): void => {
        event.preventDefault();
        retry();
      };
      if (!this.worker) send({ module: this.module });
      this.worker = worker;
      send({ job, stage });
      this.timer = window.setTimeout(retry, SILENCE_MS);
    } catch {
      retry();
    }
  }

  /** Where no worker can be had, a page that stutters is better than none. */
  private runHere(
    job: Job,
    stage: number,
    listen: (reply: Reply) => void,
  ): void {
    this.timer = window.setTimeout(() => {
      try {
        listen({
          frame: withSetting(job, (setting) =>
            setting.frame(stage, () => undefined),
          ),
        });
      } catch (error) {
        listen({ error: messageOf(error) });
      }
    });
  }
}
