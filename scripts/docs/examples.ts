import assert from "node:assert/strict";
import { run, type Safety, type Transform } from "../../src/index.js";

/** What the transforms' examples take for granted. */
const SCENE = `using System;

enum Suit { Club, Diamond, Heart, Spade }
enum Phase { Draft, Live }
enum Signal { Stop, Go }
class Page { public Phase Phase { get; set; } }

class Scene
{
    protected DateTime date;
    protected DayOfWeek day;
    protected Type type;
    protected Page page;
    protected Signal signal;
    protected Access rights;
    protected Tier tier;

    protected void Deal(Suit suit) { }
    protected void Publish(Page page) { }
    protected void Save(string text) { }
    protected void Brake() { }
    protected void Deny() { }
}
`;

/** Enums that some examples declare themselves. */
const STAND_INS = { Access: "[Flags] enum Access { None = 0, Read = 1, Write = 2 }", Tier: "enum Tier { Basic, Pro }" };

/** Makes whole files of an example's usings, enums, and statements or private members. */
function filesOf(example: string): Record<string, string> {
  const lines = example.split("\n").filter((line) => !line.startsWith("// At the ref:"));
  const usings = lines.filter((line) => line.startsWith("using "));
  const enums = lines.filter((line) => /^(\[Flags] )?enum /.test(line));
  const rest = lines
    .filter((line) => !usings.includes(line) && !enums.includes(line))
    .join("\n")
    .trim();
  const standIns = Object.entries(STAND_INS).flatMap(([name, declaration]) =>
    example.includes(`enum ${name} `) ? [] : [declaration],
  );
  const members = rest.startsWith("private ") ? rest : `void Run()\n{\n${rest}\n}`;
  return {
    // Named as a generated file, so that no transform touches it.
    "Scene.g.cs": [SCENE, ...standIns].join("\n"),
    "Enums.cs": ["using System;", ...enums, ""].join("\n"),
    "Example.cs": [
      ...usings,
      ...(/^using |System\./m.test(example) ? [] : ["using System;"]),
      "class Example : Scene",
      "{",
      members,
      "}",
      "",
    ].join("\n"),
  };
}

const withoutLayout = (text: string): string => text.replace(/^\s+/gm, "");

/**
 * Runs a transform on its example, and gives the level of the fix: null for a correction by hand. Throws if the example
 * shows anything else.
 */
export async function checkExample(transform: Transform): Promise<Safety | null> {
  const { id, example } = transform;
  assert.ok(example, `${id} has no example.`);
  const earlierEnum = /^\/\/ At the ref: (.*)/.exec(example.before)?.[1];
  const against = earlierEnum === undefined ? undefined : { "Enums.cs": earlierEnum };
  // These examples call generic methods of `Enum`, which older frameworks lack.
  const frameworks = id === "generic-overload" || id === "unchecked-parse" ? ["net8.0"] : undefined;
  const runOn = (sources: Record<string, string>) =>
    run({ sources, transforms: [transform], against, unsafe: true, frameworks, languageVersion: 14 });
  const [before, after] = [filesOf(example.before), filesOf(example.after)];
  const { findings, changes } = await runOn(before);
  assert.ok(
    findings.length > 0,
    `${id} finds nothing in its example. Does SCENE in scripts/docs/examples.ts declare all that it uses?`,
  );
  if (findings.every(({ fix }) => fix === null)) {
    assert.deepEqual((await runOn(after)).findings, [], `${id} still has a finding in its corrected example.`);
    return null;
  }
  const actual = { ...before, ...Object.fromEntries(changes.map(({ file, after: text }) => [file, text])) };
  for (const [file, expected] of Object.entries(after)) {
    // An example may leave out a class that is generated below its enum.
    const shown = actual[file]!.replace(/^\/\/\/? [^]*/m, "");
    assert.equal(
      withoutLayout(shown),
      withoutLayout(expected),
      `${id} does not rewrite its example as example.after shows.`,
    );
  }
  return findings.some(({ fix }) => fix === "unsafe") ? "unsafe" : "safe";
}
