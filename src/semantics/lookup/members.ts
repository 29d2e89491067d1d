import type { Compilation } from "../compilation.js";
import { wellKnown } from "../imported/well-known.js";
import { supertypesOf } from "../inheritance.js";
import type { Access, Member, TypeDefinition } from "../symbols.js";
import { isSameDefinition, nameWithArity, seenThrough, substitute, type Type } from "../types.js";
import { type Doubt, type FoundMember, foundMembers, type NameQuery, type NameResult } from "./found.js";

const NONE: readonly never[] = [];

/** A base chain this long is a cycle, which only broken code has. */
const MAX_BASES = 200;

/** Where a name is used, as far as accessibility goes. */
export interface Site {
  readonly compilation: Compilation;
  readonly type: TypeDefinition | undefined;
}

function isWithin(site: Site, test: (enclosing: TypeDefinition) => boolean): boolean {
  for (let type = site.type; type; type = type.container) if (test(type)) return true;
  return false;
}

export function isAccessible(
  symbol: { access: Access; availability: number },
  owner: TypeDefinition | undefined,
  site: Site,
): boolean {
  const { access } = symbol;
  if ((symbol.availability & site.compilation.visibility) === 0) return false;
  if (access === "public" || !owner || isWithin(site, (type) => type === owner)) return true;
  if (access === "private") return false;
  const isFriend = site.compilation.seesInternalsOf(owner.project);
  if (access === "internal" || (access === "protected internal" && isFriend)) return isFriend;
  const derives = (type: TypeDefinition): boolean =>
    supertypesOf(type.type).some((base) => base.definition && isSameDefinition(base.definition, owner));
  return (access !== "private protected" || isFriend) && isWithin(site, derives);
}

/** Whether a member fits the form in which its name is used: with type arguments, or before an argument list. */
export function isInvocable(member: Member, { arity, mode }: NameQuery): boolean {
  if (member.kind === "method") return arity === 0 || member.typeParameters.length === arity;
  if (arity > 0 || mode !== "invoked") return arity === 0;
  const { type } = member;
  return (
    type.definition?.kind === "delegate" ||
    type.kind === "unknown" ||
    type.kind === "dynamic" ||
    type.kind === "parameter"
  );
}

export function nestedTypeOf(container: Type, nested: TypeDefinition): Type {
  return container.args.length === 0
    ? nested.type
    : nested.type.withArgs([...container.args, ...nested.typeParameters.slice(container.args.length)]);
}

/** The types whose members a value of this type has, nearest first. */
function typesToSearch(type: Type): readonly Type[] {
  if (type.kind === "array") return typesToSearch(wellKnown("System.Array"));
  if (type.definition && type.definition.kind !== "interface") {
    const chain: Type[] = [];
    for (let each: Type | undefined = type; each && chain.length < MAX_BASES;) {
      chain.push(each);
      const base: Type | undefined = each.definition?.base();
      each = base && seenThrough(each, base);
    }
    return chain.at(-1)?.kind === "unknown" ? [...chain, wellKnown("System.Object")] : chain;
  }
  const supertypes = supertypesOf(type).filter((each) => !each.is("System.Object"));
  const isClass = (each: Type): boolean => each.definition?.kind === "class";
  // An interface hides the members of those that it extends, and it always has more supertypes than they have.
  const interfaces = supertypes
    .filter((each) => !isClass(each))
    .sort((a, b) => supertypesOf(b).length - supertypesOf(a).length);
  return [type, ...supertypes.filter(isClass), ...interfaces, wellKnown("System.Object")];
}

function hasSameSignature(a: FoundMember, b: FoundMember): boolean {
  const [first, second] = [a.member, b.member];
  if (
    first.parameters.length !== second.parameters.length ||
    first.typeParameters.length !== second.typeParameters.length
  )
    return false;
  return first.parameters.every((parameter, index) => {
    const other = second.parameters[index];
    if (other?.passing !== parameter.passing) return false;
    const [ours, theirs] = [
      seenThrough(a.container, parameter.type),
      substitute(seenThrough(b.container, other.type), second.typeParameters, first.typeParameters),
    ];
    return ours.equals(theirs) || (first.isOverride && ours.kind === "unknown" && theirs.kind === "unknown");
  });
}

/** Adds overloads from a base type, less those that a derived type hides or overrides. */
function addOverloads(overloads: FoundMember[], inherited: readonly FoundMember[]): void {
  const derived = [...overloads];
  for (const candidate of inherited) {
    const hider = derived.find((known) => hasSameSignature(known, candidate));
    if (!hider) overloads.push(candidate);
    else if (hider.member.isOverride) hider.depth = candidate.depth;
  }
}

/** Looks for a member or nested type in a type and its bases. */
export function findMember(type: Type, query: NameQuery, site: Site): NameResult {
  const overloads: FoundMember[] = [];
  const doubts: Doubt[] = [];
  const key = nameWithArity(query.name, query.arity);
  let depth = 0;
  for (const container of query.name === ".ctor" ? [type] : typesToSearch(type)) {
    const { definition } = container;
    depth++;
    if (container.kind === "unknown") doubts.push("base");
    if (!definition) continue;
    const declared = query.mode === "type" ? NONE : definition.members(query.name);
    if (declared.length > 0) {
      const members = declared
        .filter((member) => isAccessible(member, definition, site) && isInvocable(member, query))
        .map((member) => ({ member, container, depth }));
      const value = query.name === "this[]" ? undefined : members.find(({ member }) => member.kind !== "method");
      if (value && overloads.length === 0) return { found: foundMembers([value]), doubts };
      if (!value) addOverloads(overloads, members);
    }
    const nested = overloads.length === 0 && query.mode !== "invoked" ? definition.nested(key) : undefined;
    if (nested && isAccessible(nested, definition, site))
      return { found: { kind: "type", type: nestedTypeOf(container, nested) }, doubts };
    if (definition.hiddenPart !== "none") doubts.push(definition.hiddenPart === "markup" ? "base" : "generatedPart");
  }
  const hasUnknownBase =
    overloads.length > 0 && query.name !== ".ctor" && typesToSearch(type).some(({ kind }) => kind === "unknown");
  return { found: foundMembers(overloads, hasUnknownBase), doubts: overloads.length > 0 ? NONE : doubts };
}
