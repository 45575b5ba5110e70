// The Python baselines, in an environment of their own.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ask, root, run } from "../scripts/shell.js";

const PACKAGES = ["numpy", "scipy", "pyscipopt"];

/** @returns {string} A Python that has the packages. */
function findPython() {
  const own = join(root, "build/venv/bin/python");
  const found = ["python3", own].find(
    (python) => ask(python, ["-c", `import ${PACKAGES.join()}`]) !== undefined,
  );
  if (found) return found;
  run("python3", ["-m", "venv", "build/venv"]);
  run(own, ["-m", "pip", "install", "--quiet", ...PACKAGES]);
  return own;
}

const python = findPython();
// These pin OpenBLAS to slow kernels where they are set.
const env = {
  ...process.env,
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

/**
 * Hands `job` to a script of this folder as JSON, and returns its answer.
 * @param {string} script
 * @param {unknown} job
 * @returns {any}
 */
export function askPython(script, job) {
  const input = JSON.stringify(job);
  return JSON.parse(
    execFileSync(python, [join(root, "bench", script)], {
      input,
      env,
      encoding: "utf8",
    }),
  );
}
