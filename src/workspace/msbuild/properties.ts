import path from "node:path";
import { childOf } from "../support.js";
import { UNKNOWN } from "./scope.js";

/** The folders and versions of an installed MSBuild, Visual Studio or SDK. */
const OF_THE_TOOLS =
  /^(msbuild(bin|tools|extensions|sdks|frameworktools|program|version|runtime|assembly)|vstools|netcoresdk|nugetpackageroot)/;

/** The properties of one evaluation. Names ignore case. The environment is never read, so all machines agree. */
export class Properties {
  /** The names, in lower case, that anything has asked for. */
  readonly asked = new Set<string>();
  private readonly values = new Map<string, string>();
  private readonly fixed = new Set<string>();

  /** `globals` are what a build passes on its command line, which no file can change. */
  constructor(project: string, globals: Readonly<Record<string, string>>) {
    const { dir, base, name, ext } = path.parse(project);
    const reserved = {
      MSBuildProjectDirectory: dir,
      MSBuildProjectFullPath: project,
      MSBuildProjectFile: base,
      MSBuildProjectName: name,
      MSBuildProjectExtension: ext,
    };
    for (const [key, value] of Object.entries({ ...reserved, ...globals })) {
      this.set(key, value);
      this.fixed.add(key.toLowerCase());
    }
  }

  /** `file` is the one that holds the reference, which the `MSBuildThisFile…` properties describe. */
  get(name: string, file = ""): string {
    const key = name.toLowerCase();
    this.asked.add(key);
    if (key.startsWith("msbuildthisfile")) return describeFile(file, key.slice("msbuildthisfile".length));
    return this.values.get(key) ?? (OF_THE_TOOLS.test(key) ? UNKNOWN : "");
  }

  isTrue(name: string): boolean {
    return this.get(name).toLowerCase() === "true";
  }

  isFalse(name: string): boolean {
    return this.get(name).toLowerCase() === "false";
  }

  set(name: string, value: string): void {
    if (!this.fixed.has(name.toLowerCase())) this.values.set(name.toLowerCase(), value);
  }

  setDefault(name: string, value: string): void {
    if (!this.values.get(name.toLowerCase())) this.set(name, value);
  }
}

function describeFile(file: string, aspect: string): string {
  const { dir, base, name, ext } = path.parse(file);
  const aspects: Record<string, string> = {
    "": base,
    directory: childOf(dir, ""),
    fullpath: file,
    name,
    extension: ext,
  };
  return aspects[aspect] ?? UNKNOWN;
}
