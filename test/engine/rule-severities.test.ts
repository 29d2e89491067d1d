import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { sdkProject } from "../workspace/support.js";
import { onName, runOn } from "./rules.js";

const rule = onName("rule", /^call$/, () => ({}), { analyzerIds: ["CA1069", "RCS1234"] });
const SOURCE = "class C { void M() { call(); } }";
const NET8 = "<TargetFramework>net8.0</TargetFramework>";
const OFF = "dotnet_diagnostic.CA1069.severity = none\n";
const ON = "dotnet_diagnostic.CA1069.severity = warning\n";

async function findingsWith(files: Record<string, string>) {
  const result = await runOn({ "App/App.csproj": sdkProject(), "App/A.cs": SOURCE, ...files }, [rule]);
  expect([...result.errors, ...result.skipped]).toEqual([]);
  return result.findings.length;
}

const naming = (config: string) => sdkProject(NET8, `<GlobalAnalyzerConfigFiles Include="${config}" />`);

test.each([
  [".editorconfig", { ".editorconfig": `[*.cs]\n${OFF}` }],
  ["its category", { ".editorconfig": "[*]\ndotnet_analyzer_diagnostic.category-Design.severity = None" }],
  [
    "NoWarn, over any severity",
    { "App/App.csproj": sdkProject(`${NET8}<NoWarn>$(NoWarn);1591, ca1069</NoWarn>`), ".editorconfig": `[*]\n${ON}` },
  ],
  [".globalconfig", { ".globalconfig": OFF }],
  [".globalconfig above another source", { "App/Sub/.globalconfig": OFF, "App/Sub/B.cs": "" }],
  [
    "a global file that the project names",
    { "App/App.csproj": naming("rules.ini"), "App/rules.ini": `is_global = true\n${OFF}` },
  ],
  ["the higher global level", { ".globalconfig": `global_level = 101\n${OFF}`, "App/.globalconfig": ON }],
  ["[GeneratedCode] on a type", { "App/A.cs": `[System.CodeDom.Compiler.GeneratedCode("t", "1")] ${SOURCE}` }],
  [
    "[GeneratedCode] on a member",
    { "App/A.cs": 'class C { [A, GeneratedCodeAttribute("t", "1")] void M() { call(); } }' },
  ],
  ["[GeneratedCode] on the assembly", { "App/Info.cs": '[assembly: GeneratedCode("t", "1")]' }],
])("is silenced by %s", async (_, files) => {
  expect(await findingsWith(files)).toBe(0);
});

test.each([
  ["another rule", { ".editorconfig": "[*]\ndotnet_diagnostic.CA1000.severity = none" }],
  ["another folder's section", { ".editorconfig": `[Other/**]\n${OFF}` }],
  [".globalconfig under .editorconfig", { ".globalconfig": OFF, ".editorconfig": `[*]\n${ON}` }],
  ["global files that disagree", { ".globalconfig": ON, "App/.globalconfig": OFF }],
  ["a named file that is not global", { "App/App.csproj": naming("rules.ini"), "App/rules.ini": OFF }],
  ["one rule while its twin is on", { ".editorconfig": `[*]\n${OFF}dotnet_diagnostic.RCS1234.severity = error` }],
  ["its rule while it has its own severity", { ".editorconfig": `[*]\n${OFF}enumshift.rule.severity = info` }],
  [
    "only one project that compiles the file",
    { "Link/Link.csproj": sdkProject(`${NET8}<NoWarn>CA1069</NoWarn>`, '<Compile Include="../App/A.cs" />') },
  ],
  ["the attribute's name in a string", { "App/A.cs": `[Note("see, GeneratedCode(x)")] ${SOURCE}` }],
])("is not silenced by %s", async (_, files) => {
  expect(await findingsWith(files)).toBe(1);
});

test("a key for all analyzers leaves on a transform whose rule is not the SDK's", async () => {
  const sources = {
    ".editorconfig": "[*]\ndotnet_analyzer_diagnostic.severity = none",
    "A.cs": "enum E { One, Uno = 0 } enum F { Two } class A { public string Key = F.Two.ToString(); }",
  };
  const { findings } = await run({ sources });
  expect(findings.map(({ transform }) => transform)).toEqual(["prefer-nameof"]);
});
