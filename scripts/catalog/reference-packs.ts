import { execFileSync } from "node:child_process";
import type { CataloguedFramework } from "../../src/metadata/frameworks.js";

import fs from "node:fs";
import os from "node:os";
import path from "node:path";

interface ReferencePack {
  id: string;
  version: string;
  /** The folder of the package that has the assemblies. */
  folder: string;
}

/** The part of project.assets.json that is read here. */
interface Assets {
  project: { restore: { packagesPath: string } };
}

function netFramework(version: string, packageVersion = "1.0.3"): ReferencePack[] {
  const id = `Microsoft.NETFramework.ReferenceAssemblies.net${version.replaceAll(".", "")}`;
  return [{ id, version: packageVersion, folder: `build/.NETFramework/v${version}` }];
}

function netCore(moniker: string, version: string, aspNetVersion = version): ReferencePack[] {
  const folder = `ref/${moniker}`;
  return [
    { id: "Microsoft.NETCore.App.Ref", version, folder },
    { id: "Microsoft.AspNetCore.App.Ref", version: aspNetVersion, folder },
    { id: "Microsoft.WindowsDesktop.App.Ref", version, folder },
  ];
}

const PACKS: Record<CataloguedFramework, ReferencePack[]> = {
  net20: netFramework("2.0"),
  net35: netFramework("3.5"),
  net40: netFramework("4.0"),
  net45: netFramework("4.5"),
  net452: netFramework("4.5.2"),
  net461: netFramework("4.6.1"),
  net462: netFramework("4.6.2"),
  net471: netFramework("4.7.1", "1.0.2"),
  net472: netFramework("4.7.2"),
  net48: netFramework("4.8"),
  net481: netFramework("4.8.1"),
  "netstandard2.0": [{ id: "NETStandard.Library", version: "2.0.3", folder: "build/netstandard2.0/ref" }],
  "netstandard2.1": [{ id: "NETStandard.Library.Ref", version: "2.1.0", folder: "ref/netstandard2.1" }],
  "netcoreapp3.1": netCore("netcoreapp3.1", "3.1.0", "3.1.10"),
  "net5.0": netCore("net5.0", "5.0.0"),
  "net6.0": netCore("net6.0", "6.0.36"),
  "net7.0": netCore("net7.0", "7.0.20"),
  "net8.0": netCore("net8.0", "8.0.22"),
  "net9.0": netCore("net9.0", "9.0.11"),
  "net10.0": netCore("net10.0", "10.0.12"),
};

/** The assemblies that .NET runs. Only the order of enum members is taken from them. */
const RUNTIME_PACKS: ReferencePack[] = ["NETCore", "AspNetCore", "WindowsDesktop"].map((name) => ({
  id: `Microsoft.${name}.App.Runtime.win-x64`,
  version: "10.0.12",
  folder: "runtimes/win-x64/lib/net10.0",
}));

/** The .NET Framework packs carry these two beside the assemblies, though no project can refer to them. */
const NOT_ASSEMBLIES = /^System\.EnterpriseServices\.(Thunk|Wrapper)\.dll$/i;

/** Has NuGet fetch every pack, and returns the folder that it keeps packages in. */
export function downloadPacks(): string {
  const packs = [...Object.values(PACKS).flat(), ...RUNTIME_PACKS];
  const downloads = [...new Set(packs.map(({ id }) => id))].map((id) => {
    const versions = packs.filter((pack) => pack.id === id).map(({ version }) => `[${version}]`);
    return `<PackageDownload Include="${id}" Version="${versions.join(";")}" />`;
  });
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-catalog-"));
  try {
    fs.writeFileSync(
      path.join(folder, "packs.csproj"),
      `<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><TargetFramework>netstandard2.0</TargetFramework></PropertyGroup>
        <ItemGroup>${downloads.join("")}</ItemGroup>
      </Project>`,
    );
    execFileSync("dotnet", ["restore"], { cwd: folder, stdio: "inherit" });
    const assets = JSON.parse(fs.readFileSync(path.join(folder, "obj/project.assets.json"), "utf8")) as Assets;
    return assets.project.restore.packagesPath;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export function assembliesOf(framework: CataloguedFramework, packagesFolder: string): string[] {
  return assembliesIn(PACKS[framework], packagesFolder);
}

export function runtimeAssemblies(packagesFolder: string): string[] {
  return assembliesIn(RUNTIME_PACKS, packagesFolder);
}

function assembliesIn(packs: readonly ReferencePack[], packagesFolder: string): string[] {
  return packs.flatMap(({ id, version, folder }) => {
    const root = path.join(packagesFolder, id.toLowerCase(), version, folder);
    const names = fs.readdirSync(root).filter((name) => /\.dll$/i.test(name) && !NOT_ASSEMBLIES.test(name));
    return names.sort().map((name) => path.join(root, name));
  });
}
