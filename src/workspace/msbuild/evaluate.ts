import path from "node:path";
import { childOf, unique } from "../support.js";
import type { LeftFile } from "../types.js";
import { both, holds, not, type Truth } from "./condition.js";
import { expand } from "./expand.js";
import type { Host } from "./host.js";
import { Properties } from "./properties.js";
import { hasTrailingSlash, hasWildcard, isUnknown, resolvePath, type Scope, splitList, UNKNOWN } from "./scope.js";
import {
  announceSdks,
  setIntermediatePaths,
  setPlatformOfOldTargets,
  setSdkDefaults,
  setTargetDefaults,
} from "./sdk-properties.js";
import { childrenOf, type Element } from "./xml.js";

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
  /** Whether the `.props` and `.targets` of its packages could be read. */
  isRestored: boolean;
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
  isRestored = false;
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
    return {
      disk: this.host.disk,
      folder,
      property: (name) => this.properties.get(name, file),
      reportLimit: (subject, limit) => {
        const notice = `${subject} in ${path.basename(file)} exceeds the limit of ${limit}, so it counts as unknown`;
        this.host.limitsReachedBy(this.project).add(notice);
      },
    };
  }

  private importFile(file: string, truth: Truth): void {
    if (this.imported.has(file)) return;
    this.imported.add(file);
    const xml = this.host.readProject(file);
    if (xml.ok) {
      this.visitChildren(xml.root, file, truth);
    } else {
      this.problems.push(`imports ${path.basename(file)}, which ${xml.reason}`);
      this.markUnseen(file, xml.reason);
    }
  }

  private markUnseen(file: string, reason: string): void {
    this.unseen.push({ path: file, reason: `${reason}, though ${path.basename(this.project)} imports it` });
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
          this.visitPropertyGroup(element, file, outer);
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

  private visitPropertyGroup(group: Element, file: string, outer: Truth): void {
    // A relative path starts from this file in the group's condition, and from the project in a property's.
    const groupTruth = both(outer, holds(group.attributes["Condition"], this.scopeOf(file, path.dirname(file))));
    if (groupTruth === false) return;
    const scope = this.scopeOf(file, this.folder);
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
    // Relative paths in an import start from the file that holds it.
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
        if (/\.projitems$/i.test(spec)) this.markUnseen(resolvePath(scope.folder, spec), "does not exist");
      }
    }
  }

  /** Imports the files that a property names, such as `CustomAfterDirectoryBuildProps`, if they exist. */
  private importNamedBy(property: string): void {
    for (const spec of splitList(this.properties.get(property))) this.importIfFound(spec);
  }

  private importIfFound(spec: string): void {
    if (isUnknown(spec)) return;
    for (const { real } of this.host.findFiles(this.folder, spec)) this.importFile(real, true);
  }

  /** Imports the nearest such file above the project, unless properties turn that off or name another. */
  private importDirectoryFile(name: string, stem: string): string | undefined {
    if (this.properties.isFalse(`Import${stem}`)) return undefined;
    const isNamed = this.properties.get(`${stem}Path`) !== "";
    const nearest = isNamed ? undefined : this.host.fileAbove(this.folder, name);
    this.importNamedBy(`CustomBefore${stem}`);
    if (nearest === undefined) {
      this.importNamedBy(`${stem}Path`);
    } else {
      this.properties.set(`${stem}Path`, nearest);
      this.importFile(nearest, true);
    }
    this.importNamedBy(`CustomAfter${stem}`);
    return nearest;
  }

  /** A restore writes these two files, which import the `.props` and `.targets` of the packages. */
  private importRestored(extension: "props" | "targets"): void {
    const { host, properties } = this;
    const folder = resolvePath(this.folder, properties.get("MSBuildProjectExtensionsPath"));
    const file = childOf(folder, `${path.basename(this.project)}.nuget.g.${extension}`);
    const xml = host.disk.find(file) && host.readProject(file);
    if (!xml?.ok) return;
    if (extension === "props") properties.setDefault("NuGetPackageRoot", packageRootIn(xml.root));
    this.isRestored = true;
    const problemCount = this.problems.length;
    this.importFile(file, true);
    // What is amiss in a package is not for the user to mend.
    this.problems.length = problemCount;
  }

  /** What `Sdk.props` and `Microsoft.Common.props` do that matters here, in their order. */
  private importCommonProps(): void {
    if (this.phase !== "start") return;
    this.phase = "body";
    const { properties, sdks } = this;
    announceSdks(properties, sdks);
    const propsFile = this.importDirectoryFile("Directory.Build.props", "DirectoryBuildProps");
    setIntermediatePaths(properties, propsFile);
    this.importRestored("props");
    this.importNamedBy("CustomBeforeMicrosoftCommonProps");
    this.importNamedBy("CustomAfterMicrosoftCommonProps");
    this.importDirectoryFile("Directory.Packages.props", "DirectoryPackagesProps");
    if (sdks.length === 0) return;
    setSdkDefaults(properties, sdks);
    this.itemGroups.push("defaults");
  }

  /** What `Sdk.targets` and `Microsoft.Common.targets` do that matters here, in their order. */
  private importCommonTargets(): void {
    this.importCommonProps();
    if (this.phase === "end") return;
    this.phase = "end";
    this.importNamedBy("BeforeMicrosoftNETSdkTargets");
    setTargetDefaults(this.properties, this.sdks.length > 0);
    const userFile = `${this.project}.user`;
    if (this.host.disk.find(userFile)) this.importFile(userFile, true);
    this.importNamedBy("CustomBeforeMicrosoftCommonTargets");
    setPlatformOfOldTargets(this.properties);
    this.importNamedBy("CustomAfterMicrosoftCommonTargets");
    this.importRestored("targets");
    this.importDirectoryFile("Directory.Build.targets", "DirectoryBuildTargets");
  }
}

/** The first of the package folders that a restore recorded. Its `NuGetPackageRoot` may depend on the environment. */
function packageRootIn(restoredProps: Element): string {
  const properties = childrenOf(restoredProps).flatMap(childrenOf);
  const folders = properties.find(({ name }) => name === "NuGetPackageFolders");
  const [first = UNKNOWN] = splitList(folders?.text ?? "");
  return hasTrailingSlash(first) ? first : `${first}/`;
}
