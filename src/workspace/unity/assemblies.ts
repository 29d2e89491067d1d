// Which assembly Unity compiles each script into, and which others that assembly sees.
import path from "node:path";
import { type FileSystem, readText } from "../file-system.js";
import { readJsonObject } from "../json.js";
import { foldersUpFrom, isCSharpFile, isWithin } from "../support.js";
import type { LeftFile } from "../types.js";
import { isHiddenAsset } from "./layout.js";

export interface UnityAssembly {
  /** Its `.asmdef`. A predefined assembly has none, and gets a path in `Assets` that stands for one. */
  path: string;
  name: string;
  files: string[];
  /** Only these are seen: references are not transitive. */
  references: UnityAssembly[];
}

interface Definition extends UnityAssembly {
  /** Its name and `GUID:…`, by either of which others refer to it. */
  keys: string[];
  referenceKeys: string[];
  /** Whether the predefined assemblies see it. */
  isAutoReferenced: boolean;
}

const FIRST_PASS_FOLDERS = ["Plugins", "Standard Assets", "Pro Standard Assets"];

/** The assemblies of scripts that no definition covers, each with those of them that it sees. */
const PREDEFINED: Readonly<Record<string, readonly string[]>> = {
  "Assembly-CSharp-firstpass": [],
  "Assembly-CSharp-Editor-firstpass": ["Assembly-CSharp-firstpass"],
  "Assembly-CSharp": ["Assembly-CSharp-firstpass"],
  "Assembly-CSharp-Editor": ["Assembly-CSharp", "Assembly-CSharp-firstpass", "Assembly-CSharp-Editor-firstpass"],
};

export const isAssemblyDefinition = (file: string): boolean => file.endsWith(".asmdef");

/** Sorts the scripts among `files` into assemblies. `assets` is the `Assets` folder; a package on its own has none. */
export function assembliesOf(
  disk: FileSystem,
  files: readonly string[],
  assets: string | undefined,
): { assemblies: UnityAssembly[]; unreadable: LeftFile[] } {
  const unreadable: LeftFile[] = [];
  const definitions = files.filter(isAssemblyDefinition).map((file) => readDefinition(disk, file, unreadable));
  const byKey = new Map(definitions.flatMap((definition) => definition.keys.map((key) => [key, definition] as const)));
  for (const definition of definitions) {
    definition.references = definition.referenceKeys.flatMap((key) => byKey.get(key) ?? []);
  }

  // An `.asmref` adds its folder to an assembly that is defined elsewhere, perhaps in a package that is not here.
  const byFolder = new Map<string, UnityAssembly | undefined>();
  for (const file of files.filter((each) => each.endsWith(".asmref"))) {
    byFolder.set(path.dirname(file), byKey.get(String(readJsonObject(disk, file)?.["reference"])));
  }
  for (const definition of definitions) byFolder.set(path.dirname(definition.path), definition);

  const predefined = assets === undefined ? [] : predefinedAssemblies(assets, definitions);
  const assemblyOf = (script: string): UnityAssembly | undefined => {
    const decisive = foldersUpFrom(script).find(
      (each) => byFolder.has(each) || each === assets || isHiddenAsset(path.basename(each)),
    );
    if (decisive === undefined) return undefined;
    if (byFolder.has(decisive) || decisive !== assets) return byFolder.get(decisive);
    return predefined.find(({ name }) => name === predefinedNameOf(script, assets));
  };
  for (const script of files.filter(isCSharpFile)) assemblyOf(script)?.files.push(script);
  return { assemblies: [...definitions, ...predefined.filter((assembly) => assembly.files.length > 0)], unreadable };
}

function readDefinition(disk: FileSystem, file: string, unreadable: LeftFile[]): Definition {
  const json = readJsonObject(disk, file);
  if (!json) unreadable.push({ path: file, reason: "cannot be read as JSON" });
  const { name: statedName, references, autoReferenced } = json ?? {};
  const name = typeof statedName === "string" ? statedName : path.parse(file).name;
  const guid = /^guid: (\w+)/m.exec(readText(disk, `${file}.meta`))?.[1];
  return {
    path: file,
    name,
    files: [],
    references: [],
    keys: guid === undefined ? [name] : [name, `GUID:${guid}`],
    referenceKeys: Array.isArray(references) ? references.map(String) : [],
    isAutoReferenced: autoReferenced !== false,
  };
}

function predefinedAssemblies(assets: string, definitions: readonly Definition[]): UnityAssembly[] {
  const autoReferenced = definitions.filter(({ isAutoReferenced }) => isAutoReferenced);
  const assemblies: UnityAssembly[] = [];
  for (const [name, seen] of Object.entries(PREDEFINED)) {
    const references = [...assemblies.filter((earlier) => seen.includes(earlier.name)), ...autoReferenced];
    assemblies.push({ path: path.join(assets, `${name}.asmdef`), name, files: [], references });
  }
  return assemblies;
}

function predefinedNameOf(script: string, assets: string): string {
  const isForEditor = path.relative(assets, script).split(path.sep).includes("Editor");
  const isFirstPass = FIRST_PASS_FOLDERS.some((name) => isWithin(path.join(assets, name), script));
  return `Assembly-CSharp${isForEditor ? "-Editor" : ""}${isFirstPass ? "-firstpass" : ""}`;
}
