import { expect, test } from "vitest";
import { allPieces, declarationsOf } from "../../src/syntax/deferred.js";
import { firstError } from "../../src/syntax/errors.js";
import { loadParser } from "../../src/syntax/parser.js";
import { SourceFile } from "../../src/syntax/source-file.js";

await loadParser();

function methodWith(statements: string) {
  const [type] = declarationsOf(new SourceFile("A.cs", `class C { void M() { ${statements} } }`).views()[0].root);
  return declarationsOf(type)[0];
}

test("a sound member is cleared with none of its statements parsed", () => {
  const method = methodWith("F(); if (a) G();");
  expect(firstError(method)).toBeUndefined();
  expect(allPieces(method).map((piece) => piece.ownKind)).toEqual(["", "block", "", "", ""]);
});

test("a member that parses only with repairs has no error", () => {
  const method = methodWith("F(); E e = .Member;");
  expect(method.deferral.parsesAsWhole()).toBe(false);
  expect(firstError(method)).toBeUndefined();
});

test("the first statement that does not parse is the error", () => {
  expect(firstError(methodWith("F(); if (a) b = ; c = ;")).text).toBe("b = ;");
});

test("a statement that has failed is an error, even where the grammar accepts the member as written", () => {
  const method = methodWith("F(); foreach (a > b in c) G();");
  const loop = method.field("body").children[1];
  expect(method.deferral.parsesAsWhole()).toBe(true);
  expect(loop.kind).toBe("ERROR");
  expect(firstError(method)).toBe(loop);
});

test("with a range, only the statements that touch it count", () => {
  const method = methodWith("F(); b = ;");
  const [sound, broken] = method.field("body").children;
  expect(firstError(method, sound)).toBeUndefined();
  expect(firstError(method, broken)).toBe(broken);
});
