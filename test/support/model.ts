import { Model } from "../../src/semantics/model.js";
import { Solution } from "../../src/semantics/solution.js";
import { isExpression } from "../../src/syntax/expressions.js";
import { loadParser } from "../../src/syntax/parser.js";
import { memoryWorkspace } from "../../src/workspace/workspace.js";

await loadParser();

/** The model of the first of some files. `at` finds the expression with a text: the last one, or the first after `after`. */
export function modelOf(sources: string | Record<string, string>, defines: string[] = []) {
  const files = typeof sources === "string" ? { "Main.cs": sources } : sources;
  const workspace = memoryWorkspace(files, { cwd: "/code" });
  const solution = Solution.of(workspace);
  const path = `/code/${Object.keys(files)[0]}`;
  const model = new Model(solution.compilation(solution.projectsOf(path)[0], new Set(defines)), solution.file(path));
  const at = (text: string, after?: string) => {
    const matches = [...model.root.descendants()].filter((node) => node.text === text && isExpression(node));
    const node =
      after === undefined ? matches.at(-1) : matches.find(({ start }) => start >= model.file.text.indexOf(after));
    if (!node) throw new Error(`There is no expression ${text}`);
    return node;
  };
  return { model, at, typeOf: (text: string, after?: string) => model.typeOf(at(text, after)).toString() };
}

export const project = (body = "", framework = "net8.0") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>${framework}</TargetFramework></PropertyGroup><ItemGroup>${body}</ItemGroup></Project>`;
