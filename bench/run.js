// `npm run bench [solver | bound | page]`: prints the tables of docs/speed.md.
import { cpus } from "node:os";

const part = process.argv[2];
console.log(
  `${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}, Node ${process.version}`,
);
for (const name of ["solver", "bound", "page"])
  if ((part ?? name) === name) await import(`./${name}.js`);
