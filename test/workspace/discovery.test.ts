import fs from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { UsageError } from "../../src/errors.js";
import { describe as describeWorkspace, memoryWorkspace, sourceSetFrom } from "../../src/workspace/workspace.js";
import { emptyFiles, folderWith, sdkProject } from "./support.js";

afterEach(() => void vi.unstubAllEnvs());

describe("paths", () => {
  const solution = {
    "All.sln":
      'Project("{FAE04EC0}") = "App", "app\\App.csproj", "{1}"\r\nEndProject\r\nProject("{2150E333}") = "Docs", "Docs", "{2}"\r\n',
    "All.slnx": '<Solution><Folder Name="/src/"><Project Path="Lib/Lib.csproj" /></Folder></Solution>',
    "App/App.csproj": sdkProject(undefined, '<Compile Include="../Shared/S.cs" />'),
    "Lib/Lib.csproj": sdkProject(),
    ...emptyFiles("App/A.cs", "App/Sub/B.CS", "Lib/L.cs", "Shared/S.cs", "Odd [1] é/(x) {y}.cs"),
  };

  test.each([
    [[], ["App/A.cs", "App/Sub/B.CS", "Lib/L.cs", "Odd [1] é/(x) {y}.cs", "Shared/S.cs"]],
    [["App/A.cs", "App/A.cs"], ["App/A.cs"]],
    [["App/"], ["App/A.cs", "App/Sub/B.CS"]],
    [["App/**/*.cs"], ["App/A.cs", "App/Sub/B.CS"]],
    [["{Lib,Shared}/*.cs"], ["Lib/L.cs", "Shared/S.cs"]],
    [["Odd [1] é"], ["Odd [1] é/(x) {y}.cs"]],
    [["Odd [1] é/*.cs"], ["Odd [1] é/(x) {y}.cs"]],
    [["App/App.csproj"], ["App/A.cs", "App/Sub/B.CS", "Shared/S.cs"]],
    [["All.sln"], ["App/A.cs", "App/Sub/B.CS", "Shared/S.cs"]],
    [["All.slnx"], ["Lib/L.cs"]],
  ])("%j selects its files, and sees every declaration", async (paths, expected) => {
    const folder = folderWith(solution);
    const workspace = await folder.open({ paths });
    expect(folder.names(workspace.targets)).toEqual(expected);
    expect(workspace.projects.flatMap((project) => project.files)).toHaveLength(5);
  });

  test("a run from a subfolder finds the enclosing solution", async () => {
    const folder = folderWith(solution);
    const workspace = await folder.open({ cwd: folder.at("App/Sub") });
    expect(workspace.root).toBe(folder.root);
    const files = ["App/Sub/B.CS", "App/App.csproj", "App/A.cs", "Lib/Lib.csproj"];
    expect(files.map((file) => workspace.isEditable(folder.at(file)))).toEqual([true, true, false, false]);
    expect(workspace.read(folder.at("Lib/Lib.csproj"))).toEqual({ ok: true, text: sdkProject() });
  });

  test.each([
    [{ paths: ["Missing.cs"] }, "Missing.cs: no such file or folder"],
    [{ paths: ["**/*.vb"] }, "matches nothing"],
    [{ paths: ["notes.txt"] }, "No C# file found in notes.txt"],
    [{ paths: ["Bad.slnx"] }, "Bad.slnx is not valid XML"],
    [{ encoding: "klingon" }, '--encoding: "klingon"'],
    [{ frameworks: ["net4.9"] }, '--framework: "net4.9"'],
    [{ languageVersion: "7.9" }, '--lang-version: "7.9"'],
    [{ changed: true as const }, "not in a git repository"],
  ])("%j is a usage error", async (options, message) => {
    const opening = folderWith({ ...emptyFiles("A.cs", "notes.txt"), "Bad.slnx": "<Solution>" }).open(options);
    await expect(opening).rejects.toThrow(UsageError);
    await expect(opening).rejects.toThrow(message);
  });

  test("the home folder is never searched for declarations", async () => {
    const folder = folderWith({ "Stray.csproj": sdkProject(), ...emptyFiles("A.cs", "code/B.cs", "private/C.cs") });
    folder.git("init");
    vi.stubEnv("HOME", folder.root).stubEnv("USERPROFILE", folder.root);
    const seenFrom = async (file: string) =>
      folder.names((await folder.open({ paths: [file] })).projects.flatMap(({ files }) => files));
    expect(await seenFrom("code/B.cs")).toEqual(["code/B.cs"]);
    expect(await seenFrom("A.cs")).toEqual(["A.cs"]);
  });
});

