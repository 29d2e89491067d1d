import { obtain } from "../../collections.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { SourceFile } from "../../syntax/source-file.js";
import type { Project, SourceSet } from "../../workspace/types.js";
import { hasGeneratedCode, mayHaveSuppressingAttribute, suppressMessagesIn } from "./analyzer-suppressions.js";

const GLOBAL_ATTRIBUTE_LIST = /\[\s*(?:assembly|module)\s*:(?:"(?:[^"\\]|\\.)*"|[^"\]])*\]/g;
/** Captures the name and the parameter list in a documentation id, such as `~M:Shop.Order.Ship(System.Int32)`. */
const TARGET = /\bTarget\s*=\s*@?"(?:~?[A-Z]:)?([^"(~]*)(?:\(([^"]*)\))?/;
/** Type arguments and array ranks, whose commas separate no parameters. */
const INNERMOST_BRACKETS = /[{[][^{}[\]]*[}\]]/g;

const NAMED_DECLARATIONS: ReadonlySet<NodeKind> = new Set([
  "class_declaration",
  "struct_declaration",
  "record_declaration",
  "interface_declaration",
  "enum_declaration",
  "enum_member_declaration",
  "method_declaration",
  "property_declaration",
]);

/** A namespace, type or member, as a documentation id names it. */
interface Target {
  /** The full name between dots, such as `.Shop.Order.`. Empty for the whole assembly. */
  name: string;
  /** Tells overloads apart. */
  parameterCount: number | undefined;
}

interface Entry extends Target {
  /** Undefined for every rule. */
  id: string | undefined;
}

/** `[assembly: SuppressMessage]`, as in GlobalSuppressions.cs, and `[assembly: GeneratedCode]`. */
export class GlobalSuppressions {
  private readonly entriesByProject = new Map<Project, Entry[]>();

  constructor(private readonly sources: SourceSet) {}

  /** `ids` are in upper case. */
  hides(file: SourceFile, offset: number, ids: readonly string[]): boolean {
    const all = this.sources.projectsOf(file.path).flatMap((project) => this.entriesOf(project));
    const entries = all.filter(({ id }) => id === undefined || ids.includes(id));
    if (entries.length === 0) return false;
    const target = targetAt(file, offset);
    return entries.some((entry) => covers(entry, target));
  }

  private entriesOf(project: Project): Entry[] {
    return obtain(this.entriesByProject, project, () =>
      project.files.flatMap((path) => {
        const content = this.sources.read(path);
        if (!content.ok || !mayHaveSuppressingAttribute(content.text)) return [];
        return /\[\s*(assembly|module)\s*:/.test(content.text) ? entriesIn(new SourceFile(path, content.text)) : [];
      }),
    );
  }
}

function covers(entry: Entry, { name, parameterCount }: Target): boolean {
  if (name !== entry.name) return name.startsWith(entry.name);
  return parameterCount === undefined || parameterCount === entry.parameterCount;
}

function entriesIn(file: SourceFile): Entry[] {
  const attributeLists = withoutComments(file).match(GLOBAL_ATTRIBUTE_LIST) ?? [];
  if (attributeLists.some(hasGeneratedCode)) return [{ id: undefined, name: "", parameterCount: undefined }];
  return suppressMessagesIn(attributeLists.join("")).flatMap(({ id, argumentText }): Entry[] => {
    const scope = /\bScope\s*=\s*"(\w+)/.exec(argumentText)?.[1]?.toLowerCase() ?? "module";
    if (scope === "module") return [{ id, name: "", parameterCount: undefined }];
    const [, target, parameters = ""] = TARGET.exec(argumentText) ?? [];
    // The scope "namespace" does not reach what the namespace holds.
    if (target === undefined || scope === "namespace") return [];
    const withoutArity = target.replace(/`+\d+/g, "");
    return [{ id, name: `.${withoutArity}.`, parameterCount: countParameters(parameters) }];
  });
}

function withoutComments(file: SourceFile): string {
  const comments = file.comments();
  const starts = [0, ...comments.map(({ end }) => end)];
  return starts.map((start, index) => file.text.slice(start, comments[index]?.start)).join(" ");
}

function countParameters(list: string): number {
  const flatter = list.replace(INNERMOST_BRACKETS, "");
  if (flatter !== list) return countParameters(flatter);
  return list === "" ? 0 : list.split(",").length;
}

function targetAt(file: SourceFile, offset: number): Target {
  const view = file.views().find(({ masked }) => masked[offset] !== " ");
  const names: string[] = [];
  let parameterCount: number | undefined;
  for (let node = view?.root.nodeAt(offset); node; node = node.parent) {
    names.unshift(...namesDeclaredBy(node));
    if (node.kind === "method_declaration" || node.kind === "constructor_declaration") {
      parameterCount = node.field("parameters")?.children.length;
    }
  }
  return { name: `.${names.join(".")}.`, parameterCount };
}

function namesDeclaredBy(node: SyntaxNode): readonly string[] {
  if (node.outline?.kind === "namespace") return node.outline.names;
  if (node.kind === "constructor_declaration") return [node.has("static") ? "#cctor" : "#ctor"];
  const isField = node.kind === "variable_declarator" && node.parent?.parent?.kind === "field_declaration";
  return isField || NAMED_DECLARATIONS.has(node.kind) ? [node.name ?? ""] : [];
}
