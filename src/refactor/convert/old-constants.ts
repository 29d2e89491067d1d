// What becomes of the constants that the members stand for.
import type { Site } from "../../analysis/flow/graph.js";
import { headerOf } from "../../analysis/flow/slots.js";
import { findReferences } from "../../analysis/references/find-references.js";
import { locationOf } from "../../analysis/references/identity.js";
import type { Reference } from "../../analysis/references/reference.js";
import { groupBy } from "../../collections.js";
import type { Edit } from "../../edits/edit.js";
import { Editor } from "../../edits/editor.js";
import { endOfLine, lineEndAt, indentAt, startsLine } from "../../edits/layout.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { pathOf } from "../../syntax/view.js";
import type { Conversion } from "./conversion.js";
import { startOfComments } from "./enum-source.js";
import type { Constant } from "./find-target.js";

function siteOf({ model, node, start }: Reference): Site {
  return { model, node: node ?? model.root.nodeAt(model.view.code.skipSpace(start)) };
}

/** A declaration with its comments, its lines, and one of the blank lines around it. */
export function removalOf(node: SyntaxNode): Edit {
  const { text } = node.source;
  const path = pathOf(node);
  const lineEnd = endOfLine(text, node.end);
  if (!startsLine(text, node.start) || !/^\s*(?:\/\/.*)?$/.test(text.slice(node.end, lineEnd))) {
    return {
      path,
      start: startsLine(text, node.start) ? startOfComments(node) + indentAt(text, node.start).length : node.start,
      end: text[node.end] === " " ? node.end + 1 : node.end,
      text: "",
    };
  }
  const start = startOfComments(node);
  const end = Math.min(text.length, lineEnd + lineEndAt(text, lineEnd).length);
  const blankLine = /^[ \t]*(?:\r\n|\n)/.exec(text.slice(end))?.[0] ?? "";
  return { path, start, end: end + blankLine.length, text: "" };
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

function redirectCrefs(conversion: Conversion, { model, member, value }: Constant): void {
  for (const reference of findReferences(model, member).filter(({ form }) => form === "documentation")) {
    const site = siteOf(reference);
    const qualifier = /[\w.:]*$/.exec(
      reference.model.file.text.slice(Math.max(0, reference.start - 200), reference.start),
    )![0];
    const span = { start: reference.start - qualifier.length, end: reference.end };
    const name = conversion.memberFor(value);
    const text = name === undefined ? conversion.spelling.type(site) : `${conversion.spelling.type(site)}.${name}`;
    conversion.edits.replace(site, span, text, "The cref names the member.");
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
  const addition = startsLine(model.file.text, node.start)
    ? edit.insertBefore(
        node,
        `[${text}]${lineEndAt(model.file.text, node.start)}${/[ \t]*$/.exec(model.file.text.slice(0, node.start))![0]}`,
      )
    : edit.addAttribute(node, text);
  conversion.edits.add(addition, `${member.name} is obsolete.`);
}

/** Removals that touch are joined, and the last in a type takes the blank line above it instead of one below. */
function removeFields(conversion: Conversion, fields: readonly SyntaxNode[]): void {
  const joined: Edit[] = [];
  for (const removal of fields.map(removalOf).sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && last.end >= removal.start) last.end = removal.end;
    else joined.push(removal);
  }
  const { text } = fields[0]!.source;
  for (const removal of joined) {
    const blankAbove = /(?<=\n)[ \t]*\r?\n$/.exec(text.slice(0, removal.start))?.[0] ?? "";
    const blankBelow = /(?<=\n)[ \t]*\r?\n$/.exec(text.slice(removal.start, removal.end))?.[0] ?? "";
    if (/^\s*\}/.test(text.slice(removal.end))) removal.start -= blankAbove.length;
    else if (blankAbove === "" && !/\{\s*$/.test(text.slice(0, removal.start))) removal.end -= blankBelow.length;
    conversion.edits.replaceWhole(removal, "This is no longer used.");
  }
}

/** The uses of a class other than before the dot of a constant, such as `typeof`. Its `using static` is not among them. */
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

function holdsOnly(type: TypeDefinition, members: readonly Member[]): boolean {
  const declared = type.declarations.flatMap((part) => part.field("body")?.children ?? []);
  const isGoing = (node: SyntaxNode): boolean =>
    members.some(({ declaration }) => headerOf(declaration!).start === node.start);
  return type.declarations.length === 1 && declared.every(isGoing);
}

/** Takes away what names a class that goes. */
function forgetClass(conversion: Conversion, type: TypeDefinition): void {
  const { imports, crefs } = otherUsesOf(conversion, type);
  for (const { model, node } of imports) {
    conversion.edits.add(new Editor(model).removeUsing(node!.ancestor("using_directive")!), `${type.name} is gone.`);
  }
  if (type === conversion.home.replaced) return;
  for (const cref of crefs) {
    const qualifier = /[\w.:]*$/.exec(cref.model.file.text.slice(Math.max(0, cref.start - 200), cref.start))![0];
    conversion.edits.replace(
      siteOf(cref),
      { start: cref.start - qualifier.length, end: cref.end },
      conversion.spelling.type(siteOf(cref)),
      "The cref names the enum.",
    );
  }
}

/** Reflection over a class, as with `typeof(Carriers).GetFields()`, uses every constant in it. */
function isReflectedOn(conversion: Conversion, type: TypeDefinition): boolean {
  const { others } = otherUsesOf(conversion, type);
  const isStatic = type.declarations.some((part) => part.has("static"));
  const uses = others.filter(
    ({ model, start }) =>
      isStatic ||
      (/typeof\([\w.]*$|^$/.test(model.file.text.slice(Math.max(0, start - 80), start)) &&
        /^\w+\)\s*\.Get\w*(?:Field|Member)/.test(model.file.text.slice(start, start + 120))),
  );
  for (const use of uses) {
    if (type === conversion.home.replaced)
      conversion.refuse(siteOf(use), `This uses the class ${type.name} itself, which the enum is to replace.`);
    else conversion.list(siteOf(use), `This uses the class ${type.name} itself, so its constants stay.`, "warning");
  }
  return uses.length > 0;
}

/** `nameof(Kinds.Audio)` still compiles, and means the same, once `Kinds` is an enum with that member. */
function refuseUsesOfReplaced(conversion: Conversion, candidates: readonly Constant[]): void {
  for (const constant of conversion.request.constants) {
    for (const use of remainingUses(conversion, constant, candidates)) {
      const call = use.node?.ancestor("invocation_expression");
      const isKept = call && use.model.isNameof(call) && conversion.memberFor(constant.value) === constant.member.name;
      if (!isKept)
        conversion.refuse(
          siteOf(use),
          `This use of ${constant.member.name} cannot be followed, and the enum is to replace its class.`,
        );
    }
  }
}

/** Removes the constants that are no longer used, or marks them. Gives the class whose place the enum can take. */
export function retireConstants(conversion: Conversion): TypeDefinition | undefined {
  const { request, home, session } = conversion;
  const editable = candidatesOf(conversion).filter(({ model }) => session.workspace.isEditable(model.file.path));
  let vacated: TypeDefinition | undefined;
  for (const candidates of groupBy(editable, ({ member }) => member.owner!.fullName).values()) {
    const owner = candidates[0]!.member.owner!;
    const isReplaced = owner.fullName === home.replaced?.fullName;
    if (isReflectedOn(conversion, owner)) continue;
    if (isReplaced) refuseUsesOfReplaced(conversion, candidates);
    const unused = isReplaced ? candidates : wholeFields(unusedAmong(conversion, candidates));
    if (unused.length < candidates.length && request.constants.length > 0) {
      const names = candidates.filter((each) => !unused.includes(each)).map(({ member }) => member.name);
      conversion.notices.push(`${owner.name} keeps ${names.join(", ")}, which some code still needs as a constant.`);
    }
    if (request.options.keepConstants) {
      for (const constant of unused) markObsolete(conversion, constant);
      continue;
    }
    for (const constant of unused) redirectCrefs(conversion, constant);
    const isEmptied =
      holdsOnly(
        owner,
        unused.map(({ member }) => member),
      ) && otherUsesOf(conversion, owner).others.length === 0;
    const [part] = owner.declarations;
    if (isReplaced && !isEmptied) {
      conversion.refuse(
        { model: candidates[0]!.model, node: part! },
        `${owner.name} is more than these constants, so an enum cannot replace it. Give the enum another name.`,
      );
    }
    if (!isEmptied) {
      const fields = new Set(unused.map(({ member }) => headerOf(member.declaration!)));
      for (const inFile of groupBy(fields, pathOf).values()) removeFields(conversion, inFile);
      continue;
    }
    forgetClass(conversion, owner);
    const isBesideHome =
      !request.existing &&
      !owner.container &&
      owner.namespace === home.namespace &&
      candidates[0]!.model.project === home.site.model.project;
    const isUnconditional = !candidates[0]!.model.file.branchAround(part!);
    if (isReplaced || (isBesideHome && isUnconditional && !vacated)) vacated = owner;
    else conversion.edits.replaceWhole(removalOf(part!), `${owner.name} is no longer used.`);
  }
  return vacated;
}

/** In `const string A = "a", B = "b";` one goes only if all do. */
function wholeFields(unused: readonly Constant[]): Constant[] {
  const isUnused = (declarator: SyntaxNode): boolean =>
    unused.some(({ member }) => member.declaration!.start === declarator.start);
  return unused.filter(({ member }) => member.declaration!.parent!.childrenOf("variable_declarator").every(isUnused));
}
