import { expect, test } from "vitest";
import { loadParser } from "../../src/syntax/parser.js";
import { NO_DEFINES, SourceFile } from "../../src/syntax/source-file.js";

await loadParser();

const fileOf = (...lines: string[]) => new SourceFile("A.cs", lines.join("\n"));
const membersByView = (file) =>
  file.views().map(({ root }) => [...root.descendants("enum_member_declaration")].map(({ name }) => name).join(""));

test("views cover every branch that can be reached, and no other", () => {
  const file = fileOf(
    "enum E {",
    "A,",
    "#if X",
    "B,",
    "#elif Y && !X",
    "C,",
    "#elif X",
    "Never,",
    "#else",
    "D,",
    "#endif",
    "#if false",
    "no C# {",
    "#endif",
    "F }",
  );
  expect(membersByView(file).sort()).toEqual(["ABF", "ACF", "ADF"]);
});

test("#define and #undef decide", () => {
  expect(
    membersByView(
      fileOf("#define X", "#undef Y", "enum E {", "#if X", "A,", "#else", "B,", "#endif", "#if Y", "C", "#endif", "}"),
    ),
  ).toEqual(["A"]);
});

test("a directive inside a string or comment is text", () => {
  expect(fileOf('class C { string s = @"', "#if X", '"; /*', "#endif", "*/ }").directives).toEqual([]);
});

test("a choice of symbols under which braces do not match is left out", () => {
  expect(membersByView(fileOf("#if X", "class C {", "#endif", "enum E { A }"))).toEqual(["A"]);
});

test.each([
  [["class C {"], "'{' is never closed"],
  [["#if X", "class C { }"], "#if has no #endif"],
  [["/* class C { }"], "a comment is never closed"],
  [[`int a = ${"(".repeat(501)}1${")".repeat(501)};`], "code is nested more than 500 levels deep"],
])("a broken structure is named", (lines, message) =>
  expect(fileOf(...lines).view(NO_DEFINES).fault.message).toBe(message),
);
