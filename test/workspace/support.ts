import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { openWorkspace, type WorkspaceOptions } from "../../src/workspace/workspace.js";

/** A temporary folder with these files, which is removed after the test. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-test-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name: string) => path.join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  const git = (...args: string[]) => execFileSync("git", [...identity, ...args], { cwd: root, stdio: "pipe" });
  return {
    root,
    at,
    write,
    git,
    commit: () => [git("add", "-A"), git("commit", "-m", "change")],
    read: (name: string) => fs.readFileSync(at(name), "utf8"),
    names: (paths: readonly string[]) => paths.map((file) => path.relative(root, file).replaceAll(path.sep, "/")),
    open: (options: Partial<WorkspaceOptions> = {}) => openWorkspace({ cwd: root, paths: [], ...options }),
  };
}

export const emptyFiles = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

export const sdkProject = (
  properties = "<TargetFramework>net8.0</TargetFramework>",
  items = "",
  sdk = "Microsoft.NET.Sdk",
) => `<Project Sdk="${sdk}"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

/** A seeded source of whole numbers below a limit. */
export function randomNumbers(seed: number) {
  let state = seed;
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
