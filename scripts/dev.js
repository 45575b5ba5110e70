// `npm run dev`: serves the page, and builds it again whenever its source changes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { join } from "node:path";
import { serveSite } from "./server.js";
import { root, say } from "./shell.js";

await import("./build.js");
const { address } = await serveSite();
say(
  `Luce Explorer is at ${address}, and is built again on each change. Press Ctrl+C to stop.`,
);

let [wanted, building] = [false, false];

async function rebuild() {
  wanted = true;
  if (building) return;
  building = true;
  while (wanted) {
    // An editor saves in several steps.
    await new Promise((resume) => setTimeout(resume, 150));
    wanted = false;
    const [status] = await once(
      spawn(process.execPath, ["scripts/build.js"], {
        cwd: root,
        stdio: "inherit",
      }),
      "exit",
    );
    say(
      status === 0
        ? "Built. Reload the page."
        : "The build failed. Waiting for a change.",
    );
  }
  building = false;
}

for (const folder of ["crates", "js", "web"])
  watch(join(root, folder), { recursive: true }, () => void rebuild());
watch(
  root,
  (_, name) => /^(index\.html|Cargo\.toml)$/.test(name ?? "") && void rebuild(),
);
