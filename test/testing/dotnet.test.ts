import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { compileAndRun, compileAssembly, outputOf, sdkDescribe } from "../support/dotnet.js";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-test-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

sdkDescribe("compileAndRun", () => {
  test("keeps overlapping programs apart", async () => {
    const program = (n) =>
      `class P { static int n; static void Main() { n += ${n}; System.Console.WriteLine(n + " é"); } }`;
    expect(await Promise.all([1, 2, 3].map((n) => outputOf(program(n))))).toEqual(["1 é\n", "2 é\n", "3 é\n"]);
  });

  test("gives errors with their place", async () => {
    expect(await compileAndRun({ "A.cs": "class A { int x = y; }" })).toEqual({
      errors: ["A.cs(1,19): error CS0103: The name 'y' does not exist in the current context"],
      warnings: [],
      output: undefined,
    });
  });

  test("only compiles a library, or when told to", async () => {
    expect(await outputOf("enum E { A }")).toBeUndefined();
    expect(await outputOf("System.Console.Write(1);", { run: false })).toBeUndefined();
  });

  test("does not take a program with two entry points for a library", async () => {
    const { errors } = await compileAndRun({
      "A.cs": "class A { static void Main() {} } class B { static void Main() {} }",
    });
    expect(errors).toEqual([expect.stringContaining("CS0017")]);
  });

  test("honours the language version and defines", async () => {
    const { errors } = await compileAndRun(
      { "A.cs": "class A { bool F(int x) => x is 1 or 2; }" },
      { languageVersion: 7.3 },
    );
    expect(errors).toEqual([expect.stringContaining("CS8370")]);
    expect(
      await outputOf("#if X\nSystem.Console.Write(1);\n#endif\nSystem.Console.Write(2);", { defines: ["X"] }),
    ).toBe("12");
  });

  test.each([
    ['throw new System.FormatException("x");', "a\nUnhandled System.FormatException\n"],
    [
      "await System.Threading.Tasks.Task.Yield(); throw new System.FormatException();",
      "a\nUnhandled System.FormatException\n",
    ],
    [
      "var t = new System.Threading.Thread(() => throw new System.FormatException()); t.Start(); t.Join();",
      "a\nUnhandled System.FormatException\n",
    ],
    ["return 3;", "a\nExit code 3\n"],
    ["System.Environment.Exit(4);", "a\nExit code 4\n"],
    ["int F(int n) => F(n + 1) + 1; F(0);", "Crashed: stack overflow\n"],
  ])("reports the end of `%s`, and goes on", async (ending, output) => {
    expect(await outputOf(`System.Console.WriteLine("a"); ${ending}`)).toBe(output);
    expect(await outputOf("System.Console.Write(0.5);")).toBe("0.5");
  });

  test("gives up on a program that never ends, and goes on", async () => {
    expect(await outputOf("for (;;) {}", { timeoutMs: 100 })).toBe("Timed out\n");
    expect(await outputOf("System.Console.Write(1);")).toBe("1");
  });

  test("reads files that are not UTF-8, and loads references", async () => {
    const library = path.join(scratch, "Colors.dll");
    expect(await compileAssembly({ "Color.cs": "public enum Color { Red, Green }" }, library)).toEqual([]);
    const file = path.join(scratch, "Main.cs");
    fs.writeFileSync(file, 'System.Console.Write("é" + (Color)1);', "latin1");
    expect(await outputOf([file], { references: [library] })).toBe("éGreen");
  });

  test("compileAssembly returns the errors", async () => {
    expect(await compileAssembly({ "A.cs": "class A : B {}" }, path.join(scratch, "A.dll"))).toEqual([
      expect.stringContaining("CS0246"),
    ]);
  });
});

describe("with no SDK", () => {
  function runSdkTests(CI) {
    const args = ["node_modules/vitest/vitest.mjs", "run", "--config", "test/testing/no-sdk.config.ts"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      env: { PATH: scratch, NO_COLOR: "1", CI },
      encoding: "utf8",
    });
    return { status, text: stdout + stderr };
  }

  test("the tests that need one are skipped with a notice", () => {
    const { status, text } = runSdkTests("");
    expect(text).toContain("NOTICE: no .NET SDK");
    expect(text).toMatch(/Tests +\d+ skipped/);
    expect(status).toBe(0);
  });

  test("the run fails under CI", () => {
    const { status, text } = runSdkTests("true");
    expect(text).toContain("under CI=true the tests that compile C# must run");
    expect(status).toBe(1);
  });
});
