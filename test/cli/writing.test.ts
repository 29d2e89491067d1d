import fs from "node:fs";
import { expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, linuxTest, NEW, OLD, project } from "./support.js";

const THREE = { "A.cs": classWith("A", OLD), "B.cs": classWith("B", OLD), "C.cs": classWith("C", OLD) };
const fixedFiles = (folder) => Object.keys(THREE).filter((name) => folder.read(name).includes(NEW));
const strays = (folder) => fs.readdirSync(folder.root).filter((name) => !/\.(cs|ts|cjs)$/.test(name));

linuxTest("a file keeps its mode", () => {
  const folder = project(THREE);
  fs.chmodSync(folder.at("A.cs"), 0o750);
  folder.cli("--write");
  expect([fs.statSync(folder.at("A.cs")).mode & 0o777, fixedFiles(folder)]).toEqual([0o750, ["A.cs", "B.cs", "C.cs"]]);
});

test("a read-only file is left, with the edits that depend on it", () => {
  const edits =
    '[{ path: pathOf(node), start: node.start, end: node.end, text: "B.f1" }, { path: pathOf(node).replace("D.cs", "B.cs"), start: 0, end: 0, text: "public " }]';
  const folder = project({
    ...THREE,
    "D.cs": classWith("D", "old"),
    "pair.ts": script("pair", "old", `report({ fix: { safety: "safe", edits: ${edits} } });`),
  });
  fs.chmodSync(folder.at("B.cs"), 0o444);
  const { status, stderr } = folder.cli("--write", "-t", "pair.ts,prefer-nameof");
  expect(stderr).toContain(
    "not written: B.cs: is read-only\nnot written: D.cs: depends on B.cs, which is read-only\nwritten: A.cs\nwritten: C.cs\n",
  );
  expect([status, fixedFiles(folder), folder.read("D.cs")]).toEqual([2, ["A.cs", "C.cs"], classWith("D", "old")]);
});

test("a file that changed since it was read is left", () => {
  const folder = project({
    ...THREE,
    "editor.ts": script("editor", "B", 'fs.writeFileSync(pathOf(node), "// saved meanwhile");'),
  });
  const { status, stderr } = folder.cli("--write", "-t", "editor.ts,prefer-nameof");
  expect(stderr).toContain("B.cs: changed since it was read");
  expect([status, fixedFiles(folder), folder.read("B.cs")]).toEqual([2, ["A.cs", "C.cs"], "// saved meanwhile"]);
});

linuxTest("where the disk takes no more, every file is whole, and a second run finishes the job", () => {
  const large = THREE["B.cs"] + "// filler\n".repeat(1000);
  const folder = project({ ...THREE, "B.cs": large });
  const { status, stderr } = folder.shell("ulimit -f 4; enumshift --write");
  expect(stderr).toMatch(
    /not written: B\.cs: could not be written[^]*wrote 2 of 3 files[^]*To finish the job: enumshift --write\n$/,
  );
  expect([status, folder.read("B.cs"), strays(folder)]).toEqual([2, large, []]);
  expect([folder.cli("--write").status, fixedFiles(folder)]).toEqual([0, ["A.cs", "B.cs", "C.cs"]]);
});

linuxTest("Ctrl-C while writing stops between files and says which were written", () => {
  // Sends the signal just after the first file is replaced, and gives it time to arrive.
  const interrupter = `const fs = require("fs"), { renameSync } = fs;
    fs.renameSync = (...args) => { renameSync(...args); process.kill(process.pid, "SIGINT"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100); };`;
  const folder = project({ ...THREE, "interrupt.cjs": interrupter });
  const { status, stderr } = folder.cliWith({ env: { NODE_OPTIONS: "--require ./interrupt.cjs" } }, "--write");
  expect(stderr).toMatch(/not written: C\.cs: .*interrupted\nwritten: A\.cs\n/);
  expect([status, folder.read("C.cs"), strays(folder)]).toEqual([130, THREE["C.cs"], []]);
  expect([folder.cli("--write").status, fixedFiles(folder)]).toEqual([0, ["A.cs", "B.cs", "C.cs"]]);
});

linuxTest("Ctrl-C while planning writes nothing", () => {
  const folder = project({ ...THREE, "stop.ts": script("stop", "C", 'process.kill(process.pid, "SIGINT");') });
  expect([folder.cli("--write", "-t", "stop.ts,prefer-nameof").status, fixedFiles(folder)]).toEqual([null, []]);
});
