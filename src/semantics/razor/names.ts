// The names that a Razor file has beyond those of its class, and the places that do not see the class at all.
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Attribute, Element } from "../../syntax/razor/document.js";
import type { RazorFile } from "../../syntax/razor/razor-file.js";
import { contains, type Span, spanAt } from "../../syntax/span.js";
import type { Binder } from "../binding/binder.js";
import { instanceMember } from "../binding/names.js";
import { instancesOf } from "../inheritance.js";
import { foundMembers, type NameQuery, type NameResult } from "../lookup/found.js";
import { findLocal } from "../lookup/locals.js";
import { findMember } from "../lookup/members.js";
import { substitute, type Type, UNKNOWN } from "../types.js";
import { componentsOf } from "./components.js";
import { bindAttribute } from "./elements.js";
import { implicitProperty } from "./razor-class.js";

const UNKNOWN_NAME: NameResult = { found: { kind: "type", type: UNKNOWN }, doubts: [] };
const FRAGMENT_OF = "Microsoft.AspNetCore.Components.RenderFragment`1";

/** Undefined where the name means what it would in any class. */
export function findInMarkup(
  binder: Binder,
  razor: RazorFile,
  query: NameQuery,
  offset: number,
): NameResult | undefined {
  const directive = spanAt(razor.document.directives, offset);
  if (directive?.name === "using") return binder.placeAt(offset).namespace.lookupForDirective(query);
  if (directive?.name === "inherits" || directive?.name === "implements") return findInHeader(binder, query, offset);
  if (query.mode === "type") return undefined;

  const place = { start: offset, end: offset };
  const embedded = razor.embeddedAround(place);
  const startsMember = embedded?.form === "member" && binder.scopes.view.code.skipSpace(embedded.start) === offset;
  if (startsMember && embedded.attribute) return findInImpliedReceiver(binder, embedded.attribute, query, offset);
  return razor.document.isComponent ? findContext(binder, razor, query, place) : findItem(binder, razor, query, place);
}

/** A class's members are not in scope in its base list. */
function findInHeader(binder: Binder, query: NameQuery, offset: number): NameResult {
  const { type, namespace } = binder.placeAt(offset);
  const parameter = type?.typeParameters.find((each) => each.parameter?.name === query.name);
  return parameter ? { found: { kind: "type", type: parameter }, doubts: [] } : namespace.lookup(query);
}

/** In a tag helper's `asp-for="Tone"` the name is the model's, and in `tone="Loud"` that of the property's enum. */
function findInImpliedReceiver(binder: Binder, attribute: Attribute, query: NameQuery, offset: number): NameResult {
  const place = binder.placeAt(offset);
  const { type } = bindAttribute(binder, attribute);
  const receiver = type.enum ? type : instanceMember(binder, place.type?.type ?? UNKNOWN, "Model", offset).type;
  return findMember(receiver, query, place);
}

/** In a view, a template is a lambda with the parameter `item`. */
function findItem(binder: Binder, { layout }: RazorFile, { name }: NameQuery, place: Span): NameResult | undefined {
  const template = name === "item" ? layout.templates.findLast((each) => contains(each, place)) : undefined;
  return template && !isDeclaredInside(binder, name, place, template) ? UNKNOWN_NAME : undefined;
}

/** The content of a component may be a lambda whose parameter is called `context`, or what `Context` says. */
function findContext(binder: Binder, razor: RazorFile, { name }: NameQuery, place: Span): NameResult | undefined {
  for (const element of razor.layout.scopes.toReversed()) {
    const { content } = element;
    if (!content || !contains(content, place)) continue;
    const owner = ownerOfFragment(binder, element);
    const written = contextNameOf(razor, element) ?? (owner && contextNameOf(razor, owner));
    if ((written ?? "context") !== name) continue;
    if (isDeclaredInside(binder, name, place, content)) return undefined;

    const type = typeOfContext(binder, element, owner);
    if (!type) continue;
    if (type.kind === "unknown") return UNKNOWN_NAME;
    const member = implicitProperty(name, type, undefined);
    return { found: foundMembers([{ member, container: undefined, depth: 0 }]), doubts: [] };
  }
  return undefined;
}

function isDeclaredInside(binder: Binder, name: string, { start }: Span, range: Span): boolean {
  const { declaration } = binder.placeAt(start);
  const local = declaration && findLocal(declaration, name, start, false);
  return local !== undefined && contains(range, local.declaration);
}

function contextNameOf({ document }: RazorFile, element: Element): string | undefined {
  const attribute = element.attributes.find(({ name }) => name === "Context");
  return attribute && document.text.slice(attribute.start, attribute.end);
}

/** The component whose parameter an element such as `<RowTemplate>` sets. */
function ownerOfFragment(binder: Binder, { name, parent }: Element): Element | undefined {
  const components = componentsOf(binder);
  const isParameter = parent && components.of(parent).some((each) => components.parameterType(each, name));
  return isParameter ? parent : undefined;
}

/** Undefined where the element's content takes no parameter. */
function typeOfContext(binder: Binder, element: Element, owner: Element | undefined): Type | undefined {
  const components = componentsOf(binder);
  const [component, other] = components.of(owner ?? element);
  if (other || !component) return other || components.mayBeUnseen(element) ? UNKNOWN : undefined;
  const fragment = components.parameterType(component, owner ? element.name : "ChildContent");
  if (fragment?.kind === "unknown") return UNKNOWN;
  if (!fragment?.is(FRAGMENT_OF)) return undefined;
  const args = component.args.map((parameter) => typeArgumentOf(binder, owner ?? element, component, parameter));
  return substitute(fragment.arg(0), component.args, args);
}

/** What an attribute says, as `TItem="Order"` does, or else what a collection such as `Items="orders"` holds. */
function typeArgumentOf(binder: Binder, element: Element, component: Type, typeParameter: Type): Type {
  const written = element.attributes.find(({ name }) => name === typeParameter.parameter?.name);
  if (written) return binder.resolveType(valueOf(binder, written));
  for (const attribute of element.attributes) {
    const declared = componentsOf(binder).parameterType(component, attribute.name);
    const value = declared?.args.length === 1 && declared.arg(0) === typeParameter && valueOf(binder, attribute);
    const [instance] = value && isExpression(value) ? instancesOf(binder.typeOf(value), declared.definition) : [];
    if (instance) return instance.arg(0);
  }
  return UNKNOWN;
}

function valueOf({ scopes: { view } }: Binder, attribute: Attribute): SyntaxNode | undefined {
  const embedded = view.razor?.layout.embedded.find((each) => each.attribute === attribute);
  return embedded && view.root.pieceAt(view.code.skipSpace(embedded.start));
}
