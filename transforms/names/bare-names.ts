import {
  type BareName,
  type EnumMember,
  type Lookup,
  type Model,
  type NamedSymbol,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";

/** Words that are names after a dot, but may be keywords where they stand alone. */
const CONTEXTUAL_KEYWORDS = new Set(
  `_ and ascending async await by descending dynamic equals field from global group into join let nameof nint not nuint on or orderby partial
  scoped select value var when where with yield`.split(/\s+/),
);

export const mayBeKeyword = (name: SyntaxNode): boolean => CONTEXTUAL_KEYWORDS.has(name.text);

/** Each choice of `#if` symbols has its own objects for the same member. */
export function isMember(symbol: NamedSymbol | undefined, member: EnumMember): boolean {
  return symbol?.kind === "enumMember" && symbol.name === member.name && symbol.enum.fullName === member.enum.fullName;
}

export const means = ({ status, symbols }: Lookup, member: EnumMember): boolean =>
  status === "resolved" && isMember(symbols[0], member);

/** Whether a base type or a generated part that we cannot see may declare the name first. */
export const mayBeHidden = ({ doubts }: Lookup): boolean => doubts.some((doubt) => doubt !== "import");

/** In `x is Name`, a type of that name wins over a constant, however near the constant is declared. */
export function isReadAsType(model: Model, name: string, place: SyntaxNode): boolean {
  const { parent } = withParentheses(place);
  return (
    parent?.kind === "constant_pattern" &&
    parent.parent?.kind === "is_pattern_expression" &&
    model.lookup(name, place, "type").status !== "unknown"
  );
}

/** Whether a lookup of the name would reach the member, alone or with rivals. */
export function reachesMember(model: Model, { member, place }: BareName): boolean {
  return model.lookup(member.name, place).symbols.some((symbol) => isMember(symbol, member));
}
