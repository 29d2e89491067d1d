// Reads a helper class that exists: which methods it has, and which names they pin.
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { Type } from "../../semantics/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type SwitchCase, switchParts } from "../../syntax/switches.js";
import type { HelperMethod } from "./helper-source.js";

export const SUFFIX = "Names";
/** Helpers with this suffix are no longer written, but are still used and kept up to date. */
export const FORMER_SUFFIX = "CanonicalName";

/** The switch of one method. */
export interface PinningSwitch {
  readonly method: SyntaxNode;
  /** Its first section or arm. */
  readonly first: SyntaxNode;
  /** By each value that has a case, the member whose name it gives. */
  readonly pinned: ReadonlyMap<bigint, EnumMember | undefined>;
}

export interface HelperShape {
  readonly definition: TypeDefinition;
  /** The model of its own file. */
  readonly home: Model;
  readonly methods: ReadonlyMap<HelperMethod, SyntaxNode>;
  readonly switches: Readonly<Record<"Of" | "GetName", PinningSwitch | undefined>>;
}

const HELPER_NAME = new RegExp(`(?:${SUFFIX}|${FORMER_SUFFIX})\\d?$`);
/** What each method falls back on. A class of the user's that gives other texts, such as captions, is no helper. */
const FALLBACK = { Of: /\bvalue\.ToString\(\)/, GetName: /\bEnum\.GetName\(/ };

/** Undefined unless the class is a helper for this enum. */
export function shapeOf(model: Model, definition: TypeDefinition | undefined, type: EnumType): HelperShape | undefined {
  const declaration = definition && HELPER_NAME.test(definition.name) ? definition.declarations[0] : undefined;
  if (!definition || !declaration) return undefined;
  const home = model.modelOf(declaration, definition);
  const methods = methodsOf(definition, type);
  const switches = { Of: switchIn(home, methods, "Of", type), GetName: switchIn(home, methods, "GetName", type) };

  const present = (["Of", "GetName"] as const).filter((name) => methods.has(name));
  const givesOnlyNames = (found: PinningSwitch | undefined): boolean =>
    found !== undefined && [...found.pinned.values()].every(Boolean);
  const isHelper = definition.name.includes(FORMER_SUFFIX)
    ? switches.Of !== undefined
    : present.length > 0 && present.every((name) => givesOnlyNames(switches[name]));
  return isHelper ? { definition, home, methods, switches } : undefined;
}

function methodsOf(helper: TypeDefinition, type: EnumType): Map<HelperMethod, SyntaxNode> {
  const methods = new Map<HelperMethod, SyntaxNode>();
  for (const { name, parameters, declaration, isStatic } of [...helper.members("Of"), ...helper.members("GetName")]) {
    const [parameter, ...others] = parameters;
    const method = parameter && methodTaking(name, parameter.type, type);
    if (method && declaration && isStatic && others.length === 0) methods.set(method, declaration);
  }
  return methods;
}

function methodTaking(name: string, parameter: Type, type: EnumType): HelperMethod | undefined {
  if (parameter.is("System.Object")) return name === "GetName" ? "GetNameOfObject" : undefined;
  if (parameter.withoutNull.definition?.fullName !== type.definition.fullName) return undefined;
  if (parameter.isNullable) return name === "Of" ? "OfNullable" : undefined;
  return name === "Of" ? "Of" : "GetName";
}

function switchIn(
  home: Model,
  methods: HelperShape["methods"],
  name: "Of" | "GetName",
  type: EnumType,
): PinningSwitch | undefined {
  const method = methods.get(name);
  if (!method || !FALLBACK[name].test(method.text)) return undefined;
  const [choice] = method.descendants("switch_statement", "switch_expression");
  const cases = switchParts(choice)?.cases ?? [];
  const pinned = new Map<bigint, EnumMember | undefined>();
  for (const each of cases) {
    const label = each.pattern?.field("value");
    const value = label && home.constantOf(label);
    if (typeof value !== "bigint") continue;
    const text = textGivenBy(home, each);
    const member = type.membersWithValue(value).find((candidate) => candidate.name === text);
    pinned.set(value, member);
  }
  return cases[0] && { method, first: cases[0].node, pinned };
}

function textGivenBy(home: Model, { result, statements }: SwitchCase): unknown {
  const [statement] = statements;
  const text = result ?? (statement?.kind === "return_statement" ? statement.children[0] : undefined);
  return text && home.constantOf(text);
}
