import fs from "node:fs";
import { expect, test } from "vitest";
import { expectUsageError, linuxTest, project } from "./support.js";

const BEFORE = "public enum Status { Open, Sent }\n";
const INSERTED = "public enum Status { Open, Held, Sent }\n";

/** A repository whose branch `main` has the files, with the branch `topic` checked out. */
function repository(files: Record<string, string | Uint8Array> = { "Status.cs": BEFORE }) {
  const folder = project(files);
  const git = (...args: string[]) => {
    const { status, stderr } = folder.launch("git", ["-c", "user.name=t", "-c", "user.email=t@example.org", ...args]);
    expect(status, stderr).toBe(0);
  };
  const commit = () => {
    git("add", "-A");
    git("commit", "-qm", "change");
  };
  git("init", "-qb", "main");
  commit();
  git("checkout", "-qb", "topic");
  const save = (name: string, text: string) => fs.writeFileSync(folder.at(name), text);
  const messages = (...args: string[]) => folder.json(...args).findings.map(({ message }) => message.split(". ")[0]);
  return { ...folder, git, commit, save, messages };
}

test("it compares with where the branch left the ref, committed or not, on any number of threads", () => {
  const { git, commit, save, messages, cli } = repository();
  git("checkout", "-q", "main");
  save("Color.cs", "public enum Color { Blue, Red, Green }\n");
  commit();
  git("checkout", "-q", "topic");
  save("Status.cs", INSERTED);
  const expected = ["Inserting Held moves Status.Sent from 1 to 2"];
  expect(messages("--against", "main")).toEqual(expected);
  commit();
  expect(messages("--against", "main", "--jobs", "2")).toEqual(expected);
  expect(messages("--against", "HEAD")).toEqual([]);
  expect(messages()).toEqual([]);
  expect(cli("--against", "main", "--check").status).toBe(1);
});

test("it follows an enum out of a UTF-16 file, in a project that has moved", () => {
  const project = '<Project Sdk="Microsoft.NET.Sdk" />';
  const { git, save, messages } = repository({
    "Old/Old.csproj": project,
    "Old/Status file.cs": Buffer.from(`\uFEFF${BEFORE}`, "utf16le"),
  });
  git("mv", "Old", "New");
  save("New/Status file.cs", INSERTED);
  expect(messages("--against", "main")).toEqual(["Inserting Held moves Status.Sent from 1 to 2"]);
});

test("it adds the whole family to the named transforms, unless some of it is named", () => {
  const { save, json } = repository();
  save("Status.cs", "public enum Status { Held = 5, Opened = 0, Sent = 2 }\n");
  const ran = (...args: string[]) => Object.keys(json("--against", "main", ...args).summary.transforms);
  expect(ran("-t", "prefer-nameof")).toEqual(["lost-name", "shifted-value"]);
  expect(ran("-t", "lost-name")).toEqual(["lost-name"]);
  expect(ran("--skip", "history")).toEqual([]);
});

test("baselines and ignore comments cover its findings", () => {
  const { save, cli } = repository();
  save("Status.cs", INSERTED);
  cli("--against", "main", "--baseline", "known.json", "--update-baseline");
  expect(cli("--against", "main", "--baseline", "known.json", "--check").status).toBe(0);
  save("Status.cs", `// enumshift-ignore history\n${INSERTED}`);
  expect(cli("--against", "main", "--check").status).toBe(0);
});

test("an unknown ref, no repository, or no ref is a usage error", () => {
  expectUsageError(repository().cli("--against", "mian"), '--against: "mian" is not a commit');
  expectUsageError(project({}).cli("--against", "main"), "--against needs a git repository");
  expectUsageError(project({}).cli("-t", "history"), "Add --against <ref>");
});

linuxTest("so are a shallow clone that lacks the common commit, and a machine with no git", () => {
  const { git, commit, save, cliWith, root } = repository();
  save("Status.cs", INSERTED);
  commit();
  git("clone", "-q", "--depth=1", "--no-single-branch", `file://${root}`, "shallow");
  expectUsageError(cliWith({ cwd: "shallow" }, "--against", "origin/main"), "fetch more history");
  expectUsageError(cliWith({ env: { PATH: "" } }, "--against", "main"), "git could not be run");
});
