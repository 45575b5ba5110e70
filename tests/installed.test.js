// The package as its users get it: packed, installed, and used as the README and the manual say.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  openSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { buildSync } from "esbuild";
import { build, createServer } from "vite";
import * as luce from "../pkg/index.js";
import { serve } from "../scripts/server.js";
import { isSupported, onPath, root } from "../scripts/shell.js";
import { team, useSite } from "./support.js";

const site = useSite();
const read = (...path) => readFileSync(join(...path), "utf8");
const example = (file, language, start = "") =>
  new RegExp(`\`\`\`${language}\\n(${start}.*?)\`\`\``, "s").exec(
    read(root, file),
  )[1];

const project = mkdtempSync(join(tmpdir(), "luce-"));
const installed = join(project, "node_modules/luce-explorer");
const manifest = JSON.parse(read(root, "package.json"));
const npm = (...args) =>
  execFileSync("npm", args, {
    cwd: project,
    encoding: "utf8",
    stdio: "pipe",
    shell: process.platform === "win32",
  });
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
// The `prepare` script would build dist/ again, under the other tests' feet.
const tarball = npm("pack", root, "--ignore-scripts", "--silent").trim();
npm("install", `./${tarball}`, "--offline", "--no-audit", "--no-fund");
after(() => rmSync(project, { recursive: true }));

const cli = join(installed, manifest.bin["luce-explorer"]);
const command = (args, input) =>
  spawnSync(process.execPath, [cli, ...args], { input, encoding: "utf8" });
const inProject = (program, ...args) =>
  execFileSync(program, args, { cwd: project, encoding: "utf8" });
const CODE = example("README.md", "js");
const PRINTED = /\/\/ (.*)/.exec(CODE)[1];

/** Uses of the types that must go on compiling. */
const TYPED = `
import { equilibria, importAgents, LuceError, optimize } from "luce-explorer";
import type { AnyScenario, Scenario, ScenarioInput } from "luce-explorer";

const agents = [{ cost: { kind: "power", scale: 2 } }] as const;
const unversioned: ScenarioInput = { budget: 1, agents: [...agents] };
export const efforts: number[] = equilibria(unversioned).equilibria[0].p;
export const versionOf = (scenario: Scenario): number => scenario.version;
export const wrapped = (scenario: Parameters<typeof equilibria>[0]): number => scenario.version;
export const api = { equilibria, optimize };
export const cached: typeof equilibria = (scenario: AnyScenario) => equilibria(scenario);
export const logged: typeof optimize = (scenario: AnyScenario) => optimize(scenario);
export const imported: number = importAgents(new Uint8Array()).version;
export const weightsOf = (all: Scenario[]): number[][] =>
  all.map(optimize).map((best) => best.contract.weights);
// @ts-expect-error: with a price on pay, the best contract may have no weights.
optimize({ ...unversioned, payPrice: 1 }).contract.weights;
export const pathOf = (error: unknown): string =>
  error instanceof LuceError ? error.path : "";
export const standIn: LuceError = Object.assign(new Error(), { path: "", code: "limit" as const });
`;

test("the README's example runs, and it and the types' promises pass strict TypeScript", () => {
  for (const name of ["example.js", "example.ts"])
    writeFileSync(join(project, name), CODE);
  writeFileSync(join(project, "typed.ts"), TYPED);
  assert.equal(inProject(process.execPath, "example.js").trim(), PRINTED);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  assert.equal(
    inProject(
      process.execPath,
      tsc,
      "--strict",
      "--declaration",
      "--outDir",
      "compiled",
      "--module",
      "nodenext",
      "example.ts",
      "typed.ts",
    ),
    "",
  );
});

test("the manual's JavaScript example prints what its comments say", () => {
  const code = example("docs/formats.md", "js");
  writeFileSync(join(project, "manual.js"), code);
  assert.deepEqual(
    inProject(process.execPath, "manual.js").trim().split("\n"),
    code.match(/(?<=\/\/ ).*/g),
  );
});

test("it runs in a browser: from a plain module script, built or served by Vite, and bundled by esbuild", async (t) => {
  const html = (code) =>
    `<!doctype html><script type="module">${code}</script>`;
  writeFileSync(join(project, "index.html"), html(CODE));
  const plain = join(project, "plain");
  cpSync(join(installed, "pkg"), plain, { recursive: true });
  writeFileSync(
    join(plain, "index.html"),
    html(CODE.replace('"luce-explorer"', '"./browser.js"')),
  );
  const config = { root: project, configFile: false, logLevel: "error" };
  await build({ ...config, build: { assetsDir: "" } });
  const vite = await (
    await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } })
  ).listen();
  writeFileSync(join(project, "main.js"), CODE);
  // A build script may name the module's file and give it a loader, although it need not.
  const recipe =
    "main.js luce=luce-explorer/luce.wasm --bundle --format=esm --loader:.wasm=copy --outdir=out".split(
      " ",
    );
  const bundled = spawnSync("esbuild", recipe, {
    cwd: project,
    shell: true,
    env: {
      ...process.env,
      PATH: join(root, "node_modules/.bin") + delimiter + process.env.PATH,
    },
  });
  assert.equal(bundled.status, 0, String(bundled.stderr));
  writeFileSync(join(project, "out/index.html"), html('import "./main.js";'));
  const servers = [
    await serve(join(project, "out")),
    await serve(plain),
    await serve(join(project, "dist")),
    { address: vite.resolvedUrls.local[0], close: () => vite.close() },
  ];
  t.after(() => Promise.all(servers.map((server) => server.close())));
  for (const { address } of servers) {
    const page = await site.blank(t);
    const printed = page.waitForEvent(
      "console",
      (message) => message.type() === "log",
    );
    await page.goto(address);
    assert.equal((await printed).text(), PRINTED);
  }
});

