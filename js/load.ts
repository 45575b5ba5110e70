// Compiles the solver, whose bytes the build writes into a script as base64. There is no file to find
// and nothing to await, so the package runs unchanged in Node, in a browser and in any bundle.
import { BASE64 } from "../build/package/embedded.js";
import { fromBase64 } from "./base64.js";

export const compiled: WebAssembly.Module = new WebAssembly.Module(
  fromBase64(BASE64),
);
