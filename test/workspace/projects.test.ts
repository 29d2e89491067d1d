import path from "node:path";
import { describe, expect, test } from "vitest";
import { memoryWorkspace, type ProjectOptions } from "../../src/workspace/workspace.js";
import { emptyFiles, folderWith, sdkProject } from "./support.js";

const cwd = path.resolve("/memory");
const NET8 = "<TargetFramework>net8.0</TargetFramework>";

/** The project that compiles App/A.cs, with relative paths and names for its links. */
function appIn(sources: Record<string, string>, options: ProjectOptions = {}) {
  const workspace = memoryWorkspace({ "App/A.cs": "", ...sources }, { cwd, ...options });
  const project = workspace.projectsOf(path.join(cwd, "App/A.cs"))[0]!;
  const files = project.files.map((file) => path.relative(cwd, file).replaceAll(path.sep, "/"));
  return { ...project, files, references: project.references.map(({ name }) => name), notices: workspace.notices };
}

const legacyProject = (properties: string, items = "") => `<?xml version="1.0" encoding="utf-8"?>
<Project ToolsVersion="12.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <PropertyGroup>${properties}</PropertyGroup>
  <ItemGroup><Compile Include="A.cs" />${items}</ItemGroup>
  <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />
</Project>`;

describe("targets and language version", () => {
  test.each([
    [NET8, ["net8.0"], 12],
    ["<TargetFramework>net10.0-windows10.0.17763.0</TargetFramework>", ["net10.0"], 14],
    ["<TargetFramework>netcoreapp3.1</TargetFramework>", ["netcoreapp3.1"], 8],
    [
      "<TargetFrameworks>net8.0; netstandard2.0;;net40-client</TargetFrameworks>",
      ["net8.0", "netstandard2.0", "net40"],
      7.3,
    ],
    ["<TargetFrameworks>net48</TargetFrameworks><LangVersion>Latest</LangVersion>", ["net48"], 14],
    [
      `<TargetFrameworks>net8.0;net48</TargetFrameworks><LangVersion Condition="'$(TargetFramework)'=='net48'">9.0</LangVersion>`,
      ["net8.0", "net48"],
      9,
    ],
    [`${NET8}<LangVersion Condition="'$(Configuration)'=='Debug'">latest</LangVersion>`, ["net8.0"], 12],
    [`${NET8}<TargetFramework Condition="'$(OS)'=='Windows_NT'">net472</TargetFramework>`, ["net472", "net8.0"], 7.3],
    [`${NET8}<LangVersion Condition="$([System.Environment]::Is64BitProcess)">latest</LangVersion>`, ["net8.0"], 6],
  ])("%s", (properties, frameworks, languageVersion) => {
    expect(appIn({ "App/App.csproj": sdkProject(properties) })).toMatchObject({
      frameworks,
      languageVersion,
      frameworksAreKnown: true,
    });
  });

  test.each([
    ["<TargetFramework>$(FromTheBuildScript)</TargetFramework>", ["net45"]],
    ["<TargetFrameworks>net8.0;uap10.0</TargetFrameworks>", ["net8.0", "net45"]],
  ])("%s is partly unknown, so caution applies", (properties, frameworks) => {
    expect(appIn({ "App/App.csproj": sdkProject(properties) })).toMatchObject({
      frameworks,
      languageVersion: 6,
      frameworksAreKnown: false,
    });
  });

  test("flags speak for files with no project, and never raise what a project says", () => {
    expect(appIn({})).toMatchObject({
      path: undefined,
      frameworks: ["net45"],
      frameworksAreKnown: false,
      languageVersion: 6,
    });
    expect(appIn({}, { frameworks: ["net8.0,net6.0"] })).toMatchObject({
      frameworks: ["net8.0", "net6.0"],
      languageVersion: 10,
    });
    expect(appIn({}, { languageVersion: "9" })).toMatchObject({ frameworks: ["net45"], languageVersion: 9 });
    const project = { "App/App.csproj": sdkProject() };
    expect(appIn(project, { frameworks: ["net10.0"], languageVersion: "14" })).toMatchObject({
      frameworks: ["net8.0"],
      languageVersion: 12,
    });
    expect(appIn(project, { languageVersion: "8" }).languageVersion).toBe(8);
  });
});

