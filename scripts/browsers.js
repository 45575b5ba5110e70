// The browsers that the tests and the benchmark drive.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fail, installSystem, onPath } from "./shell.js";

export const HEADLESS_SHELL = "chromium-headless-shell";

const BROWSERS = {
  chromium: {
    names: ["chromium", "chromium-browser", "google-chrome"],
    mac: "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    windows: [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ],
    packages: ["chromium", "fonts-liberation"],
  },
  firefox: {
    names: ["firefox-esr", "firefox"],
    mac: "/Applications/Firefox.app/Contents/MacOS/firefox",
    windows: ["Mozilla Firefox/firefox.exe"],
    packages: ["firefox-esr"],
  },
};

/**
 * A browser from the setting CHROMIUM or FIREFOX, from PATH or its usual folder, or freshly installed.
 * @param {keyof typeof BROWSERS} kind
 * @returns {string}
 */
export function findBrowser(kind) {
  const { names, mac, windows, packages } = BROWSERS[kind];
  const setting = kind.toUpperCase();
  const folders = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap(
    (name) => process.env[name] ?? [],
  );
  const usual = [
    mac,
    ...windows.flatMap((path) => folders.map((folder) => join(folder, path))),
  ];
  const found =
    process.env[setting] ??
    onPath(names) ??
    usual.find((path) => existsSync(path));
  if (found) return found;
  const problem = `No ${kind} was found. Install it, or set ${setting} to its path.`;
  installSystem(packages, problem);
  return onPath(names) ?? fail(problem);
}

/** @returns {{ driver: string, binary: string }} WebKitGTK's WebDriver and its small browser. */
export function findWebKit() {
  const tools = ["WebKitWebDriver", "Xvfb", "xdotool", "dbus-run-session"];
  const problem = `The WebKit test needs ${tools.join(", ")} and WebKitGTK's MiniBrowser.`;
  if (!tools.every((tool) => onPath([tool])))
    installSystem(["webkit2gtk-driver", "xvfb", "xdotool", "dbus"], problem);
  const folders = [
    "/usr/libexec",
    "/usr/lib",
    ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`),
  ];
  const binary = folders
    .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find((path) => existsSync(path));
  return {
    driver: onPath(["WebKitWebDriver"]) ?? fail(problem),
    binary: binary ?? fail(problem),
  };
}

/**
 * Finds the Chromium for the tests. Its headless shell is the same engine without a browser's windows,
 * and opens a page in less than half the time. Where there is no shell, the whole browser will do.
 * @returns {string}
 */
export function findTestChromium() {
  if (process.env["CHROMIUM"]) return findBrowser("chromium");
  return onPath([HEADLESS_SHELL]) ?? findBrowser("chromium");
}

/**
 * @param {string} [executablePath]
 * @returns {Promise<import("playwright-core").Browser>}
 */
export async function launchChromium(executablePath = findBrowser("chromium")) {
  const { chromium } = await import("playwright-core");
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  return chromium.launch({ executablePath, args });
}
