// Prints the megabytes of wasm memory after one call in a fresh process. It never shrinks, so that is its peak.
import { readFileSync } from "node:fs";
import { priced, sample } from "./common.js";

const [call = "", agents, hasPrice] = process.argv.slice(2);
const { scenario, costs } = sample(Number(agents));
const { instantiate } = await import(
  new URL("../pkg/luce.js", import.meta.url).href
);
const wasm = instantiate(
  new WebAssembly.Module(
    readFileSync(new URL("../pkg/luce.wasm", import.meta.url)),
  ),
);
wasm[call](
  JSON.stringify(hasPrice === "true" ? priced(scenario) : scenario),
  JSON.stringify(costs.map((cost) => 2 / (cost * Math.sqrt(costs.length)))),
);
console.log(wasm.initSync().memory.buffer.byteLength / 1e6);
