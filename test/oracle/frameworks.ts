import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { assembliesIn, packReferences, requireSdk } from "../../src/testing/sdk.js";

export type Family = "core" | "standard2.0" | "standard2.1" | "framework";

export function familyOf(moniker: string): Family {
  if (moniker.startsWith("netstandard")) return moniker === "netstandard2.1" ? "standard2.1" : "standard2.0";
  return /^net\d+$/.test(moniker) ? "framework" : "core";
}

/** The reference assemblies of a family's newest version. The SDK's own stand in for a pack that cannot be restored. */
export function frameworkAssemblies(family: Family, usesDesktop: boolean): string[] {
  const restored = {
    core: () => [],
    "standard2.0": () => fromNuGet("NETStandard.Library", "2.0.3", "build/netstandard2.0/ref"),
    "standard2.1": () => fromNuGet("NETStandard.Library.Ref", "2.1.0", "ref/netstandard2.1"),
    framework: () => fromNuGet("Microsoft.NETFramework.ReferenceAssemblies.net48", "1.0.3", "build/.NETFramework/v4.8"),
  }[family]();
  if (restored.length > 0) return restored;

  const sdk = requireSdk();
  return [
    ...sdk.references,
    ...packReferences(path.join(sdk.packsFolder, "Microsoft.AspNetCore.App.Ref")),
    ...(usesDesktop
      ? fromNuGet("Microsoft.WindowsDesktop.App.Ref", `${sdkMajor()}.0.0`, `ref/net${sdkMajor()}.0`)
      : []),
  ];
}

/** The SDK runs these only for projects that ask. */
const OPT_IN_GENERATORS = /RequestDelegateGenerator|Configuration\.Binder/;

/** The source generators that come with these reference assemblies, such as the one for `[GeneratedRegex]`. */
export function generatorsFor(assemblies: readonly string[]): string[] {
  const folders = new Set(assemblies.map((file) => path.join(file, "../../../analyzers/dotnet")));
  return [...folders]
    .filter((folder) => folder.startsWith(requireSdk().packsFolder))
    .flatMap((folder) => [`${folder}/cs`, `${folder}/roslyn4.4/cs`].flatMap(assembliesIn))
    .filter((file) => /Generat/.test(path.basename(file)) && !OPT_IN_GENERATORS.test(file));
}

const sdkMajor = () => parseInt(requireSdk().version);

const tried = new Set<string>();

function fromNuGet(id: string, version: string, subfolder: string): string[] {
  const packages = process.env.NUGET_PACKAGES ?? path.join(os.homedir(), ".nuget", "packages");
  const folder = path.join(packages, id.toLowerCase(), version, subfolder);
  if (!fs.existsSync(folder) && !tried.has(id)) {
    tried.add(id);
    if (!download(id, version, packages))
      console.error(`Could not restore ${id} ${version}; going on with the SDK's own assemblies.`);
  }
  return [folder, path.join(folder, "Facades")].flatMap(assembliesIn);
}

function download(id: string, version: string, packages: string): boolean {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-restore-"));
  fs.writeFileSync(
    path.join(scratch, "packs.csproj"),
    `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><TargetFramework>net${sdkMajor()}.0</TargetFramework></PropertyGroup>
      <ItemGroup><PackageDownload Include="${id}" Version="[${version}]" /></ItemGroup>
    </Project>`,
  );
  const { status } = spawnSync(requireSdk().command, ["restore", "--packages", packages, "--disable-build-servers"], {
    cwd: scratch,
  });
  fs.rmSync(scratch, { recursive: true });
  return status === 0;
}
