// Opens Razor files. Whether an attribute's value is C# depends on the parameter that it sets, which another Razor file
// may declare. So each file is first read with all its attributes as text, and elements are bound in that solution.
import { obtain } from "../../collections.js";
import type { Attribute, Element } from "../../syntax/razor/document.js";
import type { ElementBinder } from "../../syntax/razor/layout.js";
import { RazorFile, type ScanResult, tryScanRazor } from "../../syntax/razor/razor-file.js";
import { SourceFile } from "../../syntax/source-file.js";
import type { SourceSet } from "../../workspace/types.js";
import { Binder } from "../binding/binder.js";
import type { Solution } from "../solution.js";
import { tracked } from "../tracking.js";
import { bindAttribute, hasOwnScope } from "./elements.js";
import { isComponentPath, type Placement, placementOf } from "./placement.js";

const UNBOUND: ElementBinder = { kindOf: () => "text", hasOwnScope: () => false };

/** What is known of one version of a file's text. It outlives the passes of the fix loop. */
interface Version {
  readonly scan: ScanResult;
  unbound?: SourceFile;
}

const versionsBySources = new WeakMap<SourceSet, Map<string, Version>>();

export class RazorSources {
  private readonly versions: Map<string, Version>;
  /** The solution in which no attribute is C#. */
  private readonly declarations: Solution;

  constructor(private readonly solution: Solution) {
    this.versions = obtain(versionsBySources, solution.sources, () => new Map<string, Version>());
    this.declarations = solution.withRazorFiles((path, text) => this.openUnbound(path, text));
  }

  open(path: string, text: string): SourceFile {
    const unbound = this.openUnbound(path, text);
    const context = { ...this.placementOf(path), ...this.elementBinderOf(unbound) };
    // The answers decide what the file's text is made of, so they must be the same under all `#if` symbols.
    const razor = tracked(() => new RazorFile(this.versionOf(path, text).scan, context)).value;
    return new SourceFile(path, text, razor);
  }

  private openUnbound(path: string, text: string): SourceFile {
    const version = this.versionOf(path, text);
    version.unbound ??= new SourceFile(
      path,
      text,
      new RazorFile(version.scan, { ...this.placementOf(path), ...UNBOUND }),
    );
    return version.unbound;
  }

  private versionOf(path: string, text: string): Version {
    const known = this.versions.get(path);
    if (known?.scan.document.text === text) return known;
    const version = { scan: tryScanRazor(text, isComponentPath(path)) };
    this.versions.set(path, version);
    return version;
  }

  private placementOf(path: string): Placement {
    const [project] = this.solution.projectsOf(path);
    return placementOf(path, project, (each) => this.versionOf(each, this.solution.textOf(each) ?? "").scan.document);
  }

  private elementBinderOf(unbound: SourceFile): ElementBinder {
    const [project] = this.solution.projectsOf(unbound.path);
    if (!project) return UNBOUND;
    const compilation = this.declarations.compilation(project, new Set(project.defines));
    const binder = new Binder(compilation.scopesOf(unbound.view(compilation.defines)));
    return {
      kindOf: (attribute: Attribute) => bindAttribute(binder, attribute).kind,
      hasOwnScope: (element: Element) => hasOwnScope(binder, element),
    };
  }
}
