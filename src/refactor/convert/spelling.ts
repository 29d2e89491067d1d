// How code at a place names the enum and its class of conversions. The model does not know a new enum, and sees the
// old types of the retyped slots, so the editor's naming cannot be asked.
import type { Site, Value } from "../../analysis/flow/graph.js";
import { locationOf } from "../../analysis/references/identity.js";
import { obtain } from "../../collections.js";
import { Editor } from "../../edits/editor.js";
import type { NamespaceScope } from "../../semantics/lookup/imports.js";
import type { NamedSymbol } from "../../semantics/symbols.js";
import { dottedName } from "../../semantics/types.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { Conversion } from "./conversion.js";

function isInScope({ model, node }: Site, namespace: string): boolean {
  for (
    let scope: NamespaceScope | undefined = model.binder.placeAt(node.start).namespace;
    scope;
    scope = scope.parent
  ) {
    if (scope.name === namespace || scope.importsNamespace(namespace)) return true;
  }
  return namespace === "";
}

/** Whether a name in the file could become ambiguous if the namespace were imported. */
function importMayClash({ model, node }: Site, namespace: string): boolean {
  const words = new Set(model.view.masked.match(/(?<![.\w])\p{Lu}\w*/gu));
  return [...words].some((word) => {
    if (!model.findType(`${namespace}.${word}`).definition) return false;
    const [symbol] = model.lookup(word, node, "type").symbols;
    const rival = symbol?.kind === "type" ? symbol.type.definition : undefined;
    const own = model.binder.placeAt(node.start).namespace.name;
    return rival !== undefined && !rival.container && !`${own}.`.startsWith(`${rival.namespace}.`);
  });
}

export class Spelling {
  private readonly imports = new Map<string, boolean>();

  constructor(private readonly conversion: Conversion) {}

  get fullName(): string {
    const { namespace, path } = this.conversion.home;
    return namespace === "" ? path : `${namespace}.${path}`;
  }

  /** Makes sure that a namespace is in scope. False where it cannot be imported. */
  use(site: Site, namespace: string): boolean {
    if (isInScope(site, namespace)) return true;
    const { model, node } = site;
    const key = `${model.file.path} ${model.file.branchAround(node)?.start} ${namespace}`;
    return obtain(this.imports, key, () => {
      const edits = importMayClash(site, namespace) ? undefined : new Editor(model).addUsing(namespace, node);
      for (const edit of edits ?? []) this.conversion.edits.add(edit, `Imports ${namespace}.`);
      return edits !== undefined;
    });
  }

  /** A type of the framework or of a package. */
  libraryType(site: Site, namespace: string, name: string): string {
    const { symbols, status } = site.model.lookup(name, site.node, "type");
    const [symbol] = symbols;
    const isTaken =
      status === "ambiguous" || (symbol?.kind === "type" && symbol.type.definition?.namespace !== namespace);
    return !isTaken && this.use(site, namespace) ? name : `${namespace}.${name}`;
  }

  /** The enum where a type is expected. */
  type(site: Site): string {
    return this.name(site, "type");
  }

  /** A member, or a cast for a number that has none. */
  member(site: Site, value: Value, name = this.conversion.memberFor(value)): string {
    if (name !== undefined) return `${this.name(site, "value")}.${escapeName(name)}`;
    return `(${this.type(site)})${Number(value) < 0 ? `(${value})` : value}`;
  }

  helper(site: Site): string {
    const { home, helperName } = this.conversion;
    const isFree = site.model.lookup(helperName, site.node).symbols.length === 0;
    return isFree && this.use(site, home.namespace) ? helperName : this.qualified(site, helperName);
  }

  private name(site: Site, position: "type" | "value"): string {
    const { request, home } = this.conversion;
    const { model, node } = site;
    if (!model.projects.every((project) => this.isVisibleTo(site, project))) {
      this.conversion.refuse(
        site,
        `This would have to name ${request.name}, which the project ${model.project.name} does not see.`,
      );
    }
    const [asType] = model.lookup(request.name, node, "type").symbols;
    const [asValue] = position === "value" ? model.lookup(request.name, node, "value").symbols : [];
    const isHidden = asValue !== undefined && asValue.kind !== "type" && !this.hasEnumType(asValue, site);
    if (asType && !isHidden && this.isEnum(asType)) return request.name;

    const [outermost = ""] = home.path.split(".");
    const [rival] = home.path === request.name ? [asType] : model.lookup(outermost, node, "value").symbols;
    const isContainer = rival?.kind === "type" && rival.type.definition?.namespace === home.namespace;
    const isFree = home.path === request.name ? !rival && !isHidden : !rival || isContainer;
    return isFree && this.use(site, home.namespace) ? home.path : this.qualified(site, home.path);
  }

  private isVisibleTo({ model }: Site, project: Site["model"]["project"]): boolean {
    const { home, request } = this.conversion;
    if (request.existing && !request.existing.declaration) return true;
    const isFriend = (each: typeof project): boolean => home.isPublic || model.seesInternalsOf(each);
    return home.site.model.projects.some(
      (each) => each === project || (project.references.includes(each) && isFriend(each)),
    );
  }

  private qualified({ model, node }: Site, path: string): string {
    const { namespace } = this.conversion.home;
    const [head = ""] = namespace.split(".");
    const [symbol] = head === "" ? [] : model.lookup(head, node).symbols;
    const isPlain = head !== "" && (symbol === undefined || (symbol.kind === "namespace" && symbol.name === head));
    return [isPlain ? "" : "global::", namespace === "" ? "" : `${namespace}.`, path].join("");
  }

  private isEnum(symbol: NamedSymbol): boolean {
    return symbol.kind === "type" && !!symbol.type.definition && dottedName(symbol.type.definition) === this.fullName;
  }

  /** A value does not hide a type of its name if that is its own type: the specification's `Color Color` rule. */
  private hasEnumType(symbol: NamedSymbol, { model }: Site): boolean {
    if (!("declaration" in symbol) || symbol.kind === "method") return false;
    const type = "scope" in symbol ? model.typeOfVariable(symbol) : symbol.type;
    if (this.isEnum({ kind: "type", type })) return true;
    const location = symbol.declaration && locationOf(symbol.declaration);
    const slot = this.conversion.trace.slots.find(({ site }) => locationOf(site.node) === location);
    const cell = slot?.shape.cell;
    return cell?.kind === "written" && !this.conversion.isNullable(cell);
  }
}
