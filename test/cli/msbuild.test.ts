import path from "node:path";
import { expect, test } from "vitest";
import { listTransforms } from "../../src/index.js";
import { msbuildCodeOf } from "../../src/report/msbuild.js";
import { script } from "../engine/rules.js";
import { sdkTest } from "../support/dotnet.js";
import { classWith, OLD, project } from "./support.js";

test("a finding is one canonical line, with an absolute path", () => {
  const odd = script("odd", "odd", 'report({ severity: "warning", message: "two\\nlines" });');
  const { cli, at } = project({ "A.cs": classWith("A", OLD, "odd"), "odd.ts": odd });
  const { status, stdout } = cli("-t", "default,odd.ts", "--check", "--format", "msbuild");
  expect(stdout.replaceAll(at("A.cs"), "<A>").split("\n")).toEqual([
    expect.stringMatching(/^<A>\(3,17\): info ES\d{4}: This always gives "Red".* \[prefer-nameof\]$/),
    `<A>(4,17): warning ${msbuildCodeOf("odd")}: two lines [odd]`,
    "",
  ]);
  expect(status).toBe(1);
});

test("a refactor lists its places, and a write only those that are left", () => {
  const { cli, at } = project({ "A.cs": classWith("A", OLD) });
  expect(cli("rename", "Color.Red", "Pink", "--format", "msbuild").stdout).toContain(`${at("A.cs")}(3,23): info ES`);
  expect(cli("--write", "--format", "msbuild").stdout).toBe("");
});

test("codes are stable, and no two built-in transforms or refactors share one", async () => {
  const ids = [...(await listTransforms()).map(({ id }) => id), "rename", "merge", "convert", "uses"];
  expect(new Set(ids.map(msbuildCodeOf)).size).toBe(ids.length);
  expect(msbuildCodeOf("compare-name")).toBe("ES9183");
});

sdkTest(
  "the target reports in a real build, once for all frameworks, and fails it on an error",
  () => {
    const { launch, write } = project({
      "App.csproj": `<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks></PropertyGroup>
      </Project>`,
      "Directory.Build.targets": `<Project><Import Project="${path.resolve("msbuild/enumshift.targets")}" /></Project>`,
      "A.cs": `public class A { public string Name = ${OLD}; }\n`,
      "Port.cs": "public enum Port { Web = 80, Mail = 25, Chat = 80 }\n",
    });
    const build = (...args: string[]) =>
      launch("dotnet", ["build", "--disable-build-servers", "-tl:off", "-m:1", ...args]);

    const warned = build();
    expect(warned.stdout).toMatch(/Port\.cs\(1,\d+\): warning ES\d{4}: Chat repeats/);
    expect(warned.stdout).toContain(" 1 Warning(s)");
    expect([warned.status, warned.stdout.includes("prefer-nameof")]).toEqual([0, false]);

    const strict = build("--no-restore", "-p:TreatWarningsAsErrors=true");
    expect([strict.status, strict.stdout]).toEqual([1, expect.stringContaining("findings of enumshift fail")]);

    const misused = build("--no-restore", "-p:EnumshiftArguments=--no-such-flag");
    expect([misused.status, misused.stdout]).toEqual([1, expect.stringContaining("enumshift failed with exit code")]);

    write(".editorconfig", "[*.cs]\nenumshift.duplicate-value.severity = error\n");
    const failed = build("--no-restore");
    expect([failed.status, failed.stdout]).toEqual([1, expect.stringMatching(/Port\.cs\(1,\d+\): error ES\d{4}/)]);
    const disabled = launch("dotnet", ["msbuild", "-t:Enumshift", "-p:EnumshiftEnabled=false", "-nodeReuse:false"]);
    expect(disabled.status).toBe(0);
  },
  200_000,
);
