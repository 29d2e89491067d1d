import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import type { Value } from "./graph.js";
import { headerOf } from "./slots.js";

/** A constant with such a name stands for a choice among the values, and is not one of them. */
const CHOICE = /default|initial|fallback/i;

/** The value of a `const`, or of a `static readonly` field that is given a constant. */
export function constantOfField(model: Model, field: Member): Value | undefined {
  const { declaration, owner } = field;
  if (owner?.fullName === "System.String" && field.name === "Empty") return "";
  let value = field.constant;
  if (value === undefined && field.kind === "field" && field.isStatic && declaration) {
    const initializer = headerOf(declaration).has("readonly") ? declaration.field("value") : undefined;
    const hasStaticConstructor = new RegExp(`\\bstatic\\s+${owner?.name}\\s*\\(`);
    const isFinal = !owner?.declarations.some(({ text }) => hasStaticConstructor.test(text));
    value = initializer && isFinal ? model.modelOf(declaration, owner).constantOf(initializer) : undefined;
  }
  return value === null || typeof value === "number" ? undefined : value;
}

/** Undefined also for a constant that is retyped like a variable, as `DefaultMode = Modes.Fast` is. */
export function valueOfConstant(model: Model, field: Member): Value | undefined {
  const initializer = field.declaration?.field("value");
  const namesAnother = initializer?.kind === "member_access_expression" && !/^[sS]tring\./.test(initializer.text);
  if (namesAnother) return undefined;
  const isChoice = initializer !== undefined && CHOICE.test(field.name) && !isAmongConstants(field);
  return isChoice ? undefined : constantOfField(model, field);
}

/** Whether its class holds nothing but fields, as a class of constants does. */
function isAmongConstants({ owner }: Member): boolean {
  const members = owner?.declarations.flatMap((part) => part.field("body")?.children ?? []) ?? [];
  return members.length > 1 && members.every(({ kind }) => kind === "field_declaration");
}
