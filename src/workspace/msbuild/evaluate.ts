import path from "node:path";
import type { FileSystem } from "../file-system.js";
import { parseFramework } from "../frameworks.js";
import { both, holds, not, type Truth } from "./condition.js";
import { expand } from "./expand.js";
import type { FileFinder } from "./files.js";
import { fileAbove, identifierOf } from "./functions.js";
import { Properties } from "./properties.js";
import { isUnknown, type Scope, splitList, UNKNOWN } from "./scope.js";
import { childrenOf, type Element, type XmlResult } from "./xml.js";

/** What the evaluations of all projects share. */
export interface Host {
  disk: FileSystem;
  findFiles: FileFinder;
  readProject(file: string): XmlResult;
}

export interface ItemGroup {
  element: Element;
  scope: Scope;
  /** Whether the imports and `<Choose>` around it apply. */
  truth: Truth;
}

export interface Evaluation {
  host: Host;
  folder: string;
  properties: Properties;
  /** In lower case, with no version. None for a legacy project. */
  sdks: readonly string[];
  /** In order. `"defaults"` marks where the SDK adds its own items. */
  itemGroups: readonly (ItemGroup | "defaults")[];
  problems: readonly string[];
}

const COMMON_PROPS = /(^|[\\/])(Sdk|Microsoft\.Common)\.props$/i;
const COMMON_TARGETS = /(^|[\\/])(Sdk|Microsoft\.Common|Microsoft\.[\w.]*CSharp)\.targets$/i;

/** MSBuild's first pass: the properties and imports, in order. No target or task is ever run. */
export function evaluate(host: Host, project: string, globals: Readonly<Record<string, string>>): Evaluation {
  return new Evaluator(host, project, globals);
}

class Evaluator implements Evaluation {
  readonly folder: string;
  readonly properties: Properties;
  readonly sdks: string[] = [];
  readonly itemGroups: (ItemGroup | "defaults")[] = [];
  readonly problems: string[] = [];
  private readonly imported = new Set<string>();
  private phase: "start" | "body" | "end" = "start";

  constructor(
    readonly host: Host,
    private readonly project: string,
    globals: Readonly<Record<string, string>>,
  ) {
    this.folder = path.dirname(project);
    this.properties = new Properties(project, globals);
    const xml = host.readProject(project);
    if (!xml.ok) {
      this.problems.push(`${xml.reason}; the files in its folder are taken for its own`);
      this.addSdks("Microsoft.NET.Sdk");
      this.itemGroups.push("defaults");
      return;
    }
    this.addSdks(xml.root.attributes["Sdk"]);
    for (const child of childrenOf(xml.root)) if (child.name === "Sdk") this.addSdks(child.attributes["Name"]);
    if (this.sdks.length > 0) this.importCommonProps();
    this.importFile(project, true);
    // A build script may choose among SDKs by a property that it passes.
    if (this.sdks.length === 0)
      this.addSdks(childrenOf(xml.root).find((child) => child.attributes["Sdk"])?.attributes["Sdk"]);
    this.importCommonTargets();
  }

  private addSdks(list = ""): void {
    this.sdks.push(...splitList(list).map((sdk) => sdk.toLowerCase().replace(/\/.*/, "")));
  }

  private scopeOf(file: string, folder: string): Scope {
    return { disk: this.host.disk, folder, property: (name) => this.properties.get(name, file) };
  }

  private importFile(file: string, truth: Truth): void {
    if (this.imported.has(file)) return;
    this.imported.add(file);
    const xml = this.host.readProject(file);
    if (xml.ok) this.visitChildren(xml.root, file, truth);
    else this.problems.push(`imports ${path.basename(file)}, which ${xml.reason}`);
  }

