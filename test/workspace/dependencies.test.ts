import path from "node:path";
import { describe, expect, test } from "vitest";
import { memoryWorkspace } from "../../src/workspace/workspace.js";
import { emptyFiles, sdkProject } from "./support.js";

const cwd = path.resolve("/memory");
const NET8 = "<TargetFramework>net8.0</TargetFramework>";
const IMPLICIT = `${NET8}<ImplicitUsings>enable</ImplicitUsings>`;

function appIn(sources: Record<string, string>) {
  const workspace = memoryWorkspace({ "App/A.cs": "", ...sources }, { cwd });
  return workspace.projectsOf(path.join(cwd, "App/A.cs"))[0]!;
}

const namesOf = (projects: readonly { name: string }[]) => projects.map(({ name }) => name);
const reference = (name: string, rest = "") => `<ProjectReference Include="../${name}/${name}.csproj" ${rest} />`;
const packageItem = (id: string, rest = "") => `<PackageReference Include="${id}" ${rest} />`;

describe("references that are not transitive", () => {
  const below = (attributes = "") => ({
    "B/B.csproj": sdkProject(NET8, reference("C", attributes) + packageItem("Flows")),
    "C/C.csproj": sdkProject(),
  });
  const legacy = (items: string) =>
    `<Project><ItemGroup><Compile Include="A.cs" />${reference("B")}${items}</ItemGroup></Project>`;

  test("can be turned off, which leaves the packages", () => {
    const off = `${NET8}<DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>`;
    const app = appIn({ "App/App.csproj": sdkProject(off, reference("B")), ...below() });
    expect(namesOf(app.references)).toEqual(["B"]);
    expect(app.packages).toEqual(["Flows"]);
  });

  test("are the rule in a legacy project, until it uses PackageReference", () => {
    expect(namesOf(appIn({ "App/App.csproj": legacy(""), ...below() }).references)).toEqual(["B"]);
    expect(namesOf(appIn({ "App/App.csproj": legacy(packageItem("P")), ...below() }).references)).toEqual(["B", "C"]);
  });

  test.each([
    ['PrivateAssets="compile"', ["B"]],
    ['ExcludeAssets="all"', ["B"]],
    ['PrivateAssets="analyzers;contentfiles"', ["B", "C"]],
  ])("with %s in between are %s", (attributes, expected) => {
    const app = appIn({ "App/App.csproj": sdkProject(NET8, reference("B")), ...below(attributes) });
    expect(namesOf(app.references)).toEqual(expected);
  });
});

describe("packages", () => {
  const restored = (files: string[]) => ({
    "App/obj/project.assets.json": JSON.stringify({
      targets: { "net8.0": { "P/1.0": { type: "package", compile: { "lib/P.dll": {} } } } },
      libraries: { "P/1.0": { path: "p/1.0", files } },
      packageFolders: { "../../packages": {} },
    }),
    "packages/p/1.0/lib/P.dll": "",
  });

  test("are missing until they are restored, but for those that add no types", () => {
    const items = packageItem("P") + packageItem("StyleCop.Analyzers") + packageItem("Task", 'IncludeAssets="build"');
    const project = { "App/App.csproj": sdkProject(NET8, items) };
    expect(appIn(project).missingReferences()).toEqual(["P"]);
    expect(appIn({ ...project, ...restored([]) }).missingReferences()).toEqual([]);
  });

  test("may be generators unless a restore shows that they hold no analyzer", () => {
    const project = { "App/App.csproj": sdkProject(NET8, packageItem("P")) };
    expect(appIn({ "App/App.csproj": sdkProject() }).mayHaveGenerators()).toBe(false);
    expect(appIn(project).mayHaveGenerators()).toBe(true);
    expect(appIn({ ...project, ...restored([]) }).mayHaveGenerators()).toBe(false);
    expect(appIn({ ...project, ...restored(["analyzers/cs/G.dll"]) }).mayHaveGenerators()).toBe(true);
  });

  test("that the SDK adds for trimming are no generators", () => {
    const project = { "App/App.csproj": sdkProject(NET8, packageItem("Microsoft.NET.ILLink.Tasks")) };
    expect(appIn(project).mayHaveGenerators()).toBe(false);
  });

  test("with Aliases give their assemblies only under those", () => {
    const app = appIn({ "App/App.csproj": sdkProject(NET8, packageItem("P", 'Aliases="p"')), ...restored([]) });
    expect(app.assemblies()).toEqual([]);
    expect(app.assembliesBehind("p")).toEqual([path.join(cwd, "packages/p/1.0/lib/P.dll")]);
  });

  test("import namespaces through their own .props, wherever the restore put them", () => {
    const app = appIn({
      "App/App.csproj": sdkProject(NET8, packageItem("P")),
      "App/obj/App.csproj.nuget.g.props": `<Project>
        <PropertyGroup>
          <NuGetPackageRoot Condition="'$(NuGetPackageRoot)' == ''">$(UserProfile)/.nuget/packages/</NuGetPackageRoot>
          <NuGetPackageFolders>${cwd}/packages/;/fallback</NuGetPackageFolders>
        </PropertyGroup>
        <Import Project="$(NuGetPackageRoot)p/1.0/build/P.props" />
      </Project>`,
      "packages/p/1.0/build/P.props": '<Project><ItemGroup><Using Include="P.Core" /></ItemGroup></Project>',
    });
    expect(app.usings).toEqual([{ target: "P.Core" }]);
  });

  test.each([
    [`${IMPLICIT}<UseMaui>true</UseMaui>`, "", "Microsoft.Maui.Controls"],
    [IMPLICIT, packageItem("MSTest"), "Microsoft.VisualStudio.TestTools.UnitTesting"],
  ])("%s %s imports %s with no restore", (properties, items, target) => {
    expect(appIn({ "App/App.csproj": sdkProject(properties, items) }).usings).toContainEqual({ target });
    expect(appIn({ "App/App.csproj": sdkProject(properties.replace("enable", "disable"), items) }).usings).toEqual([]);
  });
});

