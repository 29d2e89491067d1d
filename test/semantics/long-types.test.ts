import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { project } from "../support/model.js";

const numbered = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index)).join(", ");

const MANY_WORDS = `(Tier, ${"List<".repeat(50)}int${">".repeat(50)})`;
const MANY_CHARACTERS = `(Tier, ${numbered(6, (index) => `int Count${index}${"x".repeat(80)}`)})`;

test.each([
  ["many words", MANY_WORDS],
  ["many characters", MANY_CHARACTERS],
])("the prefilter hides no use of a variable whose type has %s", async (_, type) => {
  const sources = {
    "App.csproj": project(),
    "Tier.cs": "enum Tier { Low, Free = Low, High }",
    "Holder.cs": `using System.Collections.Generic; partial class C { ${type} held; }`,
    "Field.cs": `partial class C { string A() => held.Item1.ToString(); }`,
    "Local.cs": `using System.Collections.Generic;
      class D { string B() { ${type} mine = default;\n return mine.Item1.ToString(); } }`,
  };
  const { findings } = await run({ sources, transforms: ["aliased-name"] });
  expect(findings.map(({ file }) => file)).toEqual(["Field.cs", "Local.cs"]);
});
