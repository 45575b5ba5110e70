#!/usr/bin/env node
// `npx luce-explorer [port]`: serves the built page to this computer alone.
import { fileURLToPath } from "node:url";
import { serve } from "./server.js";

const USUAL_PORT = 4173;

const asked = process.argv[2];
if (asked !== undefined && !(/^\d+$/.test(asked) && Number(asked) < 65536)) {
  console.error(
    `Usage: luce-explorer [port]\nThe port is a number below 65536. Without one it is ${USUAL_PORT}, or any that is free.`,
  );
  process.exit(asked === "--help" || asked === "-h" ? 0 : 2);
}
const folder = fileURLToPath(new URL("../dist", import.meta.url));
try {
  const { address } = await (asked === undefined
    ? serve(folder, { port: USUAL_PORT }).catch(() => serve(folder))
    : serve(folder, { port: Number(asked) }));
  console.log(`\nLuce Explorer is at ${address}\nPress Ctrl+C to stop.`);
} catch (error) {
  console.error(
    `Could not serve on port ${asked ?? USUAL_PORT}: ${error instanceof Error ? error.message : String(error)}`,
  );
  process.exit(1);
}
