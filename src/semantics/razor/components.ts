// Finds the components that the elements of a `.razor` file stand for, and the parameters that their attributes set.
import { obtain } from "../../collections.js";
import { selfAndEnclosing, splitName } from "../../metadata/names.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { Attribute, Element } from "../../syntax/razor/document.js";
import type { Binder } from "../binding/binder.js";
import { wellKnown } from "../imported/well-known.js";
import { supertypesOf } from "../inheritance.js";
import { typeOfFound } from "../lookup/found.js";
import type { FileScopes } from "../lookup/imports.js";
import { findMember } from "../lookup/members.js";
import type { Namespace } from "../lookup/namespace.js";
import type { Member } from "../symbols.js";
import { LazyMap } from "../tracking.js";
import { type Type, UNKNOWN } from "../types.js";
import {
  agreedAttribute,
  attributeOfType,
  type BoundAttribute,
  EXPRESSION,
  IN_DOUBT,
  TEXT,
} from "./bound-attribute.js";
import { argumentsOfAll, defaultUsingsOf, hasUnreadableImport } from "./directives.js";

const COMPONENTS = "Microsoft.AspNetCore.Components";
/** A tag does not say how many type parameters its component has. */
const ARITIES = [0, 1, 2, 3, 4, 5, 6];

const EVENT = /^@on[\w-]+$/;
const BINDING = /^@bind-(\w+)(?::get)?$/;
/** The attributes of Razor's own that take C#. `:format` and `:event` take text. */
const TAKES_CODE = /^@(?:key|ref|attributes|rendermode|on[\w-]+:\w+|bind(?:-[\w-]+)?(?::(?:get|set|after|culture))?)$/;

const componentsByNamespace = new WeakMap<Namespace, LazyMap<string, readonly Type[]>>();
const finders = new WeakMap<FileScopes, Components>();

export function componentsOf({ scopes }: Binder): Components {
  return obtain(finders, scopes, () => new Components(scopes));
}

export function mayBeComponent({ name }: Element): boolean {
  return /^\p{Lu}|^[\w.]+\./u.test(name);
}

export class Components {
  private readonly byName = new LazyMap<string, readonly Type[]>((name) => this.find(name), []);
  /** The namespaces that `@using` names. Razor does not see global using directives. */
  private readonly imported: readonly string[];
  private readonly namespaces: readonly string[];

  constructor(private readonly scopes: FileScopes) {
    const { compilation, view } = scopes;
    const written = argumentsOfAll(compilation, view, "using").filter((target) => !/[\s=]/.test(target));
    const defaults = defaultUsingsOf(view).map(({ target }) => target);
    this.imported = [...defaults, ...written].map((target) => target.replace(/^global::|@/g, ""));
    this.namespaces = [...new Set(["", ...selfAndEnclosing(view.razor?.context.namespace ?? ""), ...this.imported])];
  }

  of(element: Element): readonly Type[] {
    return mayBeComponent(element) ? this.byName.get(element.name) : [];
  }

  bind({ element, name }: Attribute): BoundAttribute {
    if (name.startsWith("@")) return this.bindOwnAttribute(element, name);
    const components = this.of(element);
    if (components.length > 0) return agreedAttribute(components.map((each) => this.bindParameter(each, name)));
    return name !== "Context" && this.mayBeUnseen(element) ? IN_DOUBT : TEXT;
  }

  sets({ element, name }: Attribute, property: Member): boolean {
    if ((BINDING.exec(name)?.[1] ?? name) !== property.name) return false;
    const declares = ({ definition }: Type): boolean =>
      definition?.fullName === property.owner?.fullName && definition?.project === property.owner?.project;
    return this.of(element).some((component) => declares(component) || supertypesOf(component).some(declares));
  }

  /** The type of a parameter. Undefined where the component has none of that name, and unknown where it may. */
  parameterType(component: Type, name: string): Type | undefined {
    const parameter = this.findParameter(component, name);
    return parameter === "unseen" ? UNKNOWN : parameter;
  }

  /** Whether an element may be a component of a package, project or file that cannot be read. */
  mayBeUnseen(element: Element): boolean {
    if (!mayBeComponent(element)) return false;
    const { compilation, view } = this.scopes;
    return (
      compilation.project.missingReferences().length > 0 ||
      compilation.isUnreadable(splitName(element.name)[1]) ||
      this.imported.some((name) => !compilation.hasNamespace(name)) ||
      hasUnreadableImport(compilation, view)
    );
  }

  private bindOwnAttribute(element: Element, name: string): BoundAttribute {
    if (EVENT.test(name)) return { kind: "expression", type: wellKnown(`${COMPONENTS}.EventCallback`) };
    if (!TAKES_CODE.test(name)) return TEXT;
    const [, parameter] = BINDING.exec(name) ?? [];
    if (parameter === undefined) return EXPRESSION;
    const { type } = agreedAttribute(this.of(element).map((each) => this.bindParameter(each, parameter)));
    return { kind: "expression", type };
  }

  private bindParameter(component: Type, name: string): BoundAttribute {
    if (component.args.some(({ parameter }) => parameter?.name === name)) return { kind: "type", type: UNKNOWN };
    const parameter = this.findParameter(component, name);
    if (parameter === "unseen") return name === "Context" ? TEXT : IN_DOUBT;
    return parameter ? attributeOfType(parameter) : TEXT;
  }

  private findParameter(component: Type, name: string): Type | "unseen" | undefined {
    const context = { compilation: this.scopes.compilation, type: undefined };
    const { found, doubts } = findMember(component, { name, arity: 0, mode: "value" }, context);
    const [first] = found?.kind === "members" ? found.members : [];
    if (first?.member.declaration?.kind === "ERROR") return "unseen";
    if (first) return isParameter(first.member) ? typeOfFound(first) : undefined;
    return doubts.includes("base") ? "unseen" : undefined;
  }

  private find(tagName: string): Type[] {
    const [qualifier, name] = splitName(tagName);
    const namespaces = qualifier === "" ? this.namespaces : [qualifier];
    return namespaces.flatMap((namespace) => componentsIn(this.scopes.compilation.namespace(namespace), name));
  }
}

function componentsIn(namespace: Namespace, name: string): readonly Type[] {
  const byName = obtain(
    componentsByNamespace,
    namespace,
    () => new LazyMap((each: string) => findComponents(namespace, each), []),
  );
  return byName.get(name);
}

function findComponents(namespace: Namespace, name: string): readonly Type[] {
  const found = ARITIES.flatMap((arity) => namespace.findType(name, arity, "") ?? []);
  const types = found.flatMap((each) => (each.kind === "ambiguous" ? each.candidates : [each]));
  return types.flatMap((each) => (each.kind === "type" && mayBeComponentType(each.type) ? [each.type] : []));
}

function mayBeComponentType(type: Type): boolean {
  if (type.definition?.kind !== "class") return false;
  const isFromMarkup = type.definition.hiddenPart === "markup";
  return (
    isFromMarkup || supertypesOf(type).some((each) => each.kind === "unknown" || each.is(`${COMPONENTS}.IComponent`))
  );
}

/** The attributes of an assembly's members are not read, so there each public property counts. */
function isParameter({ kind, isStatic, isOverride, declaration }: Member): boolean {
  if (kind !== "property" || isStatic) return false;
  return !declaration || isOverride || attributesNamed(declaration, "Parameter").length > 0;
}
