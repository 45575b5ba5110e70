// The page's readers, gathered so that a test can load them in Node with one shared solver.
export { readTyped } from "../web/controls/numbers";
export { startSolver } from "../web/engine/solver";
export { readLink, readScenario, writeLink } from "../web/state/link";
