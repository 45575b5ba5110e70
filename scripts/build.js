// `npm run build`: writes dist/ and pkg/.
import { buildPackage } from "./package.js";
import { installNodePackages } from "./shell.js";
import { buildWasm } from "./wasm.js";

// npm 10 runs `prepare` even for `npm pack --ignore-scripts`, which the tests use while they serve dist/.
const { npm_lifecycle_event, npm_config_ignore_scripts } = process.env;
if (npm_lifecycle_event === "prepare" && npm_config_ignore_scripts === "true")
  process.exit();

installNodePackages();
await buildWasm();
await buildPackage();
// The site's build imports npm packages and the wasm module, so it can be loaded only now.
await (await import("./site.js")).buildSite();
