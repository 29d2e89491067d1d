import { expect, test } from "vitest";
import { memoryWorkspace } from "../../src/workspace/workspace.js";
import { sdkProject } from "./support.js";

const TARGETS = "<TargetFrameworks>net8.0;net9.0</TargetFrameworks>";
const LENGTH = "100,000 characters";
const NESTING = "50 levels of parentheses and quotes";

const doubled = (times: number) => `<A>x</A>${"<A>$(A)$(A)</A>".repeat(times)}`;
/** Each call takes two levels. */
const nested = (calls: number) => `${"$(A.Trim(".repeat(calls)}${"))".repeat(calls)}`;
const tokens = (count: number) => `${"!".repeat(count - 1)}true`;

function noticesOf(properties: string, items = "", others = {}) {
  const sources = { "App/A.cs": "", "App/App.csproj": sdkProject(TARGETS + properties, items), ...others };
  return memoryWorkspace(sources, { cwd: "/memory" }).notices;
}

const notice = (subject: string, limit: string, file = "App.csproj") =>
  `App/App.csproj: ${subject} in ${file} exceeds the limit of ${limit}, so it counts as unknown`;

test.each([
  ["a long value", doubled(17), "", notice("a value", LENGTH)],
  ["a nested value", `<B>${nested(26)}</B>`, "", notice("a value", NESTING)],
  ["a nested condition", `<B Condition="${nested(26)}" />`, "", notice("a condition", NESTING)],
  ["a long condition", `<B Condition="${tokens(1001)}" />`, "", notice("a condition", "1,000 tokens")],
  ["an item", "", `<Compile Include="${nested(26)}" />`, notice("a value", NESTING)],
  ["a later target", `<B Condition="$(TargetFramework) == net9.0">${nested(26)}</B>`, "", notice("a value", NESTING)],
])("%s past a limit gives one notice", (_, properties, items, expected) => {
  expect(noticesOf(properties, items)).toEqual([expected]);
});

test("the notice names the imported file", () => {
  const props = { "Directory.Build.props": `<Project><PropertyGroup>${doubled(17)}</PropertyGroup></Project>` };
  expect(noticesOf("", "", props)).toEqual([notice("a value", LENGTH, "Directory.Build.props")]);
});

test("what is within the limits, or only malformed, gives none", () => {
  expect(noticesOf(`${doubled(16)}<B Condition="${tokens(1000)}" /><C>${nested(25)}</C><D>$(A</D>`)).toEqual([]);
});
