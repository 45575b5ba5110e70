// `npm run build`: writes dist/ and pkg/.
import { crates } from "./notices.js";
import { buildPackage } from "./package.js";
import { installNodePackages } from "./shell.js";
import { buildWasm } from "./wasm.js";

installNodePackages();
await buildWasm();
const linked = crates();
buildPackage(linked);
// Vite can be imported only once it is installed.
await (await import("./site.js")).buildSite(linked);
