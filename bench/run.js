// `npm run bench [solver | stages | bound | count | frames | page | arrival]`: measures, and writes the tables of docs/speed.md.
import { cpus } from "node:os";
import { fill } from "./tables.js";

const part = process.argv[2];
for (const name of [
  "solver",
  "stages",
  "bound",
  "count",
  "frames",
  "page",
  "arrival",
])
  if ((part ?? name) === name) await import(`./${name}.js`);
fill(
  "machine",
  `Measured on ${cpus().length} cores (${cpus()[0]?.model.trim() ?? "unknown processor"}), with Node ${process.versions.node}.`,
);
