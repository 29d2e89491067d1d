import type { SyntaxNode } from "../../syntax/node.js";
import { SourceFile } from "../../syntax/source-file.js";
import type { Project, SourceSet } from "../../workspace/types.js";
import { suppressMessagesIn } from "./analyzer-suppressions.js";

const GLOBAL_LIST = /\[\s*(?:assembly|module)\s*:(?:"(?:[^"\\]|\\.)*"|[^"\]])*\]/g;
const TARGET = /\bTarget\s*=\s*@?"(?:~?[A-Z]:)?([^"(~]*)(?:\(([^"]*)\))?/;

interface Entry {
  id: string;
  /** The full name of a namespace, type or member, between dots. Empty for the whole assembly. */
  name: string;
  /** Tells overloads apart. */
  parameterCount: number | undefined;
}

function entriesIn(file: SourceFile): Entry[] {
  const comments = file.comments();
  const code = [0, ...comments.map(({ end }) => end)]
    .map((start, index) => file.text.slice(start, comments[index]?.start))
    .join(" ");
  return suppressMessagesIn(code.match(GLOBAL_LIST)?.join("") ?? "").flatMap(({ id, argumentText }): Entry[] => {
    const scope = /\bScope\s*=\s*"(\w+)/.exec(argumentText)?.[1]?.toLowerCase() ?? "module";
    const [, target, parameters] = TARGET.exec(argumentText) ?? [];
    if (scope === "module") return [{ id, name: "", parameterCount: undefined }];
    // The scope "namespace" does not reach what the namespace holds.
    if (target === undefined || scope === "namespace") return [];
    let list = parameters ?? "";
    while (/[{[][^{}[\]]*[}\]]/.test(list)) list = list.replace(/[{[][^{}[\]]*[}\]]/g, "");
    return [
      { id, name: `.${target.replace(/`+\d+/g, "")}.`, parameterCount: list === "" ? 0 : list.split(",").length },
    ];
  });
}

/** The full name of the declaration at an offset, between dots, as a documentation id spells it. */
function declarationAt(file: SourceFile, offset: number): { name: string; parameterCount: number | undefined } {
  const root = file.views().find(({ masked }) => masked[offset] !== " ")?.root;
  const names: string[] = [];
  let parameterCount: number | undefined;
  for (let node: SyntaxNode | undefined = root?.nodeAt(offset); node; node = node.parent) {
    if (node.outline?.kind === "namespace") names.unshift(...node.outline.names);
    else if (/^(class|struct|record|interface|enum|enum_member|method|property)_declaration$/.test(node.kind))
      names.unshift(node.name ?? "");
    else if (node.kind === "constructor_declaration") names.unshift(node.has("static") ? "#cctor" : "#ctor");
    else if (node.kind === "variable_declarator" && node.parent?.parent?.kind === "field_declaration")
      names.unshift(node.name ?? "");
    if (/^(method|constructor)_declaration$/.test(node.kind))
      parameterCount = node.field("parameters")?.children.length;
  }
  return { name: `.${names.join(".")}.`, parameterCount };
}

/** `[assembly: SuppressMessage]`, as Visual Studio writes it into GlobalSuppressions.cs. */
export class GlobalSuppressions {
  private readonly entries = new Map<Project, Entry[]>();

  constructor(private readonly sources: SourceSet) {}

  /** `ids` are in upper case. */
  hides(file: SourceFile, offset: number, ids: readonly string[]): boolean {
    const entries = this.sources
      .projectsOf(file.path)
      .flatMap((project) => this.entriesOf(project))
      .filter(({ id }) => ids.includes(id));
    if (entries.length === 0) return false;
    const { name, parameterCount } = declarationAt(file, offset);
    return entries.some((entry) =>
      entry.name === name
        ? (parameterCount ?? entry.parameterCount) === entry.parameterCount
        : name.startsWith(entry.name),
    );
  }

  private entriesOf(project: Project): Entry[] {
    if (!this.entries.has(project)) {
      const entries = project.files.flatMap((path) => {
        const content = this.sources.read(path);
        const isCandidate =
          content.ok && content.text.includes("SuppressMessage") && /\[\s*(assembly|module)\s*:/.test(content.text);
        return isCandidate ? entriesIn(new SourceFile(path, content.text)) : [];
      });
      this.entries.set(project, entries);
    }
    return this.entries.get(project)!;
  }
}
