#!/usr/bin/env node
// The command `luce-explorer`: serves the built page to this computer alone, or solves a file.
import { serveSite } from "./server.js";

const USAGE = `Usage:
  luce-explorer [PORT]           Serve the page, on port 4173 or any that is free
  luce-explorer optimize FILE    Print the best Luce contract as JSON
  luce-explorer equilibria FILE  Print the equilibria of the file's contract as JSON

FILE is a scenario, one scenario a line, or an agent table; - is standard input.
Each scenario gives one line of output. Among many, a bad one gives
{"error": {"line", "path", "message"}} there, and the others are solved.
Errors and notices go to standard error. The exit status is 1 if anything
failed, and 2 for a wrong command.`;

const args = process.argv.slice(2);
const [first, file] = args;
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
    (first === "optimize" || first === "equilibria") &&
    file !== undefined &&
    args.length === 2
  ) {
    const { solveFile } = await import("./solve.js");
    process.exitCode = (await solveFile(first, file)) ? 0 : 1;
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
