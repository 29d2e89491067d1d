// All the uses of a variable or a private member, where none can be out of sight.
import type { Member, Model, Span, SyntaxNode, TypeDefinition, Variable } from "../../src/authoring.js";

/** Undefined where another `#if` branch may use it too. */
export function usesOfVariable(model: Model, variable: Variable): SyntaxNode[] | undefined {
  if (isInOtherBranch(model, variable.name, variable.scope)) return undefined;
  return model.usesOf(variable).map(({ node }) => node);
}

/** Undefined where a mention cannot be resolved or is in another `#if` branch, or reflection may look the name up. */
export function usesOfMember(model: Model, member: Member, scope: SyntaxNode): SyntaxNode[] | undefined {
  if (scope.text.includes(`"${member.name}"`) || isInOtherBranch(model, member.name, scope)) return undefined;
  const isInGenericType = Boolean(member.owner?.type.args.length);
  const uses: SyntaxNode[] = [];
  for (const mention of model.mentionsOf(member.name, scope)) {
    const holder = mention.role === "name" ? mention.parent : undefined;
    if (holder && (holder === member.declaration || holder.kind === "argument")) continue;
    const symbol = mention.kind === "ERROR" ? undefined : model.symbolOf(mention);
    if (!symbol) return undefined;
    if (!("declaration" in symbol) || symbol.declaration !== member.declaration) continue;

    const use = holder?.kind === "member_access_expression" ? holder : mention;
    // Each instance of a generic type would have an enum of its own.
    if (isInGenericType && isOnOtherObject(use)) return undefined;
    uses.push(use);
  }
  return uses;
}

/** Whether a member is private to a type that is not partial. A generator or markup can add a part to any that is. */
export function isPrivateToOnePart(member: Member): boolean {
  return member.access === "private" && isInOnePart(member.owner);
}

function isInOnePart(type: TypeDefinition | undefined): boolean {
  return type?.declarations.length === 1 && !type.declarations[0]?.has("partial");
}

/** As in `other.name`, or `new C { name = … }`. */
function isOnOtherObject(use: SyntaxNode): boolean {
  if (use.kind === "member_access_expression") return use.field("expression")?.kind !== "this";
  return use.parent?.parent?.kind === "initializer_expression";
}

/** Whether a name stands in an `#if` branch that this model does not see. */
function isInOtherBranch(model: Model, name: string, within: Span): boolean {
  const seen = new Set(model.mentionsOf(name, within).map(({ start }) => start));
  const others = model.withOtherBranches().slice(1);
  return others.some((other) => other.mentionsOf(name, within).some(({ start }) => !seen.has(start)));
}
