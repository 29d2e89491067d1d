// The references that may mean a member and that cannot be bound, so that a change of its type might break them.
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Reference } from "../references/reference.js";
import type { Reason } from "./graph.js";
import { filesHandling } from "./nearby.js";
import { typeSyntaxOf } from "./slots.js";

/** The type that is written for the value whose member a name is. */
function writtenOwnerOf(model: Model, name: SyntaxNode): SyntaxNode | undefined {
  const { parent } = name;
  if (parent?.parent?.kind === "initializer_expression") return parent.parent.parent?.field("type");
  const receiver = name.role === "name" ? parent?.field("expression") : undefined;
  const symbol = receiver && model.symbolOf(receiver);
  if (!symbol || !("declaration" in symbol)) return undefined;
  const declaration = "scope" in symbol ? symbol.declaration.parent : symbol.declaration;
  const written = declaration && typeSyntaxOf(declaration);
  return written?.text === "var" ? declaration?.field("value")?.field("type") : written;
}

/** A type that is written out and cannot be resolved is a package's, and those know nothing of the solution's. */
function isMemberOfPackage({ model, node }: Reference): boolean {
  const written = node && writtenOwnerOf(model, node);
  return written !== undefined && written.text !== "dynamic";
}

/** The attributes that set a component's parameter are read apart. */
function setsParameter({ model: { file }, start, certainty }: Reference): boolean {
  const attributes = file.razor?.document.isComponent ? file.razor.layout.attributes : [];
  return certainty === "likely" && attributes.some((attribute) => attribute.start === start);
}

/** `related` are a member with its overrides and implementations. */
export function doubtsAmong(references: readonly Reference[], model: Model, related: readonly Member[]): Reason[] {
  const unparsed = references.filter((each) => each.form === "unparsed" && !setsParameter(each));
  const inCode = references.filter(({ form }) => form === "name" || form === "keyword");
  const likely = inCode.filter(({ certainty }) => certainty === "likely");
  const unbound = inCode.filter((each) => each.certainty === "unbound" && !isMemberOfPackage(each));
  // A value of unknown type can be one of the member's only where a package's generic code has been given that type.
  const owners = unbound.length > 0 ? related.flatMap(({ owner }) => owner ?? []) : [];
  const paths = new Set(owners.flatMap((owner) => filesHandling(model, owner)).map(({ path }) => path));
  const plausible = unbound.filter(({ path }) => paths.has(path) || owners.length === 0);

  const reasonFor = ({ model, node, start }: Reference, text: string): Reason => ({
    site: { model, node: node ?? model.root.nodeAt(start) },
    text,
  });
  return [
    ...unparsed.map((each) => reasonFor(each, "code that does not parse names it")),
    ...[...likely, ...plausible].map((each) => reasonFor(each, "a name that cannot be resolved may mean it")),
  ];
}
