// `npm run build`: writes dist/ and pkg/.
import { buildPackage } from "./package.js";
import { installNodePackages } from "./shell.js";
import { buildWasm } from "./wasm.js";

installNodePackages();
await buildWasm();
await buildPackage();
// The site's build imports npm packages and the wasm module, so it can be loaded only now.
await (await import("./site.js")).buildSite();
