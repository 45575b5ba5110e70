// `npm run bench [solver | page]`: prints the tables of docs/speed.md.
import { cpus } from "node:os";

const part = process.argv[2];
console.log(`${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}, Node ${process.version}`);
if (part !== "page") await import("./solver.js");
if (part !== "solver") await import("./page.js");
