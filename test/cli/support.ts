import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../workspace/support.js";

export const CLI = path.resolve("dist/cli.js");
export const ENUM = { "Color.cs": "public enum Color { Red, Green, Blue }\n" };
export const [OLD, NEW] = ["Color.Red.ToString()", "nameof(Color.Red)"];

/** A class with one field for each value, from line 3 on. */
export const classWith = (name: string, ...values: string[]) =>
  `class ${name}\n{\n${values.map((value, index) => `    string f${index} = ${value};\n`).join("")}}\n`;

/** For tests that need bash, signals or the `script` of util-linux. */
export const linuxTest = test.skipIf(process.platform !== "linux");

const ENV = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: "xterm" };

/** A temporary folder with the enum Color and these files, in which the built CLI can be run. */
export function project(files: Record<string, string | Uint8Array>) {
  const folder = folderWith({ ...ENUM, ...files });
  const launch = (command: string, args: string[], { env = {}, cwd = ".", input = undefined } = {}) => {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: folder.at(cwd),
      env: { ...ENV, ...env },
      input,
      maxBuffer: Infinity,
      timeout: 100_000,
    });
    return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  };
  const cliWith = (options, ...args: string[]) => launch(process.execPath, [CLI, ...args], options);
  const json = (...args: string[]) => JSON.parse(cliWith({}, ...args, "--format", "json").stdout);
  return {
    ...folder,
    launch,
    cliWith,
    json,
    cli: (...args: string[]) => cliWith({}, ...args),
    /** `enumshift` in the command stands for the built CLI. */
    shell: (command: string) =>
      launch("bash", ["-c", `set -o pipefail; enumshift() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`]),
    places: (...args: string[]) => json(...args).findings.map(({ file, line }) => `${file}:${line}`),
    bytes: (name: string) => fs.readFileSync(folder.at(name)),
    /** Runs the CLI on a pseudo-terminal, and types the next of the keys at each prompt. */
    terminal(args: string, keys: string[] = [], env = {}) {
      const child = spawn("script", ["-qefc", `"${process.execPath}" "${CLI}" ${args}`, "/dev/null"], {
        cwd: folder.root,
        env: { ...ENV, ...env },
      });
      onTestFinished(() => void child.kill());
      let [screen, prompts] = ["", 0];
      child.stdout.setEncoding("utf8").on("data", (text) => {
        screen += text;
        if (screen.split("[q]uit").length - 1 > prompts) child.stdin.write(keys[prompts++] ?? "\x03");
      });
      return new Promise((resolve) => child.on("close", (status) => resolve({ status, screen, prompts })));
    },
  };
}

export function expectUsageError({ status, stdout, stderr }, message: string) {
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, ""]);
}
