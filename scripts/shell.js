// Running commands, and installing what a fresh machine lacks.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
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
    maxBuffer: 2 ** 26,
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
    .flatMap((name) =>
      folders.map((folder) =>
        join(folder, process.platform === "win32" ? `${name}.exe` : name),
      ),
    )
    .find((path) => existsSync(path));
}

/**
 * Installs Debian packages as root. Other users of Debian are given the command to run.
 * @param {string[]} packages
 * @param {string} problem
 */
export function installSystem(packages, problem) {
  const args = ["install", "-y", "--no-install-recommends", ...packages];
  if (!onPath(["apt-get"])) fail(problem);
  if (process.getuid?.() !== 0)
    fail(
      `${problem}\nOn Debian, run this and try again:\n\n  sudo apt-get update && sudo apt-get ${args.join(" ")}`,
    );
  say(`Installing ${packages.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", args, { DEBIAN_FRONTEND: "noninteractive" });
}

/**
 * Installs Debian packages that we can do without, if this is root and the system has them.
 * @param {string[]} packages
 */
export function tryToInstall(packages) {
  if (process.getuid?.() !== 0 || !onPath(["apt-get"])) return;
  say(`Trying to install ${packages.join(", ")}`);
  ask("apt-get", ["update"]);
  ask("apt-get", ["install", "-y", "--no-install-recommends", ...packages]);
}

/** @type {(version: string) => boolean} Whether Vite runs on this version of Node. */
export function isSupported(version) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major === 20 ? minor >= 19 : major === 22 ? minor >= 12 : major > 22;
}

/** Checks Node, and installs the packages if they are missing, out of date, or were chosen for another Node. */
export function installNodePackages() {
  const [installed, wanted] = [
    "node_modules/.package-lock.json",
    "package-lock.json",
  ].map((file) => statSync(join(root, file), { throwIfNoEntry: false }));
  const stamp = join(root, "node_modules/.installed-for");
  const node = `${process.version} ${process.platform} ${process.arch}`;
  // Packages without a stamp come from the user's own `npm install`, which is what runs this.
  if (installed && !existsSync(stamp)) writeFileSync(stamp, node);
  if (!isSupported(process.versions.node))
    fail(
      `The build needs Node 20.19 or a later 20, or 22.12 or later. This is ${process.versions.node}.`,
    );
  if (
    installed &&
    installed.mtimeMs + 2000 >= (wanted?.mtimeMs ?? 0) &&
    readFileSync(stamp, "utf8") === node
  )
    return;
  say("Installing npm packages");
  // `npm pack --dry-run` and `npm install --global` hand their flags down to this install.
  run("npm", [
    "ci",
    "--ignore-scripts",
    "--include=dev",
    "--dry-run=false",
    "--global=false",
    "--location=project",
  ]);
  writeFileSync(stamp, node);
}
