// This thread's instance of the wasm module. It holds no state between calls, so a crash loses nothing.
import {
  instantiate,
  type Report,
  type Setting,
  type Wasm,
} from "../../build/wasm/luce.js";
import { crash } from "../../js/input";
import type { Packed } from "../../js/pack";

let compiled: WebAssembly.Module;
let instance: Wasm;

export function startSolver(module: WebAssembly.Module): void {
  compiled = module;
  instance = instantiate(module);
}

/** Calls the solver. If the instance has died, the call is made once more on a fresh one. */
export function solve<T>(job: (wasm: Wasm) => T): T {
  for (let tries = 1; ; tries++) {
    try {
      return job(instance);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      startSolver(compiled);
      if (tries === 2) throw crash(error);
    }
  }
}

/** Lends a wasm object to `use` and frees it. After a crash it goes down with its instance. */
export function borrow<Held extends { free(): void }, T>(
  make: (wasm: Wasm) => Held,
  use: (held: Held) => T,
): T {
  return solve((wasm) => {
    const held = make(wasm);
    try {
      const result = use(held);
      held.free();
      return result;
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) held.free();
      throw error;
    }
  });
}

/** A state as the solver reads it: a scenario, and its options as JSON. */
export interface Job {
  current: [Packed, string];
  pinned?: [Packed, string];
}

export type Frame = [Report, ...Uint8Array[]];

export function withSetting<T>(job: Job, use: (setting: Setting) => T): T {
  return borrow(
    (wasm) => new wasm.Setting(...job.current),
    (setting) => {
      if (job.pinned) setting.pin(...job.pinned);
      return use(setting);
    },
  );
}
