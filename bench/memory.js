// Prints the megabytes of wasm memory after one call in a fresh process. It never shrinks, so that is its peak.
import { readFileSync } from "node:fs";
import { aQuarter, priced, sample } from "./common.js";

const [call = "", agents, job = ""] = process.argv.slice(2);
const { scenario, costs } = sample(Number(agents));
const goal = job.includes("price") ? priced(scenario) : scenario;
const { instantiate } = await import(
  new URL("../pkg/luce.js", import.meta.url).href
);
const wasm = instantiate(
  new WebAssembly.Module(
    readFileSync(new URL("../pkg/luce.wasm", import.meta.url)),
  ),
);
wasm[call](
  JSON.stringify(job.includes("quarter") ? aQuarter(goal) : goal),
  JSON.stringify(costs.map((cost) => 2 / (cost * Math.sqrt(costs.length)))),
);
console.log(wasm.initSync().memory.buffer.byteLength / 1e6);
