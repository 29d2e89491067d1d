import { expect, test } from "vitest";
import { run } from "../../src/index.js";

const PROJECT = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
</Project>`;

test("a new helper goes to the project's namespace, though a polyfill comes first in the file", async () => {
  const source = `namespace System.Runtime.CompilerServices { class Polyfill { } }
namespace Shop { class Cache { string Key(System.Net.HttpStatusCode status) => status.ToString(); } }`;
  const sources = { "Shop.csproj": PROJECT, "Cache.cs": source };
  const { changes } = await run({ sources, transforms: ["aliased-name"], unsafe: true });
  expect(changes.find(({ file }) => file === "HttpStatusCodeNames.cs")?.after).toContain("namespace Shop\n");
});

test("the summary tells of a preferred member that does not exist", async () => {
  const source = "enum Plan { Basic, Free = Basic } class Cache { string Key(Plan plan) => plan.ToString(); }";
  const { summary } = await run({
    sources: { "Shop.csproj": PROJECT, "Cache.cs": source },
    transforms: ["aliased-name"],
    options: { "aliased-name": { prefer: "Plan.Fre, Plan.Free, Tier.Gold, Found" } },
  });
  expect(summary.notes).toEqual(["aliased-name.prefer has Plan.Fre, but Plan has no such member."]);
});
