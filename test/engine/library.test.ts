import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { classWith, NEW, OLD, project } from "../cli/support.js";
import { script } from "./rules.js";

const TSC = path.resolve("node_modules/typescript/bin/tsc");
const EXAMPLES = Object.fromEntries(
  [...fs.readFileSync("docs/library.md", "utf8").matchAll(/```ts\n\/\/ (\S+)\n([^]*?)```/g)].map(([, name, text]) => [
    name,
    text,
  ]),
);

/** A user's folder with the examples, in which the bundle is installed. */
function consumer(files = {}) {
  const folder = project({
    ...EXAMPLES,
    ...files,
    "package.json": '{ "type": "module" }',
    "node_modules/enumshift/package.json": fs.readFileSync("package.json"),
  });
  fs.cpSync("dist", folder.at("node_modules/enumshift/dist"), { recursive: true });
  for (const name of ["catalog", "node_modules"])
    fs.symlinkSync(path.resolve(name), folder.at(`node_modules/enumshift/${name}`), "junction");
  const node = (...args: string[]) => folder.launch(process.execPath, args, { env: { UPDATE_FIXTURES: "1", CI: "" } });
  const runExample = (name: string) => {
    folder.write("example.js", transformSync(EXAMPLES[name], { loader: "ts" }).code);
    return node("example.js");
  };
  return { ...folder, node, runExample };
}

test("the examples of docs/library.md run, and the library prints nothing of its own", () => {
  const folder = consumer({
    "src/A.cs": classWith("A", OLD),
    "my-rule.ts": script("my-rule", "f0", 'replace("f1");'),
    "fixtures/my-rule/one/before/B.cs": classWith("B", "null"),
  });
  expect(folder.runExample("fix.ts")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^src\/A\.cs:3: .*\n$/),
    stderr: "",
  });
  expect(folder.read("src/A.cs")).toBe(classWith("A", NEW));
  expect(folder.runExample("preview.ts").stdout).toContain("+enum E { One } class A { string s = nameof(E.One); }");
  expect(folder.runExample("rules.test.ts").status).toBe(0);
  expect(folder.read("fixtures/my-rule/one/after/B.cs")).toContain("string f1");
});

test("the examples type-check against the declarations, which are whole without their internal parts", () => {
  const folder = consumer();
  const types = folder.at("node_modules/enumshift/dist/types");
  expect(
    folder.node(
      TSC,
      "-p",
      path.resolve("."),
      "--noCheck",
      "--noEmit",
      "false",
      "--declaration",
      "--emitDeclarationOnly",
      "--outDir",
      types,
    ).stdout,
  ).toBe("");
  const options = [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "node",
    "--typeRoots",
    path.resolve("node_modules/@types"),
  ];
  expect(folder.node(TSC, ...options, ...Object.keys(EXAMPLES))).toMatchObject({ status: 0, stdout: "" });
});
