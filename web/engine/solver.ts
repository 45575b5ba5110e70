// This thread's instance of the wasm module. The page keeps the document, so a crash loses nothing.
import { instantiate, type Frame, type Wasm } from "../../build/wasm/luce.js";
import { crash } from "../../js/input";

let compiled: WebAssembly.Module;
let instance: Wasm;

export function startSolver(module: WebAssembly.Module): void {
  compiled = module;
  instance = instantiate(module);
}

/**
 * Throws if the solver gets a known answer wrong, as the SIMD of iOS 16.4 and 16.5 is reported to make it.
 * Three agents who each succeed half the time expect 7/12 of the budget on success.
 */
function checkArithmetic(): void {
  const agent = { cost: { kind: "power", scale: 7 / 6 } };
  const scenario = JSON.stringify({ budget: 1, agents: [agent, agent, agent] });
  let efforts: Float64Array | undefined;
  try {
    efforts = instance.equilibriumEfforts(scenario);
  } catch {
    // A search that fails here has met the same fault.
  }
  if (!efforts?.every((p) => Math.abs(p - 0.5) < 1e-9))
    throw new Error(
      "This browser gets a known answer wrong, so no results are shown. Please update it: on an iPhone or iPad, to iOS 16.6 or later.",
    );
}

/** Starts the page's solver, and throws an error for the reader if it does not fit the page or computes wrongly. */
export function startFirstSolver(module: WebAssembly.Module): void {
  try {
    startSolver(module);
  } catch (cause) {
    const isMismatch =
      cause instanceof WebAssembly.LinkError || cause instanceof TypeError;
    if (!isMismatch) throw cause;
    throw new Error(
      "The solver is from another version of the page. Please reload the page.",
      { cause },
    );
  }
  checkArithmetic();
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

/** A document, and the `Motion` on screen as JSON. */
export interface Job {
  document: string;
  motion: string;
}

export function frameOf(
  { document, motion }: Job,
  stage: number,
  onProgress: (part: number) => void,
): Frame {
  return solve((wasm) => wasm.frame(document, motion, stage, onProgress));
}
