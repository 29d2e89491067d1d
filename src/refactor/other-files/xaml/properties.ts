// The types of the properties that XAML can set or bind to.
import type { DeclaredType } from "../../../semantics/declared/definition.js";
import { supertypesOf } from "../../../semantics/inheritance.js";
import { Model } from "../../../semantics/model.js";
import type { Member } from "../../../semantics/symbols.js";
import { seenThrough, type Type, UNKNOWN } from "../../../semantics/types.js";
import { pathOf } from "../../../syntax/view.js";

/** The last name of the type in `StyledProperty<T>` or `DirectProperty<Owner, T>`, or in the first `typeof(T)`. */
const REGISTERED_TYPE = /(?:Property<(?:[^<>]*,)?|typeof\s*\()\s*(?:\w+\.)*(\w+)\??\s*[>)]/d;
const CONTENT_PROPERTY = /\[[^\]]*\bContentProperty(?:Attribute)?\s*\(\s*(?:Name\s*=\s*)?(?:"|nameof\()(\w+)/;

/** The type that a field such as `LayoutProperty` is registered with. It is read as text, for want of a restore. */
function registeredType({ declaration, owner }: Member): Type | undefined {
  const statement = declaration?.parent;
  const offset = statement && REGISTERED_TYPE.exec(statement.text)?.indices?.[1]?.[0];
  if (!statement || offset === undefined) return undefined;
  const { compilation } = owner as DeclaredType;
  const model = new Model(compilation, compilation.solution.file(pathOf(statement))!);
  const symbol = model.symbolOf(model.root.nodeAt(statement.start + offset));
  return symbol?.kind === "type" ? symbol.type : undefined;
}

/** Whether a source generator makes a property of a field, as `[ObservableProperty]` asks it to. */
function backsGeneratedProperty({ declaration }: Member): boolean {
  const field = declaration?.ancestor("field_declaration");
  return /\b(?:ObservableProperty|Reactive|AutoNotify|Bindable)(?:Attribute)?\s*[(,\]]/.test(field?.text ?? "");
}

function declaredPropertyType({ definition }: Type, name: string): Type | undefined {
  if (!definition) return undefined;
  const plain = definition.members(name).find(({ kind }) => kind === "property" || kind === "field");
  const isAccessor = ({ isStatic, parameters }: Member, count: number): boolean =>
    isStatic && parameters.length === count;
  const getter = definition.members(`Get${name}`).find((method) => isAccessor(method, 1));
  const setter = definition.members(`Set${name}`).find((method) => isAccessor(method, 2));
  const declared = plain?.type ?? getter?.type ?? setter?.parameters[1]?.type;
  if (declared) return declared;

  const [registration] = definition.members(`${name}Property`);
  if (registration) return registeredType(registration);
  const camelCase = name.charAt(0).toLowerCase() + name.slice(1);
  const fields = [camelCase, `_${camelCase}`, `m_${camelCase}`].flatMap((each) => definition.members(each));
  return fields.find(backsGeneratedProperty)?.type;
}

/** The type of a property, be it inherited, attached, only registered, or yet to be generated. */
export function propertyTypeOf(type: Type, name: string): Type {
  for (const each of [type, ...supertypesOf(type)]) {
    const found = declaredPropertyType(each, name);
    if (found) return seenThrough(each, found);
  }
  return UNKNOWN;
}

/** The property that `[ContentProperty]` names on a type from source. */
export function contentPropertyOf(type: Type): string | undefined {
  const parts = [type, ...supertypesOf(type)].flatMap(({ definition }) => definition?.declarations ?? []);
  const headers = parts.map(({ text }) => text.slice(0, text.search(/\bclass\b/)));
  return headers.map((header) => CONTENT_PROPERTY.exec(header)?.[1]).find(Boolean);
}

/** The type of a positional argument of a markup extension. XAML picks the constructor by the count alone. */
export function argumentTypeOf(type: Type, index: number, count: number): Type {
  const constructors = type.definition?.members(".ctor").filter(({ parameters }) => parameters.length === count) ?? [];
  return constructors.length === 1 ? seenThrough(type, constructors[0]!.parameters[index]!.type) : UNKNOWN;
}

export function itemTypeOf(collection: Type): Type {
  const isSequence = (type: Type): boolean => type.is("System.Collections.Generic.IEnumerable`1");
  return [collection, ...supertypesOf(collection)].find(isSequence)?.arg(0) ?? UNKNOWN;
}

/** What an index in a binding's path gives. */
export function indexedTypeOf(collection: Type): Type {
  if (collection.kind === "array") return collection.arg(0);
  return propertyTypeOf(collection, "this[]");
}
