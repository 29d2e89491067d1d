import path from "node:path";
import { causeOf } from "../../errors.js";
import type { FileSystem } from "../file-system.js";
import { parseFramework } from "../frameworks.js";
import { decode } from "../text/decode.js";
import type { Notify, ProjectData } from "./data.js";
import { partsOfSharedFramework } from "./framework-references.js";

/** The part of NuGet's `project.assets.json` that is read here. Packages are keyed as `Id/Version`. */
interface Assets {
  targets: Record<string, Record<string, TargetPackage>>;
  libraries: Record<string, { path?: string; files?: string[] }>;
  packageFolders: Record<string, unknown>;
}

interface TargetPackage {
  type?: string;
  compile?: Record<string, unknown>;
  frameworkReferences?: string[];
  frameworkAssemblies?: string[];
}

/** A package as the last restore left it. */
export interface RestoredPackage {
  id: string;
  /** Whether the project's first target has it. Only then are its assemblies looked for. */
  isOfFirstTarget: boolean;
  assemblies: readonly string[];
  /** The assemblies that the restore chose, and that are no longer on disk. */
  missing: readonly string[];
  hasAnalyzers: boolean;
  /** The parts of .NET that it brings. */
  frameworkParts: readonly string[];
}

/** The packages of a project, with those that they depend on. None if it has not been restored. */
export function restoredPackages(disk: FileSystem, project: ProjectData, notify: Notify): RestoredPackage[] {
  const { assetsFile, frameworks } = project;
  if (assetsFile === undefined || !disk.find(assetsFile)) return [];
  try {
    return packagesIn(disk, assetsFile, frameworks[0]);
  } catch (error) {
    notify(assetsFile, `is damaged (${causeOf(error)}); the types of its packages are unknown`);
    return [];
  }
}

function packagesIn(disk: FileSystem, assetsFile: string, moniker: string | undefined): RestoredPackage[] {
  const { targets, libraries, packageFolders } = readAssets(disk, assetsFile);
  const folders = Object.keys(packageFolders).map((folder) => path.resolve(path.dirname(assetsFile), folder));
  // A target with a slash is for one runtime.
  const names = Object.keys(targets).filter((name) => !name.includes("/"));
  const firstTarget = names.find((name) => monikerOfTarget(name) === moniker) ?? names[0];

  return names.flatMap((target) => {
    const entries = Object.entries(targets[target] ?? {}).filter(([, { type }]) => type === "package");
    return entries.map(([key, { compile = {}, frameworkReferences = [], frameworkAssemblies = [] }]) => {
      const { path: packagePath = key.toLowerCase(), files = [] } = libraries[key] ?? {};
      const isOfFirstTarget = target === firstTarget;
      const assets = isOfFirstTarget ? Object.keys(compile).filter((asset) => /\.dll$/i.test(asset)) : [];
      return {
        id: key.replace(/\/.*/, ""),
        isOfFirstTarget,
        ...locate(
          disk,
          folders,
          assets.map((asset) => `${packagePath}/${asset}`),
        ),
        frameworkParts: [
          ...frameworkReferences.flatMap(partsOfSharedFramework),
          ...frameworkAssemblies.map((name) => name.toLowerCase()),
        ],
        hasAnalyzers: files.some((file) => /^analyzers\/.*\.dll$/i.test(file)),
      };
    });
  });
}

function locate(
  disk: FileSystem,
  folders: readonly string[],
  assets: readonly string[],
): Pick<RestoredPackage, "assemblies" | "missing"> {
  const assemblies: string[] = [];
  const missing: string[] = [];
  for (const asset of assets) {
    const [entry] = folders.flatMap((folder) => disk.find(path.resolve(folder, asset)) ?? []);
    if (entry) assemblies.push(entry.path);
    else missing.push(asset);
  }
  return { assemblies, missing };
}

function readAssets(disk: FileSystem, file: string): Assets {
  const content = disk.read(file);
  if (!content.ok) throw new Error(content.reason);
  return JSON.parse(decode(content.bytes).text) as Assets;
}

/** Older restores spell `net48` as `.NETFramework,Version=v4.8`. */
function monikerOfTarget(name: string): string | undefined {
  const shortName = name.replace(/^\.(NET\w*),Version=v/, "$1").replace("NETFramework", "net");
  return parseFramework(shortName)?.moniker;
}
