// `npm run build`: writes dist/ and pkg/.
import { buildPackage } from "./package.js";
import { installNodePackages } from "./shell.js";
import { buildWasm } from "./wasm.js";

installNodePackages();
await buildWasm();
await buildPackage();
// Vite can be imported only once it is installed.
await (await import("./site.js")).buildSite();