describe("what is left out", () => {
  test.each([true, false])("build output and ignored files (in a repository: %s)", async (isRepository) => {
    const folder = folderWith({
      ".gitignore": "out/\n*.tmp.cs\n!keep.tmp.cs\n",
      "sub/.gitignore": "/Local.cs\n",
      ...emptyFiles(
        "A.cs",
        "bin/B.cs",
        "sub/obj/C.cs",
        "out/D.cs",
        "e.tmp.cs",
        "keep.tmp.cs",
        "sub/Local.cs",
        "Obj/Mesh.cs",
      ),
    });
    if (isRepository) folder.git("init");
    expect(folder.names((await folder.open()).targets)).toEqual(["A.cs", "Obj/Mesh.cs", "keep.tmp.cs"]);
    expect(folder.names((await folder.open({ paths: ["**/*.cs"] })).targets)).toEqual([
      "A.cs",
      "Obj/Mesh.cs",
      "keep.tmp.cs",
    ]);
    expect(folder.names((await folder.open({ paths: ["out", "e.tmp.cs"] })).targets)).toEqual(["e.tmp.cs", "out/D.cs"]);
  });

  test("a tracked file counts even if a pattern ignores it", async () => {
    const folder = folderWith({ ".gitignore": "Debug/\n", ...emptyFiles("Debug/Log.cs", "Debug/Other.cs") });
    folder.git("init");
    folder.git("add", "-f", "Debug/Log.cs");
    expect(folder.names((await folder.open()).targets)).toEqual(["Debug/Log.cs"]);
  });

  test.each(["Old", "src/Old/", "src\\Old", "**/Old/**", "./src/Old", "B*.cs"])(
    "--exclude %s still gives declarations",
    async (pattern) => {
      const folder = folderWith(emptyFiles("src/A.cs", "src/Old/B.cs"));
      const workspace = await folder.open({ exclude: [pattern] });
      expect(folder.names(workspace.targets)).toEqual(["src/A.cs"]);
      expect(workspace.leftOut).toEqual([{ path: folder.at("src/Old/B.cs"), reason: `matches --exclude ${pattern}` }]);
      expect(workspace.projectsOf(folder.at("src/Old/B.cs"))).toHaveLength(1);
    },
  );

  test("generated files are read and never editable", async () => {
    const folder = folderWith({
      ".editorconfig": "[gen/**]\ngenerated_code = true\n[Mine.g.cs]\ngenerated_code = false\n",
      "Header.cs": "#nullable enable\n// Copyright\n/* <auto-generated /> */\nenum E {}",
      "Late.cs": "using System;\n// <auto-generated />",
      ...emptyFiles(
        "Form.Designer.cs",
        "A.g.i.cs",
        "B.generated.cs",
        "TemporaryGeneratedFile_1.cs",
        "gen/C.cs",
        "Mine.g.cs",
        "Log.cs",
      ),
    });
    const workspace = await folder.open();
    expect(folder.names(workspace.targets)).toEqual(["Late.cs", "Log.cs", "Mine.g.cs"]);
    expect(workspace.leftOut).toHaveLength(6);
    expect(workspace.read(folder.at("Header.cs")).ok).toBe(true);
    expect((await folder.open({ paths: ["Header.cs"] })).isEditable(folder.at("Header.cs"))).toBe(false);
  });

  test("symbolic links do not loop, count once, and do not lead edits out of the root", async () => {
    const folder = folderWith(emptyFiles("repo/src/A.cs", "elsewhere/B.cs"));
    const links = {
      "src/up": "..",
      again: "src",
      "Alias.cs": "src/A.cs",
      outside: "../elsewhere",
      "Self.cs": "Self.cs",
    };
    for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, folder.at(`repo/${link}`));
    const workspace = await folder.open({ cwd: folder.at("repo") });
    expect(folder.names(workspace.targets)).toEqual(["repo/src/A.cs"]);
    expect(folder.names(workspace.leftOut.map((file) => file.path))).toEqual(["elsewhere/B.cs", "repo/Self.cs"]);
  });
});