describe("files", () => {
  test("a legacy project compiles what it lists, in whatever case", () => {
    const properties = `<TargetFrameworkVersion>v3.5</TargetFrameworkVersion><AssemblyName>Old</AssemblyName>
      <DefineConstants Condition=" '$(Configuration)' == 'Debug' ">DEBUG, MINE</DefineConstants>`;
    const items =
      '<Compile Include="sub\\b%20%281%29.CS" /><Compile Include="..\\Shared\\*.cs" /><Compile Include="Gone.cs" />';
    const files = emptyFiles("App/Sub/B (1).cs", "App/Unlisted.cs", "Shared/S.cs", "Shared/Deep/T.cs");
    expect(appIn({ "App/App.csproj": legacyProject(properties, items), ...files })).toMatchObject({
      name: "Old",
      files: ["App/A.cs", "App/Sub/B (1).cs", "Shared/S.cs"],
      frameworks: ["net35"],
      languageVersion: 7.3,
      defines: ["DEBUG", "MINE"],
      listsFiles: true,
      notices: [],
    });
  });

  test("a file belongs to a project if any of its builds compiles it", () => {
    const items = `<Compile Remove="Old\\**" /><Compile Remove="Unix.cs" Condition="$([MSBuild]::IsOSPlatform('Windows'))" />`;
    const files = emptyFiles("App/Old/Deep/B.cs", "App/Unix.cs", "App/obj/C.cs", "App/.hidden/D.cs");
    expect(appIn({ "App/App.csproj": sdkProject(NET8, items), ...files })).toMatchObject({
      files: ["App/A.cs", "App/Unix.cs"],
      listsFiles: false,
    });
  });

  test("a linked file has each project, its home first", () => {
    const sources = {
      "A/A.csproj": sdkProject(NET8, '<Compile Include="../B/X.cs" Link="X.cs" />'),
      "B/B.csproj": sdkProject(),
      "B/X.cs": "",
    };
    expect(
      memoryWorkspace(sources, { cwd })
        .projectsOf(path.join(cwd, "B/X.cs"))
        .map(({ name }) => name),
    ).toEqual(["B", "A"]);
  });

  test("a folder's name is not read as a pattern", () => {
    const sources = {
      "P.csproj": sdkProject(NET8, '<Compile Remove="Old/**;B.cs" />'),
      ...emptyFiles("A.cs", "B.cs", "Old/C.cs"),
    };
    const odd = path.resolve("/My%20Code [1]; (x)");
    expect(memoryWorkspace(sources, { cwd: odd }).projects[0]?.files).toEqual([path.join(odd, "A.cs")]);
  });

  test("an SDK that the build script chooses still brings its files", () => {
    const project = `<Project><PropertyGroup>${NET8}</PropertyGroup><Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" Condition="'$(Pick)'=='a'" /></Project>`;
    expect(appIn({ "App/App.csproj": project })).toMatchObject({ name: "App", frameworks: ["net8.0"] });
  });
});

