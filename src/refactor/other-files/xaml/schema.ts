// Which types the names in a XAML file stand for.
import nodePath from "node:path";
import { filesWithWord } from "../../../analysis/references/words.js";
import { obtain } from "../../../collections.js";
import { isInside } from "../../../paths.js";
import type { Compilation } from "../../../semantics/compilation.js";
import { Model } from "../../../semantics/model.js";
import type { Solution } from "../../../semantics/solution.js";
import type { TypeDefinition } from "../../../semantics/symbols.js";
import { nameWithArity, type Type, UNKNOWN } from "../../../semantics/types.js";
import type { Project } from "../../../workspace/types.js";
import { type Namespaces, withoutPrefix, XamlObject, type XamlValue } from "./objects.js";

function below(roots: readonly string[], parts: string): string[] {
  return roots.flatMap((root) => [root, ...parts.split(" ").map((part) => `${root}.${part}`)]);
}

const WINDOWS = below(
  ["System.Windows", "Microsoft.UI.Xaml", "Windows.UI.Xaml"],
  "Controls Controls.Primitives Data Documents Input Media Media.Animation Navigation Shapes",
);
const LANGUAGE = ["System", "System.Windows.Markup"];

/** The CLR namespaces behind the frameworks' own XML namespaces, as far as they hold controls and bindings. */
const FRAMEWORK_NAMESPACES: ReadonlyMap<string, readonly string[]> = new Map([
  ["http://schemas.microsoft.com/winfx/2006/xaml/presentation", WINDOWS],
  ["http://schemas.microsoft.com/winfx/2006/xaml", LANGUAGE],
  ["http://schemas.microsoft.com/winfx/2009/xaml", LANGUAGE],
  ["https://github.com/avaloniaui", below(["Avalonia"], "Controls Controls.Primitives Data Layout Media Styling")],
  ["http://schemas.microsoft.com/dotnet/2021/maui", below(["Microsoft.Maui"], "Controls Controls.Shapes")],
  ["http://xamarin.com/schemas/2014/forms", ["Xamarin.Forms"]],
]);

const CLR_NAMESPACE = /^(?:clr-namespace|using):\s*([^;\s]*)\s*(?:;\s*assembly\s*=\s*([^,;]*))?/;
const DEFINITION_ATTRIBUTES = ["XmlnsDefinition", "XmlnsDefinitionAttribute"];

/** An `[assembly: XmlnsDefinition(uri, namespace)]`. */
interface XmlnsDefinition {
  readonly uri: string;
  readonly namespace: string;
  readonly project: Project;
}

function compilationOf(solution: Solution, project: Project): Compilation {
  return solution.compilation(project, new Set(project.defines));
}

function definitionsIn(model: Model): XmlnsDefinition[] {
  return DEFINITION_ATTRIBUTES.flatMap((name) => model.mentionsOf(name)).flatMap((name) => {
    const list = name.ancestor("attribute")?.child("attribute_argument_list")?.children ?? [];
    const [uri, namespace] = list.map((argument) => model.constantOf(argument.children.at(-1) ?? argument));
    return typeof uri === "string" && typeof namespace === "string" ? { uri, namespace, project: model.project } : [];
  });
}

const definitionsBySolution = new WeakMap<Solution, readonly XmlnsDefinition[]>();

function xmlnsDefinitionsOf(solution: Solution): readonly XmlnsDefinition[] {
  return obtain(definitionsBySolution, solution, () =>
    filesWithWord(solution, DEFINITION_ATTRIBUTES).flatMap((file) =>
      solution.projectsOf(file.path).flatMap((project) => {
        const compilation = compilationOf(solution, project);
        return file.view(compilation.defines).fault ? [] : definitionsIn(new Model(compilation, file));
      }),
    ),
  );
}

/** The project of a XAML file: that of its code-behind, or else the nearest one above it. */
export function projectAround(solution: Solution, path: string): Project | undefined {
  const folderOf = (project: Project): string => nodePath.dirname(project.path!);
  const above = solution.sources.projects.filter((project) => project.path && isInside(folderOf(project), path));
  const [nearest] = above.sort((a, b) => folderOf(b).length - folderOf(a).length);
  return solution.sources.projectsOf(`${path}.cs`)[0] ?? nearest;
}

export class Schema {
  private readonly own: Project | undefined;
  private readonly definitions = new Map<string, TypeDefinition | undefined>();

  constructor(
    private readonly solution: Solution,
    private readonly path: string,
  ) {
    this.own = projectAround(solution, path);
  }

