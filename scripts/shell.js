// Running commands, and installing what a fresh machine lacks.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} message */
export function say(message) {
  console.error(`\n▸ ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a command in the project's root and ends the process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env = {}) {
  const shell = process.platform === "win32" && command === "npm";
  const done = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    env: { ...process.env, ...env },
    shell,
  });
  if (done.status !== 0)
    fail(`Failed: ${command} ${args.join(" ")}\n${done.error?.message ?? ""}`);
}

/**
 * What a command prints, or undefined if it fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {string | undefined}
 */
export function ask(command, args) {
  const done = spawnSync(command, args, {
    cwd: root,
    encoding: "utf8",
    timeout: 180_000,
  });
  return done.status === 0 ? done.stdout.trim() : undefined;
}

/**
 * Runs a script of an installed package.
 * @param {string} script
 * @param {string[]} args
 */
export function runTool(script, args) {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function onPath(names) {
  const folders = (process.env["PATH"] ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/**
 * Installs Debian packages as root. Anyone else is given the command to run.
 * @param {string[]} packages
 * @param {string} problem
 */
export function installSystem(packages, problem) {
  const args = ["install", "-y", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0 || !onPath(["apt-get"]))
    fail(
      `${problem}\nOn Debian, run this and try again:\n\n  sudo apt-get update && sudo apt-get ${args.join(" ")}`,
    );
  say(`Installing ${packages.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", args, { DEBIAN_FRONTEND: "noninteractive" });
}

export function installNodePackages() {
  const installed = statSync(join(root, "node_modules/.package-lock.json"), {
    throwIfNoEntry: false,
  });
  const wanted = statSync(join(root, "package-lock.json"), {
    throwIfNoEntry: false,
  });
  if (installed && installed.mtimeMs + 2000 >= (wanted?.mtimeMs ?? 0)) return;
  say("Installing npm packages");
  // `npm pack --dry-run` hands its flag down to this install.
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--dry-run=false"]);
}
