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

function notifyMissing(owner: string, missing: readonly string[], notify: Notify): void {
  if (missing.length === 0) return;
  const names = missing.slice(0, NAMES_IN_A_NOTICE).map((file) => path.basename(file));
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : "";
  notify(owner, `cannot find ${names.join(", ")}${more}; the types declared there are unknown`);
}

export function hintedAssemblies(disk: FileSystem, project: ProjectData, notify: Notify): string[] {
  const found = project.hintPaths.map((hint) => findIgnoringCase(disk, hint));
  const missing = project.hintPaths.filter((_, index) => found[index]?.isFolder !== false);
  notifyMissing(project.path ?? "", missing, notify);
  return found.flatMap((entry) => (entry?.isFolder === false ? [entry.path] : []));
}

/** The assemblies of the packages that the last restore chose for the project's first target. */
export function packageAssemblies(disk: FileSystem, { assetsFile, frameworks }: ProjectData, notify: Notify): string[] {
  if (assetsFile === undefined || !disk.find(assetsFile)) return [];
  try {
    const content = disk.read(assetsFile);
    if (!content.ok) throw new Error(content.reason);
    const assets = JSON.parse(decode(content.bytes).text) as Assets;
    const missing: string[] = [];
    const found = compileAssets(assets, frameworks[0]).flatMap((asset) => {
      const entry = Object.keys(assets.packageFolders)
        .map((folder) => disk.find(path.resolve(path.dirname(assetsFile), folder, asset)))
        .find((candidate) => candidate !== undefined);
      if (!entry) missing.push(asset);
      return entry?.path ?? [];
    });
    notifyMissing(assetsFile, missing, notify);
    return found;
  } catch (error) {
    notify(assetsFile, `is damaged (${causeOf(error)}); the types of its packages are unknown`);
    return [];
  }
}

function compileAssets({ targets, libraries }: Assets, moniker: string | undefined): string[] {
  // A target with a slash is for one runtime. Older restores spell `net48` as `.NETFramework,Version=v4.8`.
  const names = Object.keys(targets).filter((name) => !name.includes("/"));
  const shortName = (name: string): string =>
    name.replace(/^\.(NET\w*),Version=v/, "$1").replace("NETFramework", "net");
  const target = names.find((name) => parseFramework(shortName(name))?.moniker === moniker) ?? names[0] ?? "";
  return Object.entries(targets[target] ?? {}).flatMap(([id, { type, compile = {} }]) => {
    const folder = libraries[id]?.path ?? id.toLowerCase();
    return type === "package"
      ? Object.keys(compile).flatMap((asset) => (/\.dll$/i.test(asset) ? [`${folder}/${asset}`] : []))
      : [];
  });
}

/** What `--reference` names: assemblies, and those in folders at any depth. */
export function namedAssemblies(disk: FileSystem, references: readonly string[], notify: Notify): string[] {
  const below = (folder: string): string[] =>
    [...disk.list(folder)].flatMap(([name, kind]) => {
      const entry = entryIn(disk, folder, name);
      if (entry && kind === "folder") return below(entry.path);
      return entry?.isFolder === false && /(?<!\.resources)\.dll$/i.test(name) ? [entry.path] : [];
    });
  return references.flatMap((reference) => {
    const entry = disk.find(reference);
    const found = entry?.isFolder ? below(entry.path).sort() : entry ? [entry.path] : [];
    if (found.length === 0)
      notify(reference, `${entry ? "holds no assembly" : "does not exist"}, so --reference adds no types from it`);
    return found;
  });
}
