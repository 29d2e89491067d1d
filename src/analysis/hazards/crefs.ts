// A `cref` with a parameter list, such as `Is(string)`, stops resolving when a parameter gets another type.
import type { SyntaxNode } from "../../syntax/node.js";
import { type Hazard, type MadeEdit, nodeAround, type Rewrite } from "./rewrite.js";

/** Captures the last name, and the parameter list after it. */
const CREF_WITH_PARAMETERS = /\bcref\s*=\s*["'][^"'([]*?([\p{L}\p{N}_]+)\s*(?:\{[^}]*\})?\s*[([]([^"']*)["']/gu;

export function brokenCrefs(rewrite: Rewrite): Hazard[] {
  return rewrite.edits.flatMap((edit) => brokenCrefOf(rewrite, edit) ?? []);
}

function brokenCrefOf(rewrite: Rewrite, edit: MadeEdit): Hazard | undefined {
  const parameter = parameterRetypedBy(rewrite, edit);
  const owner = parameter?.parent?.parent;
  if (!parameter || !owner?.outline) return undefined;
  const name = owner.kind === "indexer_declaration" ? "this" : owner.name;
  const index = parameter.parent?.children.indexOf(parameter) ?? 0;
  // In lower case, `string` stands for `String` too.
  const oldType = /(\w+)\W*$/.exec(parameter.field("type")?.text ?? "")?.[1]?.toLowerCase() ?? "";

  for (const text of textsThatMaySee(rewrite, edit)) {
    for (const [, named, list = ""] of text.matchAll(CREF_WITH_PARAMETERS)) {
      const types = list.replace(/\{.*?\}/g, (inner) => inner.replaceAll(",", " ")).split(",");
      if (named !== name || types.length !== parameter.parent?.children.length) continue;
      if (!types[index]?.toLowerCase().includes(oldType)) continue;
      return { reason: `a cref in a documentation comment names ${name} by its parameter types`, causes: [edit] };
    }
  }
  return undefined;
}

function parameterRetypedBy({ before }: Rewrite, { original }: MadeEdit): SyntaxNode | undefined {
  if (original.start === original.end) return undefined;
  const node = nodeAround(before.root, original);
  const parameter = node.kind === "parameter" ? node : node.ancestor("parameter");
  const type = parameter?.field("type");
  return type && type.start < original.end && original.start < type.end ? parameter : undefined;
}

/** A fix that edits another file is trusted to have seen to its comments. */
function textsThatMaySee({ before, after }: Rewrite, { otherPaths }: MadeEdit): string[] {
  const { solution, project: home } = before.compilation;
  const projects = solution.sources.projects.filter((each) => each === home || each.references.includes(home));
  const paths = projects.flatMap(({ files }) => files).filter((path) => path !== before.file.path);
  const others = paths.filter((path) => !otherPaths.includes(path)).map((path) => solution.textOf(path) ?? "");
  return [after.file.text, ...others].filter((text) => text.includes("cref"));
}