  /** Takes a name such as `desk:Pane`, `desk:Outer+Inner` or, from a selector, `desk|Pane`. */
  typeNamed(written: string, namespaces: Namespaces, arity = 0): Type {
    const name = written.trim().replace("|", ":");
    const [outermost = "", ...nested] = withoutPrefix(name).split(/[+.]/);
    const uri = uriOf(name, namespaces);
    if (uri === undefined) return UNKNOWN;
    const key = nameWithArity(outermost, arity);
    let definition = obtain(this.definitions, `${uri} ${key}`, () => this.find(uri, key));
    for (const part of nested) definition = definition?.nested(part);
    return definition?.type ?? UNKNOWN;
  }

  /** The type that an element or a markup extension makes. */
  typeOf(object: XamlObject): Type {
    const { namespaces, typeNames } = object;
    const written = typeNames[0].text;
    const names =
      object
        .textOf("TypeArguments")
        ?.replace(/\(.*\)/, "")
        .split(",") ?? [];
    const asExtension = this.typeNamed(`${written}Extension`, namespaces, names.length);
    const plain = this.typeNamed(written, namespaces, names.length);
    const type = asExtension.definition && !(object.element && plain.definition) ? asExtension : plain;
    return names.length === 0 ? type : type.withArgs(names.map((name) => this.typeNamed(name, namespaces)));
  }

  /** The class that a root element's `x:Class` names. */
  classOf(object: XamlObject): Type {
    const name = object.textOf("Class");
    return (name === undefined ? undefined : this.findInReach(name))?.type ?? UNKNOWN;
  }

  /** The type that a value such as `desk:Pane` or `{x:Type desk:Pane}` names. */
  typeGivenBy(value: XamlValue | undefined, namespaces: Namespaces): Type {
    if (!value) return UNKNOWN;
    if (!(value instanceof XamlObject)) return this.typeNamed(value.text, namespaces);
    const isTypeName = value.name === "Type" || value.name === "DesignInstance";
    return isTypeName ? this.typeGivenBy(value.get("", "TypeName", "Type"), value.namespaces) : UNKNOWN;
  }

  /** Whether a name that cannot be resolved might still stand for a type in this CLR namespace. */
  mayBeIn(clrNamespace: string, written: string, namespaces: Namespaces): boolean {
    const uri = uriOf(written, namespaces);
    if (uri === undefined) return true;
    const named = CLR_NAMESPACE.exec(uri)?.[1];
    return named === undefined ? !FRAMEWORK_NAMESPACES.has(uri) : named === clrNamespace;
  }

  private find(uri: string, key: string): TypeDefinition | undefined {
    const [, namespace, assembly = ""] = CLR_NAMESPACE.exec(uri) ?? [];
    if (namespace !== undefined) return this.findInAssembly(qualify(namespace, key), assembly.trim());
    for (const each of FRAMEWORK_NAMESPACES.get(uri) ?? []) {
      const found = this.findInReach(qualify(each, key));
      if (found) return found;
    }
    const definitions = xmlnsDefinitionsOf(this.solution).filter((each) => each.uri === uri);
    const found = definitions.flatMap((each) => this.findIn(each.project, qualify(each.namespace, key)) ?? []);
    const isSeen = ({ project }: TypeDefinition): boolean =>
      project === this.own || (this.own?.references.includes(project!) ?? false);
    return found.find(isSeen) ?? found[0];
  }

  private findInAssembly(fullName: string, assembly: string): TypeDefinition | undefined {
    if (assembly === "") return this.findInReach(fullName);
    const project = this.solution.sources.projects.find(({ name }) => name.toLowerCase() === assembly.toLowerCase());
    if (project) return this.findIn(project, fullName);
    // What a project of another name declares is a namesake.
    const found = this.findInReach(fullName);
    return found?.project?.path === undefined ? found : undefined;
  }

  /** A file outside all projects may be loaded by any of them. */
  private findInReach(fullName: string): TypeDefinition | undefined {
    for (const project of this.own ? [this.own] : this.solution.sources.projects) {
      const found = this.findIn(project, fullName);
      if (found) return found;
    }
    return undefined;
  }

  private findIn(project: Project, fullName: string): TypeDefinition | undefined {
    return compilationOf(this.solution, project).typeByMetadataName(fullName, this.path);
  }
}

function qualify(namespace: string, name: string): string {
  return namespace === "" ? name : `${namespace}.${name}`;
}

function uriOf(name: string, namespaces: Namespaces): string | undefined {
  return namespaces.get(name.slice(0, Math.max(0, name.indexOf(":"))));
}
