import { expect, test } from "vitest";
import { hashOf, mentions } from "../../src/semantics/clues/words.js";
import { SourceFile } from "../../src/syntax/source-file.js";
import { modelOf } from "../support/model.js";

test("a using directive imports no namespace where a type of the project hides the first part of its name", () => {
  const use = "using Microsoft.Win32; class C { object o = RegistryHive.Users; }";
  expect(modelOf(use).typeOf("RegistryHive.Users")).toBe("Microsoft.Win32.RegistryHive");
  expect(modelOf({ "Main.cs": use, "Other.cs": "class Microsoft { }" }).typeOf("RegistryHive.Users")).toBe("unknown");
});

test.each([
  ["const int Size = 2; var x = 1 + Size;", "local", 2n],
  ["var Size = 2; var x = 1 + Size;", "local", undefined],
  ["{ var Size = 2; } var x = 1 + Size;", "field", 7n],
  ["var Size = 2; var x = new Box { Size = 3 };", "property", undefined],
])("in `%s` the last Size is a %s", (body, kind, value) => {
  const { model, at } = modelOf(
    `class Box { public int Size { get; set; } } class C { const int Size = 7; void M() { ${body} } }`,
  );
  expect([model.symbolOf(at("Size")).kind, model.constantOf(at("Size"))]).toEqual([kind, value]);
});

test("a file mentions the same words however often it is asked", () => {
  const file = new SourceFile(
    "/code/A.cs",
    "class Shop { int _count; /* Basket */ }\n#if DEBUG\nclass Probe { }\n#endif\n",
  );
  for (let round = 0; round < 10; round++) {
    expect(["Shop", "_count", "Probe", "Basket", "shop"].filter((word) => mentions(file, hashOf(word)))).toEqual([
      "Shop",
      "_count",
      "Probe",
    ]);
  }
});
