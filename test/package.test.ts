import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CLI } from "./cli/support.js";
import { SCRIPTS, SHOWN_RUNS } from "./docs/markdown.js";

const TSC = path.resolve("node_modules/typescript/bin/tsc");
const SAMPLE = path.resolve("fixtures/compare-name/equality/before");
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-package-")));
const [checkout, user] = [path.join(root, "checkout"), path.join(root, "user")];

// A user's shell has none of what `npm test` and vitest set, such as the checkout's own commands on PATH.
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|NODE_PATH|NODE_ENV|ENUMSHIFT_|FORCE_COLOR)/.test(name),
  ),
);

function launch(command: string, args: string[], cwd = user, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...ENV, ...env },
    encoding: "utf8",
    shell: process.platform === "win32" && command !== process.execPath,
  });
  return { status, stdout, stderr };
}

function succeed(...args: Parameters<typeof launch>) {
  const { status, stdout, stderr } = launch(...args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function save(name: string, text: string) {
  fs.mkdirSync(path.dirname(path.join(user, name)), { recursive: true });
  fs.writeFileSync(path.join(user, name), text);
}

const enumshift = (args: string[], env = {}) => launch(path.join(user, "node_modules/.bin/enumshift"), args, user, env);
let tarball: { filename: string; size: number; files: { path: string }[] };

beforeAll(() => {
  // Packing rebuilds dist/, which other tests are running, so it is done in a copy.
  for (const name of fs.readdirSync(".").filter((entry) => ![".git", "node_modules", "dist"].includes(entry)))
    fs.cpSync(name, path.join(checkout, name), { recursive: true });
  fs.symlinkSync(path.resolve("node_modules"), path.join(checkout, "node_modules"), "junction");
  [tarball] = JSON.parse(succeed("npm", ["pack", "--json", "--foreground-scripts=false"], checkout));
  save("package.json", '{ "type": "module" }');
  succeed("npm", [
    "install",
    "--ignore-scripts",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    path.join(checkout, tarball.filename),
  ]);
  fs.rmSync(checkout, { recursive: true });
  fs.cpSync(SAMPLE, path.join(user, "sample"), { recursive: true });
}, 600_000);

afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

test("the tarball is under 8 MB, and holds no sources or tests", () => {
  expect(tarball.size).toBeLessThan(8e6);
  expect(
    tarball.files
      .map((file) => file.path)
      .filter((name) => !/^(dist\/|catalog\/|msbuild\/|package\.json$|LICENSE$|[A-Z_-]+\.md$)/.test(name)),
  ).toEqual([]);
});

test("with install scripts off it prints what the checkout prints, and no warning, also on workers and with no native parser", () => {
  const expected = launch(process.execPath, [CLI, "sample"]);
  expect(expected).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\+.*==/m),
    stderr: expect.not.stringMatching(/DeprecationWarning|\(node:\d+\)/),
  });
  expect(enumshift(["sample"])).toEqual(expected);

  // On some systems the prebuilt addon loads even so.
  fs.rmSync(path.join(user, "node_modules/tree-sitter"), { recursive: true, force: true });
  expect(enumshift(["sample"], { ENUMSHIFT_PARSER: "native" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("native parser does not load"),
  });
  expect(enumshift(["sample", "--jobs", "2"])).toEqual(expected);
});

test("the scripts of docs/scripting.md type-check against it, and a wrong one does not", () => {
  for (const [name, text] of Object.entries(SCRIPTS)) save(name, text);
  save("wrong.ts", SCRIPTS["name-default.ts"].replace('"safe"', '"sound"'));
  const { stdout } = launch(process.execPath, [
    TSC,
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "wrong.ts",
    ...Object.keys(SCRIPTS).filter((name) => name.endsWith(".ts")),
  ]);
  expect(stdout).toMatch(/^wrong\.ts.*"sound".*\s*$/);
});

test("those scripts run, and pass their fixture tests", () => {
  for (const [name, text] of Object.entries(SCRIPTS)) save(name, text);
  for (const { id, before } of SHOWN_RUNS) save(`fixtures/${id}/shown/before/A.cs`, before);
  save("fixtures/name-cast/shown/case.json", '{ "options": { "name-cast": { "combine": true } } }');
  expect(enumshift(["-t", "./name-default.ts", "fixtures/name-default"]).stdout).toContain(
    "+    Size size = Size.Small;",
  );

  succeed(process.execPath, ["--test"], user, { UPDATE_FIXTURES: "1" });
  for (const { id, after } of SHOWN_RUNS)
    expect(fs.readFileSync(path.join(user, `fixtures/${id}/shown/after/A.cs`), "utf8")).toBe(after);
});
