// Computes the frames that take longer than a screen refresh.
import type { Frame } from "../../build/wasm/luce.js";
import { frameOf, startSolver, type Job } from "./solver";

export type Request =
  { module: WebAssembly.Module } | { job: Job; stage: number };
export type Reply =
  { progress: number } | { frame: Frame } | { error: Error | string };

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("module" in data) return startSolver(data.module);
  reply({ progress: 0 });
  let reportedAt = performance.now();
  const reportProgress = (progress: number): void => {
    if (performance.now() - reportedAt < 60) return;
    reportedAt = performance.now();
    reply({ progress });
  };
  try {
    reply({
      frame: frameOf(data.job, data.stage, reportProgress),
    });
  } catch (error) {
    // An error crosses with its kind, by which the page tells a fault of its own from a refusal.
    reply({ error: error instanceof Error ? error : String(error) });
  }
});

// Some browsers cannot hand a compiled module to a worker. A null tells the page to do without.
addEventListener("messageerror", () => postMessage(null));
