// Finds the helper class that pins an enum's names, and keeps it up to date.
import { canonicalMembersOf, type NameChoice } from "../../analysis/printed-names/canonical-names.js";
import type { PrintedName } from "../../analysis/printed-names/printed-names.js";
import type { EnumMember } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains, type Span } from "../../syntax/span.js";
import { pathOf } from "../../syntax/view.js";
import type { Change } from "../edit.js";
import { casesFor, type Pinning } from "./helper-cases.js";
import { declareInNewFile } from "./helper-file.js";
import { formerNamesOf, namesAfterEnum, namesInExistingFiles, namesInNewFile } from "./helper-names.js";
import { type HelperShape, shapeOf } from "./helper-shape.js";
import { caseLine, type HelperMethod, methodLines, withCallee } from "./helper-source.js";
import {
  declareAfterEnum,
  type EditContext,
  type HelperRequest,
  exclusive,
  type NameHelper,
  spellingAt,
} from "./new-helper.js";

/** The values that gained a second name after their enum's helper class was written. */
export interface MissingHelperCases {
  /** The canonical member of each. */
  readonly members: readonly EnumMember[];
  /** Adds their cases. Undefined where there are none, or they cannot be written. */
  readonly change: Change | undefined;
}

/** Inside a helper, these would hide an enum of the same name. */
const NAMES_IN_HELPER = new Set(["Of", "GetName", "value", "flags", "flag"]);
const NONE_MISSING: MissingHelperCases = { members: [], change: undefined };

/** The enum's helper as a place sees it: the one that exists, or else a new one. Undefined where there can be none. */
export function helperFor(context: EditContext, request: HelperRequest): NameHelper | undefined {
  const { model, edit } = context;
  const { type, at } = request;
  const afterEnum = namesAfterEnum(type);
  const inNewFile = namesInNewFile(model, type);
  const fullNames = [...afterEnum, ...inNewFile].map(({ fullName }) => fullName);
  for (const fullName of [...formerNamesOf(model, type), ...fullNames, ...namesInExistingFiles(model, inNewFile)]) {
    const shape = shapeOf(model, model.findType(fullName).definition, type);
    const existing = shape && reuse(context, shape, request);
    if (existing) return existing;
  }

  const { declaration, definition } = type;
  const isObsolete = declaration !== undefined && attributesNamed(declaration, "Obsolete").length > 0;
  if (isObsolete || !model.canName(definition, at) || NAMES_IN_HELPER.has(type.name)) return undefined;

  if (declaration && edit.mayEdit(declaration)) {
    const home = model.modelOf(declaration, definition);
    const free = afterEnum.find(({ name }) => isFree(home, name, declaration));
    return free && declareAfterEnum(context, request, declaration, free.name);
  }
  const free = inNewFile.find(({ fullName }) => model.findType(fullName).kind === "unknown");
  return free && declareInNewFile(context, request, free);
}

/**
 * For a name that is printed inside its enum's own helper class, the cases that the method around it lacks. Undefined
 * anywhere else. `choose` picks the names that the new cases give.
 */
export function missingHelperCases(
  context: EditContext,
  name: PrintedName,
  choose?: NameChoice,
): MissingHelperCases | undefined {
  const shape = shapeOf(context.model, context.model.typeAround(name.node), name.enum);
  if (!shape) return undefined;
  const method = name.form === "GetName" ? "GetName" : "Of";
  const declaration = shape.methods.get(method);
  if (!declaration || !contains(declaration, name.node)) return NONE_MISSING;
  return missingCasesIn(context, shape, { type: name.enum, choose }, method);
}

function isFree(home: Model, name: string, beside: Span): boolean {
  return home.lookup(name, beside).status === "unknown" && !home.mayHideName(name, endOf(beside));
}

/** Undefined where the place cannot name the helper, or the helper lacks a method that cannot be added. */
function reuse(context: EditContext, shape: HelperShape, request: HelperRequest): NameHelper | undefined {
  const qualifier = qualifierOf(context, shape, request);
  if (!qualifier) return undefined;
  // A `GetName` that takes an object serves for any value. With no switch of its own, it calls `Of`.
  const isServed = request.method.startsWith("GetName") && shape.methods.has("GetNameOfObject");
  const lacking = isServed ? [] : withCallee(request.method).filter((method) => !shape.methods.has(method));
  const methods = lacking.length > 0 ? addMethods(context, shape, request, lacking) : [];
  if (!methods) return undefined;

  const callsOf = request.method.startsWith("Of") || (isServed && !shape.switches.GetName);
  const switching = callsOf ? "Of" : "GetName";
  const cases = missingCasesIn(context, shape, request, switching).change ?? [];
  return { qualifier, changes: [methods, cases], pinned: shape.switches[switching]?.pinned };
}

/** Inside a generic type, the helper takes the type arguments that the enum has at the place. */
function qualifierOf(
  { edit }: EditContext,
  { definition }: HelperShape,
  { type, at }: HelperRequest,
): string | undefined {
  if (definition.type.args.length === 0) return edit.qualifierFor(definition.type, at);
  return edit.qualifierFor(type.type, at)?.replace(/[^.]+$/, definition.name);
}

function addMethods(
  context: EditContext,
  { home, methods }: HelperShape,
  pinning: Pinning,
  lacking: readonly HelperMethod[],
): Change | undefined {
  const last = [...methods.values()].sort((a, b) => a.start - b.start).at(-1);
  if (!last || !mayEdit(context, last)) return undefined;
  const spelling = spellingAt(home, pinning.type, endOf(last));
  const lines = spelling && methodLines(home, pinning, lacking, spelling);
  return lines && exclusive(home, context.edit.insertLinesAfter(last, ["", ...lines]));
}

/** A helper's file may be one that an earlier pass of this run has made, and that is not on disk yet. */
function mayEdit({ model, edit }: EditContext, node: SyntaxNode): boolean {
  return edit.mayEdit(node) || !model.compilation.solution.sources.read(pathOf(node)).ok;
}

function endOf({ end }: Span): Span {
  return { start: end, end };
}

function missingCasesIn(
  context: EditContext,
  { home, switches }: HelperShape,
  pinning: Pinning,
  method: "Of" | "GetName",
): MissingHelperCases {
  const found = switches[method];
  if (!found) return NONE_MISSING;
  const { first, pinned } = found;
  const isMissing = ({ value = 0n }: EnumMember): boolean => !pinned.has(value);
  const members = canonicalMembersOf(home, pinning.type).filter(isMissing);
  if (members.length === 0 || !mayEdit(context, first)) return { members, change: undefined };

  const spelling = spellingAt(home, pinning.type, first);
  const cases = spelling && casesFor(home, pinning, method === "Of" ? "G" : "GetName", spelling);
  const isArm = first.kind === "switch_expression_arm";
  const lines = cases?.filter(({ member }) => isMissing(member)).map((each) => caseLine(each, isArm));
  return { members, change: lines && exclusive(home, context.edit.insertLinesBefore(first, lines)) };
}
