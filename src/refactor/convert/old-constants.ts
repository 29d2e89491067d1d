// What becomes of the constants that the members stand for.
import type { Site } from "../../analysis/flow/graph.js";
import { headerOf } from "../../analysis/flow/slots.js";
import { typeDeclarationsIn } from "../../analysis/references/declarations.js";
import { findReferences } from "../../analysis/references/find-references.js";
import { locationOf } from "../../analysis/references/identity.js";
import type { Reference } from "../../analysis/references/reference.js";
import { groupBy } from "../../collections.js";
import { Editor } from "../../edits/editor.js";
import { lineEndAt, indentAt, startsLine } from "../../edits/layout.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains, type Span } from "../../syntax/span.js";
import { pathOf } from "../../syntax/view.js";
import type { Conversion } from "./conversion.js";
import type { Constant } from "./find-target.js";
import { removalOf, removeFields } from "./removals.js";

function siteOf({ model, node, start }: Reference): Site {
  return { model, node: node ?? model.root.nodeAt(model.view.code.skipSpace(start)) };
}

/** The target's constants, and any others that became members. */
function candidatesOf({ request, trace }: Conversion): Constant[] {
  const others = trace.flows.flatMap(({ from: { constant, value, site }, to }) => {
    if (!constant?.declaration || value === undefined || !trace.cells.has(to)) return [];
    return { model: site.model.modelOf(constant.declaration, constant.owner), member: constant, value };
  });
  const all = [...request.constants, ...others];
  return [...new Map(all.map((each) => [locationOf(each.member.declaration!), each])).values()];
}

/** The references that still need a constant, if all of these go. */
function remainingUses(conversion: Conversion, constant: Constant, going: readonly Constant[]): Reference[] {
  const isInGoing = (use: Reference): boolean =>
    going.some(({ member: { declaration } }) => pathOf(declaration!) === use.path && contains(declaration!, use));
  const uses = findReferences(constant.model, constant.member).filter(
    ({ form }) => form !== "documentation" && form !== "inactive",
  );
  return uses.filter(
    (use) => !use.isDeclaration && !conversion.replacedConstants.has(`${use.path} ${use.end}`) && !isInGoing(use),
  );
}

function unusedAmong(conversion: Conversion, candidates: readonly Constant[]): readonly Constant[] {
  const unused = candidates.filter((each) => remainingUses(conversion, each, candidates).length === 0);
  return unused.length === candidates.length ? unused : unusedAmong(conversion, unused);
}

/** A name in a `cref`, with all that qualifies it. */
function spanOfCref({ model, start, end }: Reference): Span {
  const [qualifier] = /[\w.:]*$/.exec(model.file.text.slice(Math.max(0, start - 200), start))!;
  return { start: start - qualifier.length, end };
}

function redirectCrefs(conversion: Conversion, { model, member, value }: Constant): void {
  for (const cref of findReferences(model, member).filter(({ form }) => form === "documentation")) {
    const site = siteOf(cref);
    const type = conversion.spelling.type(site);
    const name = conversion.memberFor(value);
    const text = name === undefined ? type : `${type}.${name}`;
    conversion.edits.replace(site, spanOfCref(cref), text, "The cref names the member.");
  }
}

function markObsolete(conversion: Conversion, { model, member, value }: Constant): void {
  const node = headerOf(member.declaration!);
  if (member.isObsolete) return;
  const attribute = conversion.spelling.libraryType({ model, node }, "System", "Obsolete");
  const isAlone = member.declaration!.parent!.childrenOf("variable_declarator").length === 1;
  const advice = [conversion.request.name, ...(isAlone ? [conversion.memberFor(value)] : [])].join(".");
  const text = `${attribute}("Use ${advice} instead.")`;
  const edit = new Editor(model);
  const source = model.file.text;
  const lineBreak = lineEndAt(source, node.start) + indentAt(source, node.start);
  const addition = startsLine(source, node.start)
    ? edit.insertBefore(node, `[${text}]${lineBreak}`)
    : edit.addAttribute(node, text);
  conversion.edits.add(addition, `${member.name} is obsolete.`);
}

/**
 * The uses of a class other than before the dot of a constant, such as `typeof`. Its `using static` is not among them.
 */
function otherUsesOf(
  conversion: Conversion,
  type: TypeDefinition,
): { imports: Reference[]; crefs: Reference[]; others: Reference[] } {
  const { model } = conversion.request.first;
  const uses = findReferences(model, type).filter(({ isDeclaration, form }) => !isDeclaration && form !== "inactive");
  const isQualifier = ({ model: { file }, end }: Reference): boolean => /^\s*\./.test(file.text.slice(end, end + 80));
  const whole = uses.filter((use) => !isQualifier(use));
  const imports = whole.filter(({ node }) => node?.ancestor("using_directive"));
  const crefs = whole.filter(({ form }) => form === "documentation");
  return { imports, crefs, others: whole.filter((use) => !imports.includes(use) && !crefs.includes(use)) };
}

/** Whether a class has nothing but these constants, in any `#if` branch. */
function holdsOnly({ declarations }: TypeDefinition, constants: readonly Constant[]): boolean {
  const [first] = constants;
  if (!first || declarations.length !== 1) return false;
  const going = new Set(constants.map(({ member }) => headerOf(member.declaration!).start));
  const readings = first.model.file.views().flatMap(({ root }) => typeDeclarationsIn(root));
  const own = readings.filter(({ end }) => end === declarations[0]!.end);
  return own.flatMap((part) => part.field("body")?.children ?? []).every(({ start }) => going.has(start));
}