test("a bundle made with no flags runs by itself, in a browser and in Node", async (t) => {
  const stdin = { contents: CODE, resolveDir: project };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    write: false,
  }).outputFiles;
  const page = await site.blank(t);
  const printed = page.waitForEvent("console");
  await page.addScriptTag({ content: text });
  assert.equal((await printed).text(), PRINTED);
  const alone = { input: text, cwd: tmpdir(), encoding: "utf8" };
  assert.equal(execFileSync(process.execPath, ["-"], alone).trim(), PRINTED);
});

test("a bundle for Cloudflare Workers imports the module, and compiles nothing", () => {
  const [{ text }] = buildSync({
    stdin: { contents: CODE, resolveDir: project },
    bundle: true,
    write: false,
    format: "esm",
    conditions: ["workerd"],
    external: ["*.wasm"],
  }).outputFiles;
  assert.match(text, /import compiled from "\.\/luce\.wasm"/);
  assert.ok(text.length < 100_000, "the embedded module is in the bundle");
});

test("the command gives the line and column of a fault in JSON, on one line", () => {
  const good = JSON.stringify(team([2]));
  for (const [input, fault] of [
    ['{\n"budget": 1,\n"agents": [oops]\n}', "valid JSON.* line 3 column 12"],
    ['{\r"agents": [{"name": "Zoë ✓",}]\r}', "valid JSON.* line 2 column 29"],
    [`${good}\n\n{"budget": x}\n`, "line 3: .*expected value at column 12"],
    [`[\n${good},\n7\n]`, "entry 2: .*must be an object"],
  ]) {
    const { status, stderr } = command(["optimize", "-"], input);
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`^.*${fault}\\n$`));
  }
});

test("the command solves a scenario, a table, and the good lines among many", () => {
  const [first, second] = [team([2, 3]), team([2, 4, 5])];
  const results = ({ stdout }) =>
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  writeFileSync(
    join(project, "one.json"),
    `\ufeff${JSON.stringify(first, null, 2)}`,
    "utf16le",
  );
  assert.deepEqual(results(command(["optimize", join(project, "one.json")])), [
    luce.optimize(first),
  ]);
  const table = command(["equilibria", "-"], "name,cost\nA,2\nB,3\nTotal,5\n");
  assert.deepEqual(
    [results(table), table.status],
    [[luce.equilibria(first)], 0],
  );
  assert.match(table.stderr, /Total/);

  const many = command(
    ["optimize", "-"],
    [
      "oops",
      JSON.stringify(first),
      "",
      JSON.stringify(team([-1])),
      JSON.stringify(second),
    ].join("\r\n"),
  );
  assert.equal(many.status, 1);
  assert.deepEqual(
    results(many).map((one) => one.error?.line ?? one),
    [1, luce.optimize(first), 4, luce.optimize(second)],
  );
  assert.match(
    many.stderr,
    /line 1: .*not valid JSON.*line 4: agents\[0\]\.cost\.scale/s,
  );
});

test("the command has help, and fails on standard error", () => {
  assert.match(command(["optimize", "--help"]).stdout, /^Usage/);
  for (const [args, input, status, message] of [
    [["optimise", "-"], "", 2, /^Usage/],
    [
      ["optimize", join(project, "none.json")],
      "",
      1,
      /no such file.*none\.json/,
    ],
    [["optimize", "-"], '{\n"budget": 1,\n', 1, /not valid JSON/],
    [["optimize", "-"], "", 1, /is empty/],
  ]) {
    const done = command(args, input);
    assert.deepEqual([done.status, done.stdout], [status, ""]);
    assert.match(done.stderr, message);
  }
});

test(
  "the shell and Python examples run",
  { skip: process.platform === "win32" || !onPath(["python3"]) },
  () => {
    assert.deepEqual(
      JSON.parse(inProject("sh", "-c", example("README.md", "sh", "printf"))),
      luce.equilibria(team([2, 3])),
    );
    const python = example("docs/formats.md", "python");
    assert.equal(
      inProject("python3", "-c", python).trim().replace("\n", ", then "),
      /# (.*)/.exec(python)[1],
    );
  },
);

test("the site, the offline file and the package carry their libraries' licences", () => {
  for (const file of [
    "dist/licences.txt",
    "dist/luce-explorer.html",
    "pkg/licences.txt",
  ])
    for (const name of [
      "serde_json",
      "libm",
      ...(file.startsWith("dist") ? ["plotters", "temml", "uqr"] : []),
    ])
      assert.match(
        read(installed, file),
        new RegExp(`^${name} \\d.*MIT`, "m"),
        file,
      );
});

test(
  "the command fails when its output cannot be written",
  { skip: !existsSync("/dev/full") },
  () => {
    const { status, stderr } = spawnSync(
      process.execPath,
      [cli, "optimize", "-"],
      {
        input: JSON.stringify(team([2, 3])),
        stdio: ["pipe", openSync("/dev/full", "w"), "pipe"],
        encoding: "utf8",
      },
    );
    assert.equal(status, 1);
    assert.match(stderr, /output could not be written/);
  },
);

test("the build takes the versions of Node that Vite does", () => {
  assert.equal(
    manifest.engines.node,
    JSON.parse(
      read(root, "node_modules/vite/package.json"),
    ).engines.node.replaceAll(".0", ""),
  );
  assert.deepEqual(
    [
      "18.20.0",
      "20.18.3",
      "20.19.0",
      "21.7.0",
      "22.11.0",
      "22.12.0",
      "24.0.0",
    ].filter(isSupported),
    ["20.19.0", "22.12.0", "24.0.0"],
  );
});
