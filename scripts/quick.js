// One quick build of the page's module. `npm run dev` runs it as a process of its own, since a failed build exits.
import { buildQuickWasm } from "./wasm.js";

await buildQuickWasm();
