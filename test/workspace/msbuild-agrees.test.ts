import { execFileSync } from "node:child_process";
import { expect } from "vitest";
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

sdkTest.each([
  ["Microsoft.NET.Sdk", "<TargetFramework>net472</TargetFramework>"],
  ["Microsoft.NET.Sdk.Web", "<TargetFramework>net8.0</TargetFramework>"],
  ["Microsoft.NET.Sdk.Worker", "<TargetFramework>netstandard2.1</TargetFramework>"],
])("MSBuild evaluates %s with %s as we do", async (sdk, properties) => {
  const folder = folderWith({ ...SOURCES, "src/App/App.csproj": projectFor(sdk, properties) });
  const query = [
    "-t:AddImplicitDefineConstants",
    "-getItem:Compile,Using",
    "-getProperty:AssemblyName,LangVersion,DefineConstants",
    "-nodeReuse:false",
  ];
  const env = { ...process.env, DOTNET_NOLOGO: "1", DOTNET_CLI_TELEMETRY_OPTOUT: "1" };
  const { Items, Properties } = JSON.parse(
    execFileSync("dotnet", ["msbuild", "src/App/App.csproj", ...query], { cwd: folder.root, env, encoding: "utf8" }),
  );
  const valuesOf = (items: Record<string, string>[], key: string) => items.map((item) => item[key]).sort();

  const project = (await folder.open()).projects[0]!;
  expect(project.name).toBe(Properties.AssemblyName);
  expect(project.languageVersion).toBe(Number(Properties.LangVersion));
  expect(project.files).toEqual(valuesOf(Items.Compile, "FullPath"));
  expect(project.usings.map(({ target }) => target).sort()).toEqual(valuesOf(Items.Using, "Identity"));
  expect(new Set(project.defines)).toEqual(new Set(Properties.DefineConstants.split(";").filter(Boolean)));
});
