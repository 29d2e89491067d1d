import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect } from "vitest";
import { describe } from "../../src/workspace/workspace.js";
import { sdkTest } from "../support/dotnet.js";
import { emptyFiles, folderWith } from "./support.js";

const SOURCES = {
  "Directory.Build.props": `<Project>
    <PropertyGroup><Root>$(MSBuildThisFileDirectory)</Root><ImplicitUsings>enable</ImplicitUsings><DefineConstants>OUTER</DefineConstants></PropertyGroup>
    <ItemGroup><Compile Remove="A.cs" /><Using Include="$(Late)" /></ItemGroup>
  </Project>`,
  "src/Directory.Build.props": `<Project>
    <Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />
    <ImportGroup Condition="Exists('../build')"><Import Project="$(Root)build\\*.props" /></ImportGroup>
  </Project>`,
  "build/name.props":
    "<Project><PropertyGroup><AssemblyName>My.$(MSBuildProjectName.ToUpperInvariant())</AssemblyName></PropertyGroup></Project>",
  "Directory.Build.targets": `<Project>
    <PropertyGroup Condition="'$(TargetFrameworkIdentifier)' == '.NETCoreApp'"><LangVersion>11</LangVersion></PropertyGroup>
  </Project>`,
  "Shared/Shared.projitems":
    '<Project><ItemGroup><Compile Include="$(MSBuildThisFileDirectory)S.cs" /></ItemGroup></Project>',
  ...emptyFiles("Shared/S.cs", "Links/L.cs", "Links/L.Skip.cs"),
  ...emptyFiles(
    ...["A.cs", "Old/B.cs", "Old/Back.cs", "Out/C.cs", "obj/D.cs", ".cache/E.cs", "Sub/F1.cs", "Sub/F22.cs"].map(
      (name) => `src/App/${name}`,
    ),
  ),
};

const projectFor = (sdk: string, properties: string) => `<Project Sdk="${sdk}">
  <PropertyGroup>${properties}<Late>Set.Later</Late><DefaultItemExcludes>$(DefaultItemExcludes);Out/**</DefaultItemExcludes></PropertyGroup>
  <Choose>
    <When Condition="$(TargetFramework.StartsWith('net4'))"><PropertyGroup><DefineConstants>$(DefineConstants);OLD</DefineConstants></PropertyGroup></When>
    <Otherwise><ItemGroup><Extra Include="Sub/F?.cs" /></ItemGroup></Otherwise>
  </Choose>
  <ItemGroup>
    <Compile Remove="Old\\**;@(Extra)" />
    <Compile Include="Old/Back.cs;$(Root)Links/**/*.cs" Exclude="$(Root)Links/*.Skip.cs" />
  </ItemGroup>
  <Import Project="..\\..\\Shared\\Shared.projitems" Label="Shared" />
</Project>`;

type Items = Record<string, string>[];
const valuesOf = (items: Items, key: string) => items.map((item) => item[key]).sort();

/** Evaluates a project with MSBuild, and expects the same of the workspace. */
async function expectAgreement(sources: Record<string, string>, projectFile: string) {
  const folder = folderWith(sources);
  const query = [
    "-t:AddImplicitDefineConstants",
    "-getItem:Compile,Using,PackageReference",
    "-getProperty:AssemblyName,RootNamespace,LangVersion,DefineConstants,ProjectAssetsFile",
    "-nodeReuse:false",
  ];
  const env = { ...process.env, DOTNET_NOLOGO: "1", DOTNET_CLI_TELEMETRY_OPTOUT: "1" };
  const { Items, Properties } = JSON.parse(
    execFileSync("dotnet", ["msbuild", projectFile, ...query], { cwd: folder.root, env, encoding: "utf8" }),
  );

  const workspace = await folder.open();
  const project = workspace.projects[0]!;
  const stated = Items.PackageReference.filter((item: Items[0]) => item["IsImplicitlyDefined"] !== "true");
  expect(project.name).toBe(Properties.AssemblyName);
  expect(project.rootNamespace).toBe(Properties.RootNamespace);
  expect(project.languageVersion).toBe(Number(Properties.LangVersion));
  expect(project.files).toEqual(valuesOf(Items.Compile, "FullPath"));
  expect(project.usings.map(({ target }) => target).sort()).toEqual(valuesOf(Items.Using, "Identity"));
  expect(project.packages.toSorted()).toEqual(valuesOf(stated, "Identity"));
  expect(new Set(project.defines)).toEqual(new Set(Properties.DefineConstants.split(";").filter(Boolean)));
  expect(describe(workspace).projects[0]!.assetsFile).toBe(path.resolve(Properties.ProjectAssetsFile));
}