test.each([
  ['{ "sdk": { "version": "8.0.100" } }', "netstandard2.0", 12],
  ['{ /* pinned */ "sdk": { "version": "6.0.400", }, }', "net48", 10],
  ['{ "sdk": { "version": "6.0.100", "rollForward": "latestMajor" } }', "net9.0", 13],
  ['{ "msbuild-sdks": {} }', "net8.0", 14],
  ["{", "net8.0", 14],
])("under the global.json %s, latest on %s is C# %d", (json, framework, expected) => {
  const project = sdkProject(`<TargetFramework>${framework}</TargetFramework><LangVersion>latest</LangVersion>`);
  expect(appIn({ "global.json": json, "App/App.csproj": project }).languageVersion).toBe(expected);
});

test("net11 is .NET Framework 1.1 in a project, and .NET 11 on the command line", () => {
  const project = sdkProject("<TargetFramework>net11</TargetFramework>");
  expect(appIn({ "App/App.csproj": project })).toMatchObject({ frameworks: ["net11"], languageVersion: 7.3 });
  const { projects } = memoryWorkspace({ "A.cs": "" }, { cwd, frameworks: ["net11,net8.0,", ""] });
  expect(projects[0]!.frameworks).toEqual(["net11.0", "net8.0"]);
});

test.each([
  [`${NET8}<Nullable>enable</Nullable>`, true],
  [`${NET8}<Nullable>warnings</Nullable>`, false],
  [
    `<TargetFrameworks>net8.0;net48</TargetFrameworks><Nullable Condition="'$(TargetFramework)'=='net8.0'">enable</Nullable>`,
    undefined,
  ],
])("with %s, nullable is %s", (properties, expected) => {
  expect(appIn({ "App/App.csproj": sdkProject(properties) }).nullable).toBe(expected);
});

test("only an SDK that compiles Razor has Razor files", () => {
  const files = emptyFiles("App/P.razor", "App/Views/V.cshtml", "App/Old.razor", "App/obj/Copy.razor");
  const web = sdkProject(NET8, '<Content Remove="Old.razor" />', "Microsoft.NET.Sdk.Web");
  const expected = ["App/P.razor", "App/Views/V.cshtml"].map((name) => path.join(cwd, name));
  expect(appIn({ "App/App.csproj": web, ...files }).razorFiles).toEqual(expected);
  expect(appIn({ "App/App.csproj": sdkProject(), ...files }).razorFiles).toEqual([]);
});

describe("a file-based app", () => {
  test("is a project of its own, which its directives set up", () => {
    const app = appIn({
      "App/A.cs":
        "#!/usr/bin/env dotnet\n// Tool\n#:sdk Microsoft.NET.Sdk.Web\n#:package P@1.*\n#:project ../B\n#:property LangVersion=13\n",
      "App/Other.cs": "#:package Q\n",
      "B/B.csproj": sdkProject(),
    });
    expect(app).toMatchObject({ name: "A", frameworks: ["net10.0"], languageVersion: 13, packages: ["P"] });
    expect(app.files).toEqual([path.join(cwd, "App/A.cs")]);
    expect(namesOf(app.references)).toEqual(["B"]);
    expect(app.usings).toContainEqual({ target: "Microsoft.AspNetCore.Builder" });
  });

  test("is not made by such text after the first token", () => {
    expect(appIn({ "App/A.cs": 'var s = """\n#:package P\n""";' }).path).toBeUndefined();
  });
});
