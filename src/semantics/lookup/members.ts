// Member lookup and accessibility, as the C# specification defines them.
import type { Availability } from "../../metadata/types.js";
import type { Compilation } from "../compilation.js";
import { wellKnown } from "../imported/well-known.js";
import { supertypesOf } from "../inheritance.js";
import type { Access, Member, TypeDefinition } from "../symbols.js";
import { isSameDefinition, nameWithArity, seenThrough, substitute, type Type } from "../types.js";
import { type Doubt, type FoundMember, foundMembers, type NameQuery, type NameResult } from "./found.js";

const NONE: readonly never[] = [];

/** The project and the type in which a name is used. They decide what is accessible. */
export interface AccessContext {
  readonly compilation: Compilation;
  readonly type: TypeDefinition | undefined;
}

/** Whether code may name a member or nested type of `owner`. What none of its frameworks has is not accessible. */
export function isAccessible(
  { access, availability }: { access: Access; availability: Availability },
  owner: TypeDefinition | undefined,
  context: AccessContext,
): boolean {
  const { compilation } = context;
  if ((availability & compilation.visibility) === 0) return false;
  if (access === "public" || !owner || isWithin(context, (type) => type === owner)) return true;
  switch (access) {
    case "private":
      return false;
    case "internal":
      return compilation.seesInternalsOf(owner.project);
    case "protected":
      return isWithinDerivedType(context, owner);
    case "protected internal":
      return compilation.seesInternalsOf(owner.project) || isWithinDerivedType(context, owner);
    case "private protected":
      return compilation.seesInternalsOf(owner.project) && isWithinDerivedType(context, owner);
  }
}

function isWithin(context: AccessContext, test: (enclosing: TypeDefinition) => boolean): boolean {
  for (let type = context.type; type; type = type.container) {
    if (test(type)) return true;
  }
  return false;
}

function isWithinDerivedType(context: AccessContext, base: TypeDefinition): boolean {
  const isBase = ({ definition }: Type): boolean => definition !== undefined && isSameDefinition(definition, base);
  return isWithin(context, ({ type }) => supertypesOf(type).some(isBase));
}

/** Whether a member fits the form in which its name is used: with type arguments, or before an argument list. */
export function isViable(member: Member, { arity, mode }: NameQuery): boolean {
  if (member.kind === "method") return arity === 0 || member.typeParameters.length === arity;
  if (arity > 0) return false;
  return mode !== "invoked" || mayBeDelegate(member.type);
}

function mayBeDelegate({ kind, definition }: Type): boolean {
  return definition?.kind === "delegate" || kind === "unknown" || kind === "dynamic" || kind === "parameter";
}

/** A nested type with the type arguments of the type that it was found in. */
export function nestedTypeOf(container: Type, nested: TypeDefinition): Type {
  if (container.args.length === 0) return nested.type;
  const ownParameters = nested.typeParameters.slice(container.args.length);
  return nested.type.withArgs([...container.args, ...ownParameters]);
}

/** Looks for a member or nested type in a type and its bases. Only methods and indexers gather from several. */
export function findMember(type: Type, query: NameQuery, context: AccessContext): NameResult {
  const overloads: FoundMember[] = [];
  const doubts: Doubt[] = [];
  const key = nameWithArity(query.name, query.arity);
  const isInherited = query.name !== ".ctor";
  let depth = 0;
  for (const container of isInherited ? typesToSearch(type) : [type]) {
    const { definition } = container;
    depth++;
    if (container.kind === "unknown") doubts.push("base");
    if (!definition) continue;

    const declared = query.mode === "type" ? NONE : definition.members(query.name);
    if (declared.length > 0) {
      const viable = declared.filter((member) => isAccessible(member, definition, context) && isViable(member, query));
      const members = viable.map((member) => ({ member, container, depth }));
      const single = members.find(({ member }) => !isOverloadable(member));
      if (!single) addOverloads(overloads, members);
      else if (overloads.length === 0) return { found: foundMembers([single]), doubts };
    }

    const nested = overloads.length === 0 && query.mode !== "invoked" ? definition.nested(key) : undefined;
    if (nested && isAccessible(nested, definition, context)) {
      return { found: { kind: "type", type: nestedTypeOf(container, nested) }, doubts };
    }
    if (definition.hiddenPart === "markup") doubts.push("base");
    if (definition.hiddenPart !== "possible") continue;
    const isAskedFor = query.mode === "value" && definition.isAskedOfGenerator?.(query.name);
    doubts.push(isAskedFor ? "base" : "generatedPart");
  }
  if (overloads.length === 0) return { found: undefined, doubts };
  const hasUnknownBase = isInherited && typesToSearch(type).some(({ kind }) => kind === "unknown");
  return { found: foundMembers(overloads, hasUnknownBase), doubts: NONE };
}

function isOverloadable({ kind, name }: Member): boolean {
  return kind === "method" || name === "this[]";
}

/** The types whose members a value of this type has, nearest first. */
function typesToSearch(type: Type): readonly Type[] {
  if (type.kind === "array") return typesToSearch(wellKnown("System.Array"));
  if (type.definition && type.definition.kind !== "interface") return withBaseClasses(type);

  const supertypes = supertypesOf(type).filter((each) => !each.is("System.Object"));
  const classes = supertypes.filter(({ definition }) => definition?.kind === "class");
  const interfaces = supertypes.filter(({ definition }) => definition?.kind !== "class");
  // An interface hides the members of those that it extends, and it always has more supertypes than they have.
  interfaces.sort((a, b) => supertypesOf(b).length - supertypesOf(a).length);
  return [type, ...classes, ...interfaces, wellKnown("System.Object")];
}

function withBaseClasses(type: Type): Type[] {
  const chain: Type[] = [];
  let current: Type | undefined = type;
  // Broken code may have a cycle of base classes.
  const seen = new Set<TypeDefinition | undefined>();
  while (current && !seen.has(current.definition)) {
    seen.add(current.definition);
    chain.push(current);
    const base: Type | undefined = current.definition?.base();
    current = base && seenThrough(current, base);
  }
  // Whatever an unknown class is, it derives from `object`.
  if (chain.at(-1)?.kind === "unknown") chain.push(wellKnown("System.Object"));
  return chain;
}

/** Adds overloads from a base type, less those that a derived type hides or overrides. */
function addOverloads(overloads: FoundMember[], inherited: readonly FoundMember[]): void {
  const derived = [...overloads];
  for (const candidate of inherited) {
    const hider = derived.find((known) => hasSameSignature(known, candidate));
    if (!hider) overloads.push(candidate);
    // Overload resolution counts an override as declared where the method that it overrides is.
    else if (hider.member.isOverride) hider.depth = candidate.depth;
  }
}

function hasSameSignature(derived: FoundMember, base: FoundMember): boolean {
  const { parameters, typeParameters, isOverride } = derived.member;
  if (parameters.length !== base.member.parameters.length) return false;
  if (typeParameters.length !== base.member.typeParameters.length) return false;
  return parameters.every((parameter, index) => {
    const baseParameter = base.member.parameters[index];
    if (baseParameter?.passing !== parameter.passing) return false;
    const type = seenThrough(derived.container, parameter.type);
    const declaredInBase = seenThrough(base.container, baseParameter.type);
    const baseType = substitute(declaredInBase, base.member.typeParameters, typeParameters);
    // An override must match some method, so there two unknown types are taken to be the same.
    return type.equals(baseType) || (isOverride && type.kind === "unknown" && baseType.kind === "unknown");
  });
}
