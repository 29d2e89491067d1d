import path from "node:path";
import { entryIn, type FileSystem, findIgnoringCase } from "../file-system.js";
import { causeOf } from "../support.js";
import { decode } from "../text/decode.js";
import type { Notify, ProjectData } from "./data.js";
import { parseFramework } from "../frameworks.js";

/** The part of NuGet's `project.assets.json` that says where the compile-time assemblies are. */
interface Assets {
  targets: Record<string, Record<string, { type?: string; compile?: Record<string, unknown> }>>;
  libraries: Record<string, { path?: string }>;
  packageFolders: Record<string, unknown>;
}

const NAMES_IN_A_NOTICE = 3;

/** A `.resources.dll` holds only translations. */
const CODE_ASSEMBLY = /(?<!\.resources)\.dll$/i;

function notifyMissing(owner: string, missing: readonly string[], notify: Notify): void {
  if (missing.length === 0) return;
  const names = missing.slice(0, NAMES_IN_A_NOTICE).map((file) => path.basename(file));
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : "";
  notify(owner, `cannot find ${names.join(", ")}${more}; the types declared there are unknown`);
}

/** The assemblies that the project's `<HintPath>` elements point to. */
export function hintedAssemblies(disk: FileSystem, project: ProjectData, notify: Notify): string[] {
  const found: string[] = [];
  const missing: string[] = [];
  for (const hint of project.hintPaths) {
    const entry = findIgnoringCase(disk, hint);
    if (entry && !entry.isFolder) found.push(entry.path);
    else missing.push(hint);
  }
  notifyMissing(project.path ?? "", missing, notify);
  return found;
}

/** The assemblies of the packages that the last restore chose for the project's first target. */
export function packageAssemblies(disk: FileSystem, { assetsFile, frameworks }: ProjectData, notify: Notify): string[] {
  if (assetsFile === undefined || !disk.find(assetsFile)) return [];
  try {
    const assets = readAssets(disk, assetsFile);
    const found: string[] = [];
    const missing: string[] = [];
    for (const asset of compileAssets(assets, frameworks[0])) {
      const folders = Object.keys(assets.packageFolders);
      const candidates = folders.map((folder) => path.resolve(path.dirname(assetsFile), folder, asset));
      const [entry] = candidates.flatMap((candidate) => disk.find(candidate) ?? []);
      if (entry) found.push(entry.path);
      else missing.push(asset);
    }
    notifyMissing(assetsFile, missing, notify);
    return found;
  } catch (error) {
    notify(assetsFile, `is damaged (${causeOf(error)}); the types of its packages are unknown`);
    return [];
  }
}

function readAssets(disk: FileSystem, file: string): Assets {
  const content = disk.read(file);
  if (!content.ok) throw new Error(content.reason);
  return JSON.parse(decode(content.bytes).text) as Assets;
}

/** The assemblies that a target compiles against, as paths below a package folder. */
function compileAssets({ targets, libraries }: Assets, moniker: string | undefined): string[] {
  // A target with a slash is for one runtime.
  const names = Object.keys(targets).filter((name) => !name.includes("/"));
  const target = names.find((name) => monikerOfTarget(name) === moniker) ?? names[0] ?? "";
  return Object.entries(targets[target] ?? {}).flatMap(([id, { type, compile = {} }]) => {
    const folder = libraries[id]?.path ?? id.toLowerCase();
    if (type !== "package") return [];
    const assemblies = Object.keys(compile).filter((asset) => /\.dll$/i.test(asset));
    return assemblies.map((asset) => `${folder}/${asset}`);
  });
}

/** Older restores spell `net48` as `.NETFramework,Version=v4.8`. */
function monikerOfTarget(name: string): string | undefined {
  const shortName = name.replace(/^\.(NET\w*),Version=v/, "$1").replace("NETFramework", "net");
  return parseFramework(shortName)?.moniker;
}

/** What `--reference` names: assemblies, and those in folders at any depth. */
export function namedAssemblies(disk: FileSystem, references: readonly string[], notify: Notify): string[] {
  return references.flatMap((reference) => {
    const entry = disk.find(reference);
    if (entry && !entry.isFolder) return [entry.path];
    const found = entry ? assembliesBelow(disk, entry.path).sort() : [];
    const problem = entry ? "holds no assembly" : "does not exist";
    if (found.length === 0) notify(reference, `${problem}, so --reference adds no types from it`);
    return found;
  });
}

/** Not by globby, which would search the real disk even for a workspace in memory. */
function assembliesBelow(disk: FileSystem, folder: string): string[] {
  return [...disk.list(folder)].flatMap(([name, kind]) => {
    const entry = entryIn(disk, folder, name);
    if (!entry) return [];
    if (kind === "folder") return assembliesBelow(disk, entry.path);
    return !entry.isFolder && CODE_ASSEMBLY.test(name) ? [entry.path] : [];
  });
}
