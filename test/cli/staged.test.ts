import fs from "node:fs";
import { expect, test } from "vitest";
import { classWith, CLI, expectUsageError, linuxTest, NEW, OLD, project } from "./support.js";

const CLEAN = classWith("A", NEW);
const FAULTY = classWith("A", OLD);

function repository(files: Record<string, string> = { "A.cs": CLEAN }) {
  const folder = project(files);
  folder.git("init", "-q");
  folder.commit();
  const stage = (name: string, text: string) => {
    folder.write(name, text);
    folder.git("add", name);
  };
  return { ...folder, stage };
}

test("a partly staged file is read as it will be committed, on any thread", () => {
  const { stage, write, places, cli } = repository();
  stage("A.cs", FAULTY);
  stage("B.cs", classWith("B", NEW));
  write("A.cs", `\n\n${CLEAN}`);
  write("B.cs", classWith("B", OLD));
  expect(places("--staged")).toEqual(["A.cs:3"]);
  expect(places("--staged", "--jobs", "2")).toEqual(["A.cs:3"]);
  expect(places()).toEqual(["B.cs:3"]);
  expect(cli("--staged", "--check")).toMatchObject({ status: 1, stderr: expect.stringContaining(OLD) });
});

test("files that the commit does not change are not examined", () => {
  const { write, git, cli, json } = repository({ "A.cs": FAULTY, "Gone.cs": classWith("Gone", OLD) });
  write("Untracked.cs", classWith("Untracked", OLD));
  write("Intended.cs", classWith("Intended", OLD));
  git("add", "--intent-to-add", "Intended.cs");
  git("rm", "-q", "--cached", "Gone.cs");
  expect(json("--staged").summary.files).toBe(0);
  expect(cli("--staged", "--check").status).toBe(0);
});

test("declarations and settings come from the index too", () => {
  const { stage, write, git, places } = repository({ ".editorconfig": "root = true\n" });
  stage("A.cs", classWith("A", OLD, "Size.Big.ToString()"));
  write("Size.cs", "enum Size { Big }\n");
  write("Color.cs", "static class Color { public static int Red; }\n");
  write(".editorconfig", "[*.cs]\nenumshift.prefer-nameof.severity = none\n");
  expect(places("--staged")).toEqual(["A.cs:3"]);
  git("update-index", "--assume-unchanged", "Color.cs");
  expect(places("--staged")).toEqual(["A.cs:3"]);
});

test("a file that was staged and then deleted with its folder is examined, and so is a renamed one", () => {
  const { stage, git, at, places, cliWith } = repository({ "A.cs": FAULTY });
  stage("src/deep/B é.cs", classWith("B", OLD));
  fs.rmSync(at("src"), { recursive: true });
  fs.mkdirSync(at("lib"));
  git("mv", "A.cs", "lib/Moved.cs");
  expect(places("--staged")).toEqual(["lib/Moved.cs:3", "src/deep/B é.cs:3"]);
  expect(places("--staged", "src")).toEqual(["src/deep/B é.cs:3"]);
  expect(cliWith({ cwd: "lib" }, "--staged", "--check").stderr).toMatch(/^Moved.cs:3.*1 finding in 1 file/s);
});

test("before the first commit, all that is staged is new", () => {
  const { git, places, json } = project({ "A.cs": FAULTY, "B.cs": classWith("B", OLD) });
  git("init", "-q");
  git("add", "A.cs", "Color.cs");
  expect(places("--staged")).toEqual(["A.cs:3"]);
  expect(json("enums", "--staged").enums.map(({ name }) => name)).toEqual(["Color"]);
});

test("--against compares the staged enum", () => {
  const { stage, write, read, json } = repository();
  const committed = read("Color.cs");
  stage("Color.cs", "public enum Color { Red, Pink, Green, Blue }\n");
  write("Color.cs", committed);
  expect(Object.keys(json("--staged", "--against", "HEAD").summary.transforms)).toEqual(["shifted-value"]);
});

test("--write fixes the working tree and stages nothing, and refuses while other code is unstaged", () => {
  const { stage, write, read, git, cli } = repository();
  stage("A.cs", FAULTY);
  write("A.cs", `${FAULTY}// unstaged\n`);
  expectUsageError(cli("--staged", "--write"), "A.cs has changes that are not staged");
  expect(read("A.cs")).toBe(`${FAULTY}// unstaged\n`);
  expect(cli("--staged").stderr).toContain("enumshift --changed --write");

  write("A.cs", FAULTY);
  write("notes.txt", "not code");
  expect(cli("--staged", "--write")).toMatchObject({ status: 0, stderr: expect.stringContaining("git add") });
  expect([read("A.cs"), git("show", ":A.cs").toString()]).toEqual([CLEAN, FAULTY]);
});

linuxTest("as a hook, it sees the index that git commit --all or git commit <file> makes", () => {
  const { write, at, git } = repository({ "A.cs": CLEAN, "B.cs": classWith("B") });
  write(".git/hooks/pre-commit", `#!/bin/sh\nexec "${process.execPath}" "${CLI}" --staged --check --quiet\n`);
  fs.chmodSync(at(".git/hooks/pre-commit"), 0o755);
  write("A.cs", FAULTY);
  write("B.cs", classWith("B", NEW));
  expect(() => git("commit", "-am", "all")).toThrow("A.cs:3");
  git("add", "A.cs");
  expect(() => git("commit", "-m", "staged")).toThrow("A.cs:3");
  git("commit", "-m", "only B", "B.cs");
  expect(git("log", "-1", "--format=%s").toString()).toBe("only B\n");
});

test("wrong uses", () => {
  expectUsageError(project({}).cli("--staged"), "is not in a git repository");
  const { cli, git, write, commit } = repository();
  expectUsageError(cli("--staged", "--changed"), "cannot be used with");
  git("checkout", "-qb", "other");
  write("A.cs", FAULTY);
  commit();
  git("checkout", "-q", "-");
  write("A.cs", classWith("A", "null"));
  commit();
  expect(() => git("merge", "other")).toThrow();
  expectUsageError(cli("--staged"), "A.cs has a merge conflict");
});
