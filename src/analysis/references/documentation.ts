import { resolveType, typeScopeAt } from "../../semantics/binding/type-syntax.js";
import type { Found } from "../../semantics/lookup/found.js";
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import { parseType } from "../../syntax/fragment.js";
import { contains, type Span, spansWithin } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { findWords } from "./words.js";

/** A name in a `cref`, or in the `name` of a `<param>` or `<paramref>`. */
export interface DocumentedName extends Span {
  readonly attribute: "cref" | "name";
  readonly name: string;
  /** How many type parameters follow it, as in `Box{T}`. */
  readonly arity: number;
  /** The `global` of `global::Shop.Box`. */
  readonly alias: string | undefined;
  /** The dotted name before it, or an empty string. */
  readonly qualifier: string;
  /** Whether the `cref` is a documentation ID such as `F:Shop.Status.Sent`, which has full names and is not bound. */
  readonly isId: boolean;
  /** The types in the parameter list after it, if there is one. */
  readonly parameterTypes: readonly string[] | undefined;
  /** Where it is looked up: the start of the declaration that the comment documents. */
  readonly scope: Span;
}

const ATTRIBUTE = /(\bcref|<param(?:ref)?\s+name)\s*=\s*["']([^"']*)["']/dg;
const NAME = String.raw`@?[\p{L}\p{N}_]+`;
/** The `!:` that marks a `cref` as unbound is kept in the path, which then resolves to nothing. */
const BEFORE_NAME = new RegExp(
  String.raw`(?:(?<alias>\w+)::)?(?<path>(?:!:)?(?:${NAME}(?:\x60\d+|\{[^{}]*\})?\.)*)$`,
  "u",
);
const AFTER_NAME = /^(?:`+(?<arity>\d+)|\{(?<typeParameters>[^()]*?)\})?(?:\((?<parameters>.*)\))?/;
const SEGMENT = /^@?(?<name>[^{]*)(?:\{(?<typeParameters>.*)\})?$/;

/** Splits a list at the commas outside all brackets. */
function splitList(list: string): string[] {
  const items = [""];
  let depth = 0;
  for (const char of list) {
    if ("{[(".includes(char)) depth++;
    if ("}])".includes(char)) depth--;
    if (char === "," && depth === 0) items.push("");
    else items[items.length - 1] += char;
  }
  return items.map((item) => item.trim()).filter((item) => item !== "");
}

function namesInAttribute(
  view: View,
  attribute: "cref" | "name",
  value: Span,
  words: readonly string[],
): DocumentedName[] {
  const text = view.text.slice(value.start, value.end);
  const documented = view.code.skipSpace(value.end);
  return findWords(text, words).map((word) => {
    const start = text[word.start - 1] === "@" ? word.start - 1 : word.start;
    const before = BEFORE_NAME.exec(text.slice(0, start))?.groups ?? {};
    const after = AFTER_NAME.exec(text.slice(word.end))?.groups ?? {};
    return {
      start: value.start + start,
      end: value.start + word.end,
      attribute,
      name: text.slice(word.start, word.end),
      arity: Number(after.arity ?? splitList(after.typeParameters ?? "").length),
      alias: before.alias,
      qualifier: before.path?.slice(0, -1) ?? "",
      isId: /^\s*\w+:(?!:)/.test(text),
      parameterTypes: after.parameters === undefined ? undefined : splitList(after.parameters),
      scope: { start: documented, end: documented },
    };
  });
}

/** The names in the comments of a range that are spelled like one of these words. */
export function documentedNamesIn(view: View, words: readonly string[], within: Span): DocumentedName[] {
  const names: DocumentedName[] = [];
  for (const comment of spansWithin(view.comments(), within)) {
    const text = view.text.slice(comment.start, comment.end);
    if (!words.some((word) => text.includes(word))) continue;
    for (const match of text.matchAll(ATTRIBUTE)) {
      const [start = 0, end = 0] = match.indices?.[2] ?? [];
      const value = { start: comment.start + start, end: comment.start + end };
      names.push(...namesInAttribute(view, match[1] === "cref" ? "cref" : "name", value, words));
    }
  }
  return names.filter((name) => contains(within, name));
}

/** The namespace or type that the qualifier of a `cref`'s name stands for, such as `Shop.Box{T}`. */
export function resolveQualifier(model: Model, { alias, qualifier, scope }: DocumentedName): Found | undefined {
  const types = typeScopeAt(model.binder, scope.start);
  let found = alias === undefined ? undefined : types.alias(alias);
  if (qualifier === "") return found;

  for (const [index, segment] of qualifier.split(".").entries()) {
    const { name = "", typeParameters = "" } = SEGMENT.exec(segment)?.groups ?? {};
    const arity = splitList(typeParameters).length;
    const isSimpleName = index === 0 && alias === undefined;
    found = isSimpleName ? types.simple(name, arity) : types.inside(found, name, arity);
  }
  return found;
}

/** The namespace or type that a name in a `cref` stands for. */
export function resolveAsType(model: Model, cref: DocumentedName): Found | undefined {
  const types = typeScopeAt(model.binder, cref.scope.start);
  if (cref.qualifier === "" && cref.alias === undefined) return types.simple(cref.name, cref.arity);
  return types.inside(resolveQualifier(model, cref), cref.name, cref.arity);
}

export function isResolved(found: Found | undefined): boolean {
  return found !== undefined && (found.kind !== "type" || found.type.kind !== "unknown");
}

/** A documentation ID's qualifier as C# spells it: `Shop.Box` for ``Shop.Box`1``. */
export function dottedQualifierOf({ qualifier }: DocumentedName): string {
  return qualifier.replace(/`\d+/g, "");
}

/** The overloads that a `cref`'s parameter list fits. Without a list, it stands for all of them. */
export function overloadsNamedBy(model: Model, cref: DocumentedName, overloads: readonly Member[]): readonly Member[] {
  const { parameterTypes } = cref;
  if (!parameterTypes) return overloads;
  const ofSameLength = overloads.filter(({ parameters }) => parameters.length === parameterTypes.length);

  const types = typeScopeAt(model.binder, cref.scope.start);
  const written = parameterTypes.map((text) => {
    const syntax = parseType(
      text
        .replace(/^(?:ref|out|in) |@$/, "")
        .replaceAll("{", "<")
        .replaceAll("}", ">"),
    );
    return syntax && resolveType(types, syntax);
  });
  const fitting = ofSameLength.filter(({ parameters }) =>
    parameters.every(({ type }, index) => written[index]?.equals(type)),
  );
  return fitting.length > 0 ? fitting : ofSameLength;
}
