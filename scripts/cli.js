#!/usr/bin/env node
// The command `luce-explorer`: serves the built page to this computer alone, or solves a file.
import { callNamed } from "./calls.js";
import { serveSite } from "./server.js";

const USAGE = `Usage:
  luce-explorer [PORT]         Serve the page, on port 4173 or any that is free
  luce-explorer FUNCTION FILE  Print the result of one of the package's functions as JSON

  optimize         The best contract
  equilibria       The equilibria of the scenario's contract
  bestPieceRate    The best piece rate
  optimizeStages   The best contract for a contest in the "stages"
  review           The contract's classes, and what improves on it
  implement        The Luce contract for the efforts in the key "target"
  payments         What three contracts pay for the efforts in "target"
  reach            Whether the budget can buy the efforts in "p"
  payoffs          Each agent's pay, cost and payoff at the efforts in "p"
  frontierAlong    The frontier's point in the "direction"
  frontierSlice    The frontier of the two agents in "pair", with the others at "p"
  frontierSurface  The frontier of three agents
  importAgents     An agent table as a scenario

With --payoffs, the first three also give each agent's payoff.

FILE is a scenario, one scenario a line, a JSON array of them, or an agent table.
- is standard input, where each line is answered as it arrives.
Each scenario gives one line of output, with its "id" if it has one. Among many,
a bad one gives {"error": {"line", "path", "message"}}, and the others are solved.
Errors and notices go to standard error. The exit status is 1 if anything
failed, and 2 for a wrong command.`;

const wantsPayoffs = process.argv.includes("--payoffs");
const args = process.argv.slice(2).filter((word) => word !== "--payoffs");
const [first, file] = args;
const call = callNamed(first);
const hasPayoffs = ["optimize", "equilibria", "bestPieceRate"].includes(
  call ?? "",
);
process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  // A reader such as `head` may stop early.
  if (error.code === "EPIPE") process.exit();
  console.error(
    `luce-explorer: The output could not be written: ${error.message}`,
  );
  process.exit(1);
});
try {
  if (args.includes("--help") || args.includes("-h")) console.log(USAGE);
  else if (
    call &&
    (hasPayoffs || !wantsPayoffs) &&
    file !== undefined &&
    args.length === 2
  ) {
    const { solveFile } = await import("./solve.js");
    process.exitCode = (await solveFile(call, file, wantsPayoffs)) ? 0 : 1;
  } else if (
    first === undefined ||
    (/^\d+$/.test(first) && Number(first) < 65536 && args.length === 1)
  ) {
    const { address } = await serveSite(
      first === undefined ? undefined : Number(first),
    );
    console.log(`\nLuce Explorer is at ${address}\nPress Ctrl+C to stop.`);
  } else {
    console.error(USAGE);
    process.exitCode = 2;
  }
} catch (error) {
  console.error(
    `luce-explorer: ${error instanceof Error ? error.message : String(error)}`,
  );
  process.exitCode = 1;
}