  private visitChildren(parent: Element, file: string, outer: Truth): void {
    const scope = this.scopeOf(file, this.folder);
    for (const element of childrenOf(parent)) {
      const truthIn = (where: Scope): Truth => both(outer, holds(element.attributes["Condition"], where));
      if (element.name === "ItemGroup") this.itemGroups.push({ element, scope, truth: outer });
      else if (element.name === "PropertyGroup") this.assignAll(element, scope, truthIn(scope));
      else if (element.name === "Choose") this.choose(element, file, outer);
      else if (element.name === "Import" || element.name === "ImportGroup") {
        const truth = truthIn(this.scopeOf(file, path.dirname(file)));
        if (truth !== false && element.name === "Import") this.import(element, file, truth);
        else if (truth !== false) this.visitChildren(element, file, truth);
      }
    }
  }

  private assignAll(group: Element, scope: Scope, outer: Truth): void {
    if (outer === false) return;
    for (const { name, attributes, text } of childrenOf(group)) {
      const truth = both(outer, holds(attributes["Condition"], scope));
      if (truth === false) continue;
      const value = expand(text.trim(), scope);
      // Where either value may hold, a reader of a list sees both, and anyone else sees that it is unknown.
      const isSure = truth === true || value === this.properties.get(name);
      this.properties.set(
        name,
        isSure ? value : [...new Set([...splitList(`${this.properties.get(name)};${value}`), UNKNOWN])].join(";"),
      );
    }
  }

  private choose(choice: Element, file: string, outer: Truth): void {
    let remaining = outer;
    for (const branch of childrenOf(choice)) {
      const truth = holds(branch.attributes["Condition"], this.scopeOf(file, this.folder));
      if (both(remaining, truth) !== false) this.visitChildren(branch, file, both(remaining, truth));
      remaining = both(remaining, not(truth));
    }
  }

  private import({ attributes }: Element, file: string, truth: Truth): void {
    const folder = path.dirname(file);
    this.addSdks(attributes["Sdk"]);
    for (const spec of splitList(expand(attributes["Project"] ?? "", this.scopeOf(file, folder)))) {
      const isOfTheTools = isUnknown(spec) || attributes["Sdk"] !== undefined;
      const found = isOfTheTools ? [] : this.host.findFiles(folder, spec);
      for (const real of found.map((match) => match.real).sort()) this.importFile(real, truth);
      if (found.length > 0) continue;
      if (COMMON_PROPS.test(spec)) this.importCommonProps();
      else if (COMMON_TARGETS.test(spec)) this.importCommonTargets();
      else if (!isOfTheTools && truth && !/[*?]/.test(spec))
        this.problems.push(`imports ${attributes["Project"]}, which does not exist`);
    }
  }

  private importNearest(name: string, switchName: string): void {
    const file = this.properties.isFalse(switchName) ? undefined : fileAbove(this.host.disk, this.folder, name);
    if (file !== undefined) this.importFile(file, true);
  }

  /** What `Sdk.props` and `Microsoft.Common.props` do that matters here. */
  private importCommonProps(): void {
    if (this.phase !== "start") return;
    this.phase = "body";
    const { properties } = this;
    this.importNearest("Directory.Build.props", "ImportDirectoryBuildProps");
    properties.setDefault("BaseIntermediateOutputPath", "obj/");
    properties.setDefault("MSBuildProjectExtensionsPath", properties.get("BaseIntermediateOutputPath"));
    properties.setDefault("AssemblyName", path.parse(this.project).name);
    if (this.sdks.length === 0) return;
    properties.setDefault("Platform", "AnyCPU");
    properties.set("DefineConstants", `${properties.get("DefineConstants")};TRACE`);
    this.itemGroups.push("defaults");
  }

  private importCommonTargets(): void {
    this.importCommonProps();
    if (this.phase === "end") return;
    this.phase = "end";
    const framework = parseFramework(this.properties.get("TargetFramework"));
    if (framework) {
      this.properties.setDefault("TargetFrameworkIdentifier", identifierOf(framework));
      this.properties.setDefault("TargetFrameworkVersion", `v${framework.version}`);
      this.properties.setDefault("TargetPlatformIdentifier", framework.platform);
    }
    this.importNearest("Directory.Build.targets", "ImportDirectoryBuildTargets");
  }
}
