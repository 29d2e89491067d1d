// What a name with no qualifier means, or would mean, where enums are imported with `using static`.
import {
  type BareName,
  type EnumMember,
  type Lookup,
  type Model,
  type NamedSymbol,
  type Span,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";

/** Words that are names after a dot, but may be keywords where they stand alone. */
const CONTEXTUAL_KEYWORDS = new Set(
  `_ and ascending async await by descending dynamic equals field from global group into join let nameof nint not nuint
  on or orderby partial scoped select value var when where with yield`.split(/\s+/),
);

export function mayBeKeyword(name: SyntaxNode): boolean {
  return CONTEXTUAL_KEYWORDS.has(name.text);
}

/** The bare names that are spelled like a member of an enum that the file imports, whatever they mean. */
export function namesLikeImportedMembers(model: Model): BareName[] {
  const types = new Set(model.importedEnums().map((each) => each.enum));
  return [...types].flatMap((type) => model.bareNamesLike(type));
}

/** Compares by name, as each choice of `#if` symbols has its own objects for the same member. */
export function isSameMember(symbol: NamedSymbol | undefined, member: EnumMember): boolean {
  return symbol?.kind === "enumMember" && symbol.name === member.name && symbol.enum.fullName === member.enum.fullName;
}

export function resolvesTo({ status, symbols }: Lookup, member: EnumMember): boolean {
  return status === "resolved" && isSameMember(symbols[0], member);
}

/** Whether a base type or a generated part that we cannot see may declare the name first. */
export function mayBeHidden({ doubts }: Lookup): boolean {
  return doubts.some((doubt) => doubt !== "import");
}

/** Whether a place is in the declaration of the member's enum, where its members need no qualifier. */
export function isInOwnEnum(model: Model, member: EnumMember, place: Span): boolean {
  return model.typeAround(place)?.type.enum === member.enum;
}

/** In `x is Name`, a type of that name wins over a constant, however near the constant is declared. */
export function isReadAsType(model: Model, name: string, place: SyntaxNode): boolean {
  const pattern = withParentheses(place).parent;
  if (pattern?.kind !== "constant_pattern" || pattern.parent?.kind !== "is_pattern_expression") return false;
  return model.lookup(name, place, "type").status !== "unknown";
}

/** Whether a lookup of the name would reach the member, alone or with rivals. */
export function reachesMember(model: Model, { member, place }: BareName): boolean {
  return model.lookup(member.name, place).symbols.some((symbol) => isSameMember(symbol, member));
}