/** Takes away what names a class that goes. */
function forgetClass(conversion: Conversion, type: TypeDefinition): void {
  const { imports, crefs } = otherUsesOf(conversion, type);
  for (const { model, node } of imports) {
    conversion.edits.add(new Editor(model).removeUsing(node!.ancestor("using_directive")!), `${type.name} is gone.`);
  }
  if (type === conversion.home.replaced) return;
  for (const cref of crefs) {
    const site = siteOf(cref);
    conversion.edits.replace(site, spanOfCref(cref), conversion.spelling.type(site), "The cref names the enum.");
  }
}

/** Reflection over a class, as with `typeof(Carriers).GetFields()`, uses every constant in it. */
function isReflectedOn(conversion: Conversion, type: TypeDefinition): boolean {
  const { others } = otherUsesOf(conversion, type);
  const isStatic = type.declarations.some((part) => part.has("static"));
  const listsFields = ({ model: { file }, start }: Reference): boolean =>
    /typeof\([\w.]*$/.test(file.text.slice(Math.max(0, start - 80), start)) &&
    /^\w+\)\s*\.Get\w*(?:Field|Member)/.test(file.text.slice(start, start + 120));
  const uses = isStatic ? others : others.filter(listsFields);
  for (const use of uses) {
    if (type === conversion.home.replaced) {
      conversion.refuse(siteOf(use), `This uses the class ${type.name} itself, which the enum is to replace.`);
    } else conversion.list(siteOf(use), `This uses the class ${type.name} itself, so its constants stay.`, "warning");
  }
  return uses.length > 0;
}

/** `nameof(Kinds.Audio)` still compiles, and means the same, once `Kinds` is an enum with that member. */
function refuseUsesOfReplaced(conversion: Conversion, candidates: readonly Constant[]): void {
  for (const constant of conversion.request.constants) {
    for (const use of remainingUses(conversion, constant, candidates)) {
      const call = use.node?.ancestor("invocation_expression");
      const isKept = call && use.model.isNameof(call) && conversion.memberFor(constant.value) === constant.member.name;
      if (!isKept) {
        conversion.refuse(
          siteOf(use),
          `This use of ${constant.member.name} cannot be followed, and the enum is to replace its class.`,
        );
      }
    }
  }
}

/** A member takes the comments of its constant, but an attribute might mean something else there. */
function listLostAttributes(conversion: Conversion, { model, member }: Constant): void {
  for (const node of headerOf(member.declaration!).childrenOf("attribute_list")) {
    conversion.list(
      { model, node },
      `${member.name} is removed, and its member does not get this attribute.`,
      "warning",
    );
  }
}

/** Whether the enum can stand where a class stood that nothing needs any more. */
function canTakePlaceOf({ request, home }: Conversion, owner: TypeDefinition, { model }: Constant): boolean {
  if (request.existing || owner.container || model.file.branchAround(owner.declarations[0]!)) return false;
  return owner.namespace === home.namespace && model.project === home.site.model.project;
}

/** Removes the unused constants of one class, or marks them. True if the class is left empty, and has to go whole. */
function retireInClass(conversion: Conversion, owner: TypeDefinition, candidates: readonly Constant[]): boolean {
  const { request, home } = conversion;
  const isReplaced = owner.fullName === home.replaced?.fullName;
  if (isReplaced) refuseUsesOfReplaced(conversion, candidates);
  const unused = isReplaced ? candidates : wholeFields(unusedAmong(conversion, candidates));
  const kept = candidates.filter((each) => !unused.includes(each)).map(({ member }) => member.name);
  if (kept.length > 0 && request.constants.length > 0) {
    conversion.notices.push(`${owner.name} keeps ${kept.join(", ")}, which some code still needs as a constant.`);
  }
  if (request.options.keepConstants) {
    for (const constant of unused) markObsolete(conversion, constant);
    return false;
  }
  for (const constant of unused) {
    redirectCrefs(conversion, constant);
    listLostAttributes(conversion, constant);
  }
  if (holdsOnly(owner, unused) && otherUsesOf(conversion, owner).others.length === 0) return true;
  if (isReplaced) {
    conversion.refuse(
      { model: candidates[0]!.model, node: owner.declarations[0]! },
      `${owner.name} is more than these constants, so an enum cannot replace it. Give the enum another name.`,
    );
  }
  const fields = new Set(unused.map(({ member }) => headerOf(member.declaration!)));
  for (const inFile of groupBy(fields, pathOf).values()) removeFields(conversion, inFile);
  return false;
}

/** Removes the constants that are no longer used, or marks them. Gives the class whose place the enum can take. */
export function retireConstants(conversion: Conversion): TypeDefinition | undefined {
  const { home, session } = conversion;
  const editable = candidatesOf(conversion).filter(({ model }) => session.workspace.isEditable(model.file.path));
  let vacated: TypeDefinition | undefined;
  for (const candidates of groupBy(editable, ({ member }) => member.owner!.fullName).values()) {
    const first = candidates[0]!;
    const owner = first.member.owner!;
    if (isReflectedOn(conversion, owner) || !retireInClass(conversion, owner, candidates)) continue;
    forgetClass(conversion, owner);
    const isReplaced = owner.fullName === home.replaced?.fullName;
    if (isReplaced || (!vacated && canTakePlaceOf(conversion, owner, first))) vacated = owner;
    else conversion.edits.replaceWhole(removalOf(owner.declarations[0]!), `${owner.name} is no longer used.`);
  }
  return vacated;
}

/** In `const string A = "a", B = "b";` one goes only if all do. */
function wholeFields(unused: readonly Constant[]): Constant[] {
  const isUnused = (declarator: SyntaxNode): boolean =>
    unused.some(({ member }) => member.declaration!.start === declarator.start);
  return unused.filter(({ member }) => member.declaration!.parent!.childrenOf("variable_declarator").every(isUnused));
}
