import path from "node:path";
import { expect, test } from "vitest";
import { memoryFileSystem } from "../../src/workspace/file-system.js";
import { holds } from "../../src/workspace/msbuild/condition.js";

const folder = path.resolve("/app");
const properties: Record<string, string> = {
  Target: "net8.0-windows",
  Old: "net472",
  Yes: "True",
  Text: "it's (a) or b",
};
const scope = {
  disk: memoryFileSystem(new Map([[path.join(folder, "sub/a.props"), ""]])),
  folder,
  property: (name: string) => properties[name] ?? "",
  reportLimit: () => {},
};

test.each([
  [" '$(Old)|$(None)' == 'NET472|' ", true],
  ["$(None) == '' Or $(None) == '*Undefined*'", true],
  ["$(Yes) and !$(Yes) or '$(Yes)' != on", false],
  ["true or false and false", true],
  ["!(true or false) and true", false],
  ["'$(Text)' == '$(Text)'", true],
  ["Exists('SUB\\A.props') and !Exists('') and !Exists($(Old))", true],
  ["HasTrailingSlash('a\\')", true],
  ["'v4.7.2' >= 'v4.5' and 10 > 9", true],
  ["$(Target.StartsWith('net8')) and '$(Target.Replace('.', `_`).ToUpper())' == 'NET8_0-WINDOWS'", true],
  ["'$(Old.TrimEnd('0123456789'))' == 'net'", true],
  ["$([MSBuild]::IsTargetFrameworkCompatible('$(Target)', 'net6.0'))", true],
  ["$([MSBuild]::IsTargetFrameworkCompatible($(Old), 'netstandard2.0'))", true],
  ["$([MSBuild]::IsTargetFrameworkCompatible($(Old), 'netstandard2.1'))", false],
  ["$([MSBuild]::VersionGreaterThanOrEquals($([MSBuild]::GetTargetFrameworkVersion('$(Target)')), '9.0'))", false],
  ["'$([System.DateTime]::Now)' == ''", undefined],
  ["'$([System.DateTime]::Now)' == '' or true", true],
  ["'$([System.DateTime]::Now)' == '' and false", false],
  ["'@(Compile)' != ''", undefined],
  ["'a' == ", undefined],
  ["('a' == 'a'", undefined],
  ["'$(Old' == 'a'", undefined],
])("%s is %s", (condition, expected) => {
  expect(holds(condition, scope)).toBe(expected);
});

test("runaway nesting is unknown", () => {
  expect(holds(`${"(".repeat(20_000)}true${")".repeat(20_000)}`, scope)).toBeUndefined();
  expect(holds(`'${"$(Old.Trim(".repeat(5000)}${"))".repeat(5000)}' == ''`, scope)).toBeUndefined();
});
