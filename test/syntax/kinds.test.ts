import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { globbySync } from "globby";
import ts from "typescript";
import { expect, test } from "vitest";
import { GENERATED_FILE, generatedSource } from "../../scripts/node-kinds/generate.js";
import { FIELDS_BY_KIND } from "../../src/syntax/kinds.generated.js";
import { isNodeKind } from "../../src/syntax/kinds.js";
import { loadParser } from "../../src/syntax/parser.js";
import { SourceFile } from "../../src/syntax/source-file.js";

await loadParser();

test("the generated file is up to date (npm run node-kinds)", async () => {
  expect(fs.readFileSync(GENERATED_FILE, "utf8")).toBe(await generatedSource());
});

test("every kind and field in the fixtures' trees is listed", () => {
  const cwd = fileURLToPath(new URL("../../fixtures", import.meta.url));
  const files = globbySync("**/*.cs", { cwd, absolute: true });
  const views = files.flatMap((file) => new SourceFile(file, fs.readFileSync(file, "utf8")).views());
  const met = new Set();
  for (const { kind, role, parent } of views.flatMap(({ root }) => [...root.descendants()])) {
    met.add(kind);
    if (role) met.add(`${parent.kind}.${role}`);
  }
  const listed = Object.entries(FIELDS_BY_KIND).flatMap(([kind, fields]) => [
    kind,
    ...fields.map((field) => `${kind}.${field}`),
  ]);
  expect(met).toContain("switch_section.pattern");
  expect([...met].filter((name) => !listed.includes(name))).toEqual([]);
}, 60_000);

test.each([
  ["dot_member_expression", true],
  ["this", true],
  ["is_expression", false],
  ["expression", false],
  ["constructor", false],
])("isNodeKind(%j) is %s", (name, expected) => expect(isNodeKind(name)).toBe(expected));

test("a misspelt literal is a type error, and a value of type string is none", () => {
  const file = fileURLToPath(new URL("fixtures/typing.ts", import.meta.url));
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };
  const program = ts.createProgram([file], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
}, 60_000);
