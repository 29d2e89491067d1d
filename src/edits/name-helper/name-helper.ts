// Finds the helper class that gives an enum's canonical names, and keeps its cases up to date.
import { canonicalMembersOf } from "../../analysis/printed-names/canonical-names.js";
import type { PrintedName } from "../../analysis/printed-names/printed-names.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Change } from "../edit.js";
import { casesFor, isNameofFree } from "./helper-source.js";
import {
  declareAfterEnum,
  declareInNewFile,
  type EditContext,
  type NameHelper,
  pathInNamespace,
} from "./new-helper.js";

/** The values that gained a second name after their enum's helper class was written. */
export interface MissingHelperCases {
  /** The canonical member of each. */
  readonly members: readonly EnumMember[];
  /** Adds their cases. Undefined where there are none, or they cannot be written. */
  readonly change: Change | undefined;
}

interface HelperName {
  readonly name: string;
  readonly fullName: string;
}

const SUFFIX = "CanonicalName";
/** Tried in turn after the suffix, where a name is taken. */
const ORDINALS = ["", "2", "3", "4"];
/** Inside a helper, these would hide an enum of the same name. */
const NAMES_IN_HELPER = new Set(["Of", "GetName", "value", "flags", "flag"]);

/** The enum's helper as a place sees it: the one that exists, or else a new one. Undefined where there can be none. */
export function helperFor(context: EditContext, type: EnumType, at: Span): NameHelper | undefined {
  const { model, edit } = context;
  const afterEnum = namesAfterEnum(type);
  const inNewFile = namesInNewFile(model, type);
  const existing = existingHelper(context, type, [...afterEnum, ...inNewFile], at);
  if (existing) return existing;

  const { declaration, definition } = type;
  const isObsolete = declaration !== undefined && attributesNamed(declaration, "Obsolete").length > 0;
  if (isObsolete || NAMES_IN_HELPER.has(type.name)) return undefined;

  if (declaration && edit.mayEdit(declaration)) {
    const home = model.modelOf(declaration, definition);
    const free = afterEnum.find(({ name }) => home.lookup(name, declaration).status === "unknown");
    return free && declareAfterEnum(context, type, declaration, free.name, at);
  }
  const free = inNewFile.find(({ fullName }) => model.findType(fullName).kind === "unknown");
  return free && declareInNewFile(context, type, free.name, at);
}

/**
 * For a name that is printed inside its enum's own `<Enum>CanonicalName` class, the cases that the class lacks.
 * Undefined anywhere else.
 */
export function missingHelperCases(context: EditContext, name: PrintedName): MissingHelperCases | undefined {
  return missingCasesIn(context, context.model.typeAround(name.node), name.enum);
}

function namesAfterEnum({ name, definition }: EnumType): HelperName[] {
  return ORDINALS.map((ordinal) => ({
    name: name + SUFFIX + ordinal,
    fullName: definition.fullName + SUFFIX + ordinal,
  }));
}

function namesInNewFile(model: Model, { definition }: EnumType): HelperName[] {
  const name = projectPrefix(model, definition) + pathInNamespace(definition).join("") + SUFFIX;
  const fullName = definition.namespace === "" ? name : `${definition.namespace}.${name}`;
  return ORDINALS.map((ordinal) => ({ name: name + ordinal, fullName: fullName + ordinal }));
}

/** A project's own helper carries the project's name wherever it could clash with that of another project. */
function projectPrefix(model: Model, definition: TypeDefinition): string {
  const { project } = model;
  const mayClash = definition.project
    ? definition.project !== project
    : project.references.some((other) => model.seesInternalsOf(other));
  return mayClash ? project.name.replace(/^\P{L}+|[^\p{L}\p{N}]/gu, "") : "";
}

function existingHelper(
  context: EditContext,
  type: EnumType,
  names: readonly HelperName[],
  at: Span,
): NameHelper | undefined {
  for (const { fullName } of names) {
    const helper = context.model.findType(fullName);
    if (!switchingMethodOf(helper.definition, type)) continue;
    const qualifier = context.edit.qualifierFor(helper, at);
    if (qualifier) return { qualifier, changes: missingCasesIn(context, helper.definition, type)?.change ?? [] };
  }
  return undefined;
}

/** The `Of` method that holds the switch, if the class is a helper for this enum. */
function switchingMethodOf(helper: TypeDefinition | undefined, type: EnumType): SyntaxNode | undefined {
  if (!helper?.name.includes(SUFFIX) || helper.members("GetName").length === 0) return undefined;
  return helper.members("Of").find(({ parameters }) => parameters[0]?.type.equals(type.type))?.declaration;
}

/** Undefined where the class is no helper for this enum. */
function missingCasesIn(
  { model, edit }: EditContext,
  helper: TypeDefinition | undefined,
  type: EnumType,
): MissingHelperCases | undefined {
  const method = switchingMethodOf(helper, type);
  if (!method) return undefined;
  const sections = [...method.descendants("switch_section")];
  const [first] = sections;
  if (!first) return { members: [], change: undefined };

  const home = model.modelOf(method, helper);
  const covered = sections.map((section) => {
    const label = section.field("pattern")?.field("value");
    return label && home.constantOf(label);
  });
  const members = canonicalMembersOf(home, type).filter(({ value }) => !covered.includes(value));
  if (members.length === 0 || !edit.mayEdit(method)) return { members, change: undefined };

  const enumName = edit.under(home).qualifierFor(type.type, first);
  const cases = enumName && casesFor(home, type, { enumName, hasNameof: isNameofFree(home, first) });
  if (!cases) return { members, change: undefined };
  const lines = members.flatMap(({ name }) => cases.get(name) ?? []);
  return { members, change: edit.shared(edit.insertLinesBefore(first, lines)) };
}
