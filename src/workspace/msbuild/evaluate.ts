import path from "node:path";
import type { FileSystem } from "../file-system.js";
import { parseFramework } from "../frameworks.js";
import { unique } from "../support.js";
import type { LeftFile } from "../types.js";
import { both, holds, not, type Truth } from "./condition.js";
import { expand } from "./expand.js";
import type { FileFinder } from "./files.js";
import { fileAbove, identifierOf } from "./functions.js";
import { Properties } from "./properties.js";
import { hasWildcard, isUnknown, type Scope, splitList, UNKNOWN } from "./scope.js";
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
  /** The files that are absent or unreadable, and may have listed sources. */
  unseen: readonly LeftFile[];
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
  readonly unseen: LeftFile[] = [];
  private readonly imported = new Set<string>();
  /** The common props are imported on entering `body`, and the common targets on entering `end`. */
  private phase: "start" | "body" | "end" = "start";

  constructor(
    readonly host: Host,
    private readonly project: string,
    globals: Readonly<Record<string, string>>,
  ) {
    this.folder = path.dirname(project);
    this.properties = new Properties(project, globals);
    const xml = host.readProject(project);
    if (xml.ok) this.evaluateProject(xml.root);
    else this.assumeDefaults(xml.reason);
  }

  private evaluateProject(root: Element): void {
    const children = childrenOf(root);
    this.addSdks(root.attributes["Sdk"]);
    for (const child of children) {
      if (child.name === "Sdk") this.addSdks(child.attributes["Name"]);
    }
    if (this.sdks.length > 0) this.importCommonProps();
    this.importFile(this.project, true);
    if (this.sdks.length === 0) {
      // Every `<Import Sdk>` may have been under a condition on a property that a build script passes. Take the first.
      const sdkImport = children.find((child) => child.attributes["Sdk"]);
      this.addSdks(sdkImport?.attributes["Sdk"]);
    }
    this.importCommonTargets();
  }

  /** Treats a project file that cannot be read as an empty SDK project. */
  private assumeDefaults(reason: string): void {
    this.problems.push(`${reason}; the files in its folder are taken for its own`);
    this.unseen.push({ path: this.project, reason });
    this.addSdks("Microsoft.NET.Sdk");
    this.itemGroups.push("defaults");
  }

  private addSdks(list = ""): void {
    for (const sdk of splitList(list)) this.sdks.push(sdk.toLowerCase().replace(/\/.*/, ""));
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

  /** `outer` says whether the elements around these apply. */
  private visitChildren(parent: Element, file: string, outer: Truth): void {
    const scope = this.scopeOf(file, this.folder);
    for (const element of childrenOf(parent)) {
      switch (element.name) {
        case "ItemGroup":
          this.itemGroups.push({ element, scope, truth: outer });
          break;
        case "PropertyGroup":
          this.visitPropertyGroup(element, scope, outer);
          break;
        case "Choose":
          this.visitChoose(element, file, outer);
          break;
        case "Import":
        case "ImportGroup":
          this.visitImport(element, file, outer);
          break;
      }
    }
  }

  private visitPropertyGroup(group: Element, scope: Scope, outer: Truth): void {
    const groupTruth = both(outer, holds(group.attributes["Condition"], scope));
    if (groupTruth === false) return;
    for (const { name, attributes, text } of childrenOf(group)) {
      const truth = both(groupTruth, holds(attributes["Condition"], scope));
      if (truth === false) continue;
      const value = expand(text.trim(), scope);
      if (truth) this.properties.set(name, value);
      else this.assignPerhaps(name, value);
    }
  }

  /** Keeps the old value and the new: a reader of a list sees both, and anyone else sees that the value is unknown. */
  private assignPerhaps(name: string, value: string): void {
    const old = this.properties.get(name);
    const possibilities = unique([...splitList(old), ...splitList(value), UNKNOWN]);
    this.properties.set(name, value === old ? value : possibilities.join(";"));
  }

  private visitChoose(choice: Element, file: string, outer: Truth): void {
    let isReached = outer;
    for (const branch of childrenOf(choice)) {
      const condition = holds(branch.attributes["Condition"], this.scopeOf(file, this.folder));
      const truth = both(isReached, condition);
      if (truth !== false) this.visitChildren(branch, file, truth);
      isReached = both(isReached, not(condition));
    }
  }

  private visitImport(element: Element, file: string, outer: Truth): void {
    // Unlike elsewhere, relative paths in an import start from the file that holds it.
    const scope = this.scopeOf(file, path.dirname(file));
    const truth = both(outer, holds(element.attributes["Condition"], scope));
    if (truth === false) return;
    if (element.name === "ImportGroup") this.visitChildren(element, file, truth);
    else this.import(element, scope, truth);
  }

  private import({ attributes }: Element, scope: Scope, truth: Truth): void {
    const { Project: project = "", Sdk: sdk } = attributes;
    this.addSdks(sdk);
    for (const spec of splitList(expand(project, scope))) {
      const isOfTheTools = isUnknown(spec) || sdk !== undefined;
      const found = isOfTheTools ? [] : this.host.findFiles(scope.folder, spec);
      if (found.length > 0) {
        for (const real of found.map((match) => match.real).sort()) this.importFile(real, truth);
      } else if (COMMON_PROPS.test(spec)) {
        this.importCommonProps();
      } else if (COMMON_TARGETS.test(spec)) {
        this.importCommonTargets();
      } else if (!isOfTheTools && truth && !hasWildcard(spec)) {
        this.problems.push(`imports ${project}, which does not exist`);
      }
    }
  }

  /** Imports the nearest file of a name above the project, unless the property `switchName` is false. */
  private importNearest(name: string, switchName: string): void {
    if (this.properties.isFalse(switchName)) return;
    const file = fileAbove(this.host.disk, this.folder, name);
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
    properties.setDefault("RootNamespace", path.parse(this.project).name.replaceAll(" ", "_"));
    properties.setDefault("Platform", "AnyCPU");
    properties.set("DefineConstants", `${properties.get("DefineConstants")};TRACE`);
    this.itemGroups.push("defaults");
  }

  /** What `Sdk.targets` and `Microsoft.Common.targets` do that matters here. */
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