describe("references", () => {
  const referring = (...references: string[]) =>
    sdkProject(NET8, references.map((reference) => `<ProjectReference ${reference} />`).join(""));

  test("are transitive and may form a cycle, but analyzers and private ones are not seen", () => {
    const app = appIn({
      "App/App.csproj": referring(
        'Include="..\\b\\B.csproj"',
        'Include="../E/E.csproj" ReferenceOutputAssembly="false"',
      ),
      "B/B.csproj": referring('Include="../C/C.csproj"', 'Include="../D/D.csproj" PrivateAssets="All"'),
      "C/C.csproj": referring('Include="../App/App.csproj"'),
      ...Object.fromEntries(["D", "E"].map((name) => [`${name}/${name}.csproj`, sdkProject()])),
    });
    expect(app.references).toEqual(["B", "C"]);
  });

  test("a hint path to a sibling's output is a reference to the sibling", () => {
    const reference = '<Reference Include="Lib"><HintPath>..\\Lib\\bin\\Debug\\Lib.dll</HintPath></Reference>';
    expect(appIn({ "App/App.csproj": legacyProject("", reference), "Lib/Lib.csproj": sdkProject() })).toMatchObject({
      references: ["Lib"],
      notices: [],
    });
  });

  test("assemblies come from the last restore, hint paths and --reference", async () => {
    const assets = {
      targets: { "net8.0": { "P/1.0": { type: "package", compile: { "lib/P.dll": {}, "lib/_._": {} } } } },
      libraries: { "P/1.0": { path: "p/1.0" } },
      packageFolders: { "../../packages": {} },
    };
    const hints = ["h", "Gone"].map(
      (name) => `<Reference Include="${name}"><HintPath>..\\libs\\${name}.dll</HintPath></Reference>`,
    );
    const folder = folderWith({
      "App/App.csproj": sdkProject(NET8, `${hints.join("")}<Reference Include="System.Xml" />`),
      "App/obj/project.assets.json": JSON.stringify(assets),
      ...emptyFiles("App/A.cs", "packages/p/1.0/lib/P.dll", "libs/H.dll", "unity/Managed/U.dll"),
    });
    const workspace = await folder.open({ references: ["unity"] });
    expect(folder.names(workspace.projects[0]!.assemblies())).toEqual([
      "packages/p/1.0/lib/P.dll",
      "libs/H.dll",
      "unity/Managed/U.dll",
    ]);
    expect(workspace.notices).toEqual(["App/App.csproj: cannot find Gone.dll; the types declared there are unknown"]);

    folder.write("App/obj/project.assets.json", '{"targets": ');
    const damaged = await folder.open();
    expect(folder.names(damaged.projects[0]!.assemblies())).toEqual(["libs/H.dll"]);
    expect(damaged.notices).toContainEqual(expect.stringContaining("project.assets.json: is damaged"));
  });
});

test("usings are those that every target has", () => {
  const properties = "<TargetFrameworks>net8.0;net48</TargetFrameworks><ImplicitUsings>enable</ImplicitUsings>";
  const items = `<Using Remove="System.Linq;System.IO;System.Threading;System.Threading.Tasks;System.Collections.Generic" />
    <Using Include="System.Math" Static="true" /><Using Include="My.Color"><Alias>C</Alias></Using>
    <Using Include="New" Condition="'$(TargetFramework)'=='net8.0'" />`;
  const expected = [
    { target: "System" },
    { target: "System.Math", isStatic: true },
    { target: "My.Color", alias: "C" },
  ];
  expect(appIn({ "App/App.csproj": sdkProject(properties, items) }).usings).toEqual(expected);
});

test("friends come from both kinds of item", () => {
  const items = `<InternalsVisibleTo Include="$(AssemblyName).Tests" />
    <AssemblyAttribute Include="System.Runtime.CompilerServices.InternalsVisibleToAttribute"><_Parameter1>B, PublicKey=00</_Parameter1></AssemblyAttribute>`;
  expect(appIn({ "App/App.csproj": sdkProject(NET8, items) }).friends).toEqual(["App.Tests", "B"]);
});

describe("damage", () => {
  test("a project that is no XML keeps its folder's files, with cautious targets and a notice", () => {
    const app = appIn({ "App/App.csproj": "<Project>\n<<<<<<< HEAD", "Unrelated/U.csproj": "" });
    expect(app).toMatchObject({ name: "App", frameworksAreKnown: false, languageVersion: 6 });
    expect(app.notices).toEqual([expect.stringMatching(/^App\/App.csproj: is not valid XML: .*line 2/)]);
  });

  test("missing imports and references are reported, and a cycle of imports ends", () => {
    const app = appIn({
      "App/App.csproj": sdkProject(NET8, '<ProjectReference Include="Gone.csproj" />'),
      "Directory.Build.props":
        '<Project><Import Project="Directory.Build.props" /><Import Project="gone.props" /></Project>',
    });
    expect(app.notices).toEqual([
      "App/App.csproj: imports gone.props, which does not exist",
      "App/App.csproj: refers to Gone.csproj, which does not exist",
    ]);
  });

  test("a property that doubles without end becomes unknown", () => {
    const properties = `${NET8}<A>x</A>${"<A>$(A)$(A)</A>".repeat(100)}<AssemblyName>$(A)</AssemblyName>`;
    expect(appIn({ "App/App.csproj": sdkProject(properties) }).name).toBe("App");
  });
});
