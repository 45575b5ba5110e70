// The compiled solver in Node. Browsers get load-browser.ts in its place.
import { readFileSync } from "node:fs";

export const compiled: WebAssembly.Module = new WebAssembly.Module(
  readFileSync(new URL("luce.wasm", import.meta.url)),
);
