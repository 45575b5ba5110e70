// Cross-compiling: with rustup's target where it can be had, else with Debian's compiler, which
// ships the standard library's source and so can build any target itself.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ask, fail, installSystem, root, run, say } from "./shell.js";

const DEBIAN = { cargo: "/usr/bin/cargo", rustc: "/usr/bin/rustc" };

/**
 * @param {string} target
 * @returns {boolean}
 */
function hasTarget(target) {
  const folder = ask("rustc", ["--print", "target-libdir", "--target", target]);
  const minor = Number(
    /^rustc 1\.(\d+)/.exec(ask("rustc", ["--version"]) ?? "")?.[1],
  );
  if (folder === undefined || minor < 90)
    fail(
      "Rust 1.90 or later is needed. Install it from https://rustup.rs and try again.",
    );
  return existsSync(folder);
}

/** @returns {boolean} */
function hasDebianSource() {
  const sysroot = ask(DEBIAN.rustc, ["--print", "sysroot"]);
  return (
    sysroot !== undefined &&
    existsSync(DEBIAN.cargo) &&
    existsSync(join(sysroot, "lib/rustlib/src/rust/library"))
  );
}

/**
 * Runs cargo for another target.
 * @param {{ target: string, libraries: string, args: string[], flags?: string[] }} job
 * @returns {string} The folder that holds the target's output.
 */
export function crossCargo({ target, libraries, args, flags = [] }) {
  if (!hasTarget(target) && !existsSync(join(root, "target/debian", target))) {
    say(`Asking rustup for the ${target} target`);
    ask("rustup", ["target", "add", target]);
  }
  const common = [...args, "--locked", "--target", target, "--target-dir"];
  // Unlike RUSTFLAGS, this form allows spaces in a path.
  const env = { CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") };
  if (hasTarget(target)) {
    run("cargo", [...common, "target"], env);
    return join(root, "target", target);
  }
  if (!hasDebianSource())
    installSystem(
      ["rustc-web", "cargo-web", "rust-web-src"],
      `"rustup target add ${target}" did not work.`,
    );
  say(`rustup has no ${target}, so Debian's compiler builds it from source`);
  run(DEBIAN.cargo, [...common, "target/debian", `-Zbuild-std=${libraries}`], {
    RUSTC: DEBIAN.rustc,
    // A stable compiler builds the standard library only with this.
    RUSTC_BOOTSTRAP: "1",
    ...env,
    // Debian's package has no linker for wasm; rustup's toolchain does.
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: join(
      dirname(ask("rustc", ["--print", "target-libdir"]) ?? ""),
      "bin/rust-lld",
    ),
  });
  return join(root, "target/debian", target);
}
