// Rewrites a counting loop as `foreach` over `Enum.GetValues`.
import type { Change, Context, EnumType, Model } from "../../src/authoring.js";
import { type CountingLoop, headEndOf } from "./counting-loop.js";
import { boundsOf } from "./values.js";

/** `Enum.GetValues` repeats a value for each of its names, and puts negative values last. */
export function needsSorting(type: EnumType): boolean {
  return type.hasAliases || boundsOf(type.values).lowest < 0n;
}

/** Undefined where the variable outlives the loop, or a type that the new head needs cannot be named. */
export function asForeach(context: Context, loop: CountingLoop): Change | undefined {
  const { model, edit } = context;
  const { node, type, variable, declaration, casts } = loop;
  if (!declaration) return undefined;
  const writtenType = casts ? undefined : declaration.field("type")?.text;
  const typeName = writtenType && writtenType !== "var" ? writtenType : edit.nameOfType(type.type, node);
  if (!typeName) return undefined;
  const isGeneric = hasGenericGetValues(model);
  const values = valuesOf(context, loop, typeName, isGeneric);
  if (!values) return undefined;

  // Over the untyped array of `GetValues(Type)`, a `var` would be an `object`.
  const variableType = isGeneric ? (writtenType ?? typeName) : typeName;
  const name = variable.declaration.text;
  return [
    edit.replaceRange({ start: node.start, end: node.start + "for".length }, "foreach"),
    edit.replaceRange({ start: declaration.start, end: headEndOf(node) }, `${variableType} ${name} in ${values}`),
    casts?.map((cast) => edit.replace(cast, name)) ?? [],
  ];
}

function hasGenericGetValues(model: Model): boolean {
  const overloads = model.findType("System.Enum").definition?.members("GetValues") ?? [];
  return overloads.some((method) => method.parameters.length === 0 && model.isAvailable(method));
}

/** An expression for the enum's values, each once and from lowest to highest. */
function valuesOf(context: Context, loop: CountingLoop, typeName: string, isGeneric: boolean): string | undefined {
  const qualifier = context.edit.qualifierFor(context.model.findType("System.Enum"), loop.node);
  if (!qualifier) return undefined;
  const call = isGeneric ? `${qualifier}.GetValues<${typeName}>()` : `${qualifier}.GetValues(typeof(${typeName}))`;
  if (!needsSorting(loop.type)) return call;
  const sortedSet = nameOfSortedSet(context, loop);
  const typedArray = isGeneric ? call : `(${typeName}[])${call}`;
  return sortedSet && `new ${sortedSet}(${typedArray})`;
}

function nameOfSortedSet({ model, edit }: Context, { node, type }: CountingLoop): string | undefined {
  const set = model.findType("System.Collections.Generic.SortedSet`1");
  if (!set.definition || !model.isAvailable(set.definition)) return undefined;
  return edit.nameOfType(set.withArgs([type.type]), node);
}