sdkTest.each([
  ["Microsoft.NET.Sdk", "<TargetFramework>net472</TargetFramework>"],
  ["Microsoft.NET.Sdk.Web", "<TargetFramework>net8.0</TargetFramework>"],
  ["Microsoft.NET.Sdk.Worker", "<TargetFramework>netstandard2.1</TargetFramework>"],
])("MSBuild evaluates %s with %s as we do", async (sdk, properties) => {
  await expectAgreement({ ...SOURCES, "src/App/App.csproj": projectFor(sdk, properties) }, "src/App/App.csproj");
});

const PROBED = `UsingMicrosoftNETSdk UsingMicrosoftNETSdkWeb OutputType AssemblyName RootNamespace Platform Language
  LangVersion TargetFrameworkIdentifier TargetFrameworkVersion TargetPlatformIdentifier TargetPlatformVersion`;

/** Leaves its name in the list of usings, with the values that the properties have at that point. */
const probe = (name: string, rest = "") => {
  const values = PROBED.split(/\s+/).map((property) => `$(${property})`);
  return `<PropertyGroup><Trail>$(Trail)>${name}</Trail><At${name}>$(Trail):${values.join("/")}</At${name}></PropertyGroup>
    <ItemGroup><Using Include="$(At${name})" /></ItemGroup>${rest}`;
};
const probeFile = (name: string, rest = "") => `<Project>${probe(name, rest)}</Project>`;

const EXISTS = `
  <PropertyGroup Condition="Exists('beside.txt')"><DefineConstants>GROUP</DefineConstants></PropertyGroup>
  <PropertyGroup><DefineConstants Condition="Exists('beside.txt')">$(DefineConstants);PROPERTY</DefineConstants></PropertyGroup>
  <Choose><When Condition="Exists('beside.txt')"><ItemGroup><Using Include="When" /></ItemGroup></When></Choose>
  <ItemGroup Condition="Exists('beside.txt')"><Using Include="Items" /></ItemGroup>`;

sdkTest.each([
  [
    "Microsoft.NET.Sdk",
    "net10.0-windows10.0.19041",
    "<UseArtifactsOutput>true</UseArtifactsOutput>",
    "artifacts/obj/My App",
  ],
  [
    "Microsoft.NET.Sdk.Web",
    "net8.0-windows",
    "<ArtifactsPath>$(MSBuildThisFileDirectory)out</ArtifactsPath>",
    "out/obj/My App",
  ],
  ["Microsoft.NET.Sdk", "netstandard2.0", "<BaseOutputPath>elsewhere</BaseOutputPath>", "App/obj"],
])(
  "MSBuild imports in our order and sets what we set, for %s and %s",
  async (sdk, framework, output, restoreFolder) => {
    const custom =
      "<CustomAfterDirectoryBuildTargets>$(MSBuildThisFileDirectory)last.targets</CustomAfterDirectoryBuildTargets>";
    const lateLanguage = `<PropertyGroup><LangVersion Condition="'$(LangVersion)' == ''">latest</LangVersion></PropertyGroup>`;
    const target = `<TargetFramework>${framework}</TargetFramework><EnableWindowsTargeting>true</EnableWindowsTargeting>`;
    await expectAgreement(
      {
        "Directory.Build.props": probeFile("Props", `<PropertyGroup>${output}${custom}</PropertyGroup>${EXISTS}`),
        "Directory.Packages.props": probeFile(
          "Packages",
          '<ItemGroup><PackageReference Include="Central" /></ItemGroup>',
        ),
        "Directory.Build.targets": probeFile("Targets", lateLanguage),
        "last.targets": probeFile("Last"),
        [`${restoreFolder}/My App.csproj.nuget.g.props`]: probeFile("RestoredProps"),
        [`${restoreFolder}/My App.csproj.nuget.g.targets`]: probeFile("RestoredTargets"),
        "App/My App.csproj.user": probeFile("User"),
        "App/My App.csproj": `<Project Sdk="${sdk}"><PropertyGroup>${target}</PropertyGroup>${probe("Body")}</Project>`,
        ...emptyFiles("beside.txt", "App/A.cs", "App/bin/B.cs", "App/Formats/obj/Loader.cs", "App/Tools/bin/Pack.cs"),
      },
      "App/My App.csproj",
    );
  },
);
