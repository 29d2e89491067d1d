import path from "node:path";
import { expect, test } from "vitest";
import { memoryWorkspace } from "../../src/workspace/workspace.js";
import { emptyFiles, folderWith } from "./support.js";

const cwd = path.resolve("/memory");
const version = (text: string) => ({ "ProjectSettings/ProjectVersion.txt": `m_EditorVersion: ${text}\n` });
const UNITY = version("2022.3.10f1");

/** Each assembly's files, and after a bar the assemblies that it sees. */
function assembliesIn(sources: Record<string, string>) {
  const entries = memoryWorkspace(sources, { cwd }).projects.map(({ name, files, references }) => {
    const seen = name === "" ? [] : references.map((reference) => reference.name).sort();
    return [name, [...files.map((file) => path.parse(file).name), "|", ...seen].join(" ")];
  });
  return Object.fromEntries(entries);
}

test.each([
  ["6000.0.23f1", "", ["netstandard2.1"], 9],
  ["2021.3.1f1", "  apiCompatibilityLevel: 3", ["net48"], 9],
  ["2021.1.5f1", "  apiCompatibilityLevel: 6", ["netstandard2.0"], 8],
  [
    "2019.4.40f1",
    "  apiCompatibilityLevelPerPlatform:\n    Standalone: 3\n  other: 1",
    ["netstandard2.0", "net46"],
    7.3,
  ],
  ["2018.4.0f1", "  scriptingRuntimeVersion: 0\n  apiCompatibilityLevel: 2", ["net35"], 4],
  ["5.6.7f1", "", ["net35"], 4],
])("Unity %s with %j has %s and C# %d", (editor, settings, frameworks, languageVersion) => {
  const sources = { ...version(editor), "ProjectSettings/ProjectSettings.asset": settings, "Assets/A.cs": "" };
  expect(memoryWorkspace(sources, { cwd }).projects).toMatchObject([{ frameworks, languageVersion, isUnity: true }]);
});

test("csc.rsp adds symbols and may choose the language", () => {
  const sources = { ...UNITY, "Assets/csc.rsp": "-define:A;B\n-langversion:8\n# -define:C", "Assets/A.cs": "" };
  const [project] = memoryWorkspace(sources, { cwd }).projects;
  expect(project).toMatchObject({ languageVersion: 8, nullable: false });
  expect(project!.defines).toEqual(expect.arrayContaining(["A", "B", "UNITY_2021_2_OR_NEWER"]));
  expect(project!.defines).not.toContain("C");
});

test("definitions and special folders give the assemblies, whose references are not transitive", () => {
  const assemblies = assembliesIn({
    ...UNITY,
    "Assets/Core/Core.asmdef": '{ "name": "Core", "autoReferenced": false }',
    "Assets/Core/Core.asmdef.meta": "fileFormatVersion: 2\nguid: 0a1b\n",
    "Assets/More/More.asmref": '{ "reference": "Core" }',
    "Assets/Ui/Ui.asmdef": '{ "name": "Ui", "references": ["GUID:0a1b", "Unity.TextMeshPro"] }',
    "Packages/com.a/Top.asmdef": '{ "name": "Top", "references": ["Ui"] }',
    ...emptyFiles("Assets/Core/Editor/C.cs", "Assets/More/M.cs", "Assets/Ui/U.cs", "Packages/com.a/T.cs"),
    ...emptyFiles("Assets/G.cs", "Assets/X/Editor/E.cs", "Assets/Plugins/P.cs", "Packages/com.a/Samples~/S.cs"),
  });
  expect(assemblies).toEqual({
    Core: "C M |",
    Ui: "U | Core",
    Top: "T | Ui",
    "Assembly-CSharp-firstpass": "P | Top Ui",
    "Assembly-CSharp": "G | Assembly-CSharp-firstpass Top Ui",
    "Assembly-CSharp-Editor": "E | Assembly-CSharp Assembly-CSharp-firstpass Top Ui",
    "": "S |",
  });
});

test("a package on its own has the version that its manifest asks for", () => {
  const sources = {
    "package.json": '{ "unity": "2020.3" }',
    "Runtime/R.asmdef": '{ "name": "R" }',
    "Runtime/A.cs": "",
  };
  expect(memoryWorkspace(sources, { cwd }).projects).toMatchObject([{ name: "R", languageVersion: 8, isUnity: true }]);
});

test("a generated project gives the engine's assemblies, and not its stale list of files", async () => {
  const folder = folderWith({
    ...UNITY,
    "Assembly-CSharp.csproj": `<Project><ItemGroup><Compile Include="Assets/Old.cs" />
      <Reference Include="UnityEngine"><HintPath>Editor/UnityEngine.dll</HintPath></Reference></ItemGroup></Project>`,
    ...emptyFiles("Assets/Old.cs", "Assets/New.cs", "Editor/UnityEngine.dll"),
  });
  const workspace = await folder.open({ paths: ["Assembly-CSharp.csproj"] });
  expect(folder.names(workspace.targets)).toEqual(["Assets/New.cs", "Assets/Old.cs"]);
  expect(workspace.projects.map((project) => folder.names(project.assemblies()))).toEqual([["Editor/UnityEngine.dll"]]);
});

test("Library is never edited, even when it is named", async () => {
  const folder = folderWith({
    ...UNITY,
    ...emptyFiles("Assets/Library/A.cs", "Assets/obj/B.cs", "Library/Cache/C.cs"),
  });
  const targetsOf = async (...paths: string[]) => folder.names((await folder.open({ paths })).targets);
  expect(await targetsOf()).toEqual(["Assets/Library/A.cs", "Assets/obj/B.cs"]);
  await expect(targetsOf("Library/Cache/C.cs")).rejects.toMatchObject({
    hint: "C.cs is in a folder that Unity generates.",
  });
});