describe("--changed", () => {
  test("takes what changed since the branch point, committed or not", async () => {
    const folder = folderWith(emptyFiles("Same.cs", "Committed.cs", "Edited é.cs", "OnBase.cs", "Deleted.cs"));
    const changed = async (ref: string | true) => folder.names((await folder.open({ changed: ref })).targets);
    folder.git("init", "-b", "base");
    expect(await changed(true)).toHaveLength(5);
    folder.commit();
    expect(await changed(true)).toEqual([]);
    folder.write("OnBase.cs", "// later");
    folder.commit();
    folder.git("checkout", "-b", "topic", "HEAD~1");
    folder.write("Committed.cs", "// 1");
    folder.commit();
    folder.write("Edited é.cs", "// 2");
    folder.write("New.cs", "// 3");
    fs.rmSync(folder.at("Deleted.cs"));
    expect(await changed(true)).toEqual(["Edited é.cs", "New.cs"]);
    expect(await changed("base")).toEqual(["Committed.cs", "Edited é.cs", "New.cs"]);
    await expect(changed("nowhere")).rejects.toThrow('"nowhere" is not a commit');
  });
});

describe(".editorconfig", () => {
  test("nearer files and later sections win, up to the root", () => {
    const cwd = path.resolve("/memory");
    const workspace = memoryWorkspace(
      {
        ".editorconfig": "[*]\nouter = 1",
        "src/.editorconfig":
          "root = true\n[*.{cs,vb}]\nA = One # why\nb = 1\nc = 1\n[*.txt]\nd = 1\n[deep/V{1..3}.cs]\ne = 1",
        "src/deep/.editorconfig": "[*.cs]\nb = 2\nc = unset",
      },
      { cwd },
    );
    const file = path.join(cwd, "src/deep/V2.CS");
    expect(workspace.settingsFor(file)).toEqual({ a: "One", b: "2", e: "1" });
    expect(workspace.settingsFor(path.join(cwd, "src/deep/V4.cs"))).toEqual({ a: "One", b: "2" });
    expect(workspace.originOfSetting(file, "b")).toEqual({ path: path.join(cwd, "src/deep/.editorconfig"), line: 2 });
  });
});

describe("for worker threads", () => {
  const files = {
    "App/App.csproj": sdkProject(undefined, '<ProjectReference Include="../Lib/Lib.csproj" />'),
    "Lib/Lib.csproj": sdkProject(),
    "App/A.cs": "enum A {}",
    "App/A.g.cs": "",
  };

  test.each(["disk", "memory"])("a cloned description of a workspace in %s gives the same answers", async (kind) => {
    const original = kind === "disk" ? await folderWith(files).open() : memoryWorkspace(files, { cwd: "/" });
    const copy = sourceSetFrom(structuredClone(describeWorkspace(original)));
    const file = path.join(original.root, "App/A.cs");
    expect(copy.targets).toEqual([file]);
    expect(copy.read(file)).toEqual({ ok: true, text: "enum A {}" });
    expect(copy.projectsOf(file)[0]?.references).toEqual([copy.projects[1]]);
    expect(copy.isEditable(path.join(original.root, "App/A.g.cs"))).toBe(false);
  });
});
