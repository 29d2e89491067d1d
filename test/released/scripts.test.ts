import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { readFolder } from "../../src/testing/folders.js";
import { CLI } from "../cli/support.js";
import { folderWith } from "../workspace/support.js";
import { FROZEN, node } from "./surface.js";

// The scripts of the released docs. Two have `-test` for `.test` in their names, so that no runner picks them up.

const TSC = path.resolve("node_modules/typescript/bin/tsc");

const frozen = (folder: string, into = "") =>
  Object.fromEntries([...readFolder(path.join(FROZEN, folder))].map(([name, bytes]) => [into + name, bytes]));

function link(target: string, at: string) {
  fs.mkdirSync(path.dirname(at), { recursive: true });
  fs.symlinkSync(path.resolve(target), at, "junction");
}

/** A user's folder with the scripts, in which this checkout's build is installed. */
function installed(files = {}) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...frozen("scripts"), ...files });
  link(".", folder.at("node_modules/enumshift"));
  return {
    ...folder,
    /** The programs have no type annotations, so Node runs them as they are. */
    runProgram(name: string, flags: string[] = []) {
      fs.copyFileSync(folder.at(name), folder.at("program.mjs"));
      const { status, stdout, stderr } = node([...flags, "program.mjs"], folder.root, { UPDATE_FIXTURES: "" });
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    },
  };
}

test.each([
  ["name-default", []],
  ["replace-obsolete", []],
  ["name-cast", ["--option", "name-cast.combine=true"]],
])("%s.ts makes the same change from the command line", (id, flags) => {
  const folder = folderWith({ ...frozen("scripts"), ...frozen(`cases/${id}/shown/before`) });
  const { status, stderr } = node([CLI, "-t", `./${id}.ts`, ...flags, "--write"], folder.root);
  expect(status, stderr).toBe(0);
  expect(folder.read("A.cs")).toBe(frozen(`cases/${id}/shown/after`)["A.cs"].toString());
});

test("transforms.test.mjs passes on the expectations that the release wrote", () => {
  const report = installed(frozen("cases", "fixtures/")).runProgram("transforms-test.mjs", ["--test-reporter=tap"]);
  expect(report.match(/^ok .* is rewritten as expected$/gm)).toHaveLength(3);
});

test("rules.test.ts passes", () => {
  const folder = installed({
    ...frozen("cases/name-default", "fixtures/name-default/"),
    "my-rule.ts": frozen("scripts")["name-default.ts"],
  });
  expect(folder.runProgram("rules-test.ts", ["--test-reporter=tap"])).toMatch(/^ok 1 .* is rewritten as expected$/m);
});

test.each(["fix", "preview", "rename"])("%s.ts prints and writes the same", (name) => {
  const input = frozen("program-input");
  const folder = installed(input);
  const stdout = folder.runProgram(`${name}.ts`);
  const written = Object.keys(input).map((file) => `=== ${file}\n${folder.read(file)}`);
  expect(stdout + written.join("")).toBe(fs.readFileSync(path.join(FROZEN, "program-output", `${name}.txt`), "utf8"));
});

test("the scripts and the released types fit the declarations that the package ships", () => {
  const scripts = frozen("scripts");
  const folder = folderWith({
    ...scripts,
    "api.ts": fs.readFileSync(path.join(FROZEN, "api.ts")),
    "wrong.ts": 'import type { Model } from "enumshift";\nexport type Lost = Model["noSuchMember"];\n',
    "package.json": '{ "type": "module" }',
    "node_modules/enumshift/package.json": fs.readFileSync("package.json"),
  });
  link("node_modules/@types", folder.at("node_modules/@types"));
  const outDir = folder.at("node_modules/enumshift/dist/types");
  const emitFlags = ["--noCheck", "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", outDir];
  expect(node([TSC, ...emitFlags], ".")).toMatchObject({ status: 0, stdout: "" });

  const checkFlags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  const files = ["api.ts", "wrong.ts", ...Object.keys(scripts).filter((name) => name.endsWith(".ts"))];
  const { stdout } = node([TSC, ...checkFlags, "--skipLibCheck", ...files], folder.root);
  // The one error shows that the types were found and checked.
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/^wrong\.ts.*noSuchMember/)]);
});
