// Small programs that put what the transforms rewrite into places where a careless fix breaks the build or warns.
import { sdkProject } from "../workspace/support.js";
import type { Dice } from "./dice.js";

/** Each is also the name of something that no file declares, or that another file imports. */
const TRAPS = ["Program", "EqualityContract", "PrintMembers", "Deconstruct", "Item", "Encoding"];

const SUPPORT = `using System;
using System.Collections.Generic;
using System.Linq.Expressions;
using System.Text;

class Box<T> { public enum State { Open, Ajar, Shut } }

/// <summary>A source of queries that are compiled to trees.</summary>
class Rows<T> : List<T>
{
    public string Where(Expression<Func<T, bool>> test) => test.ToString();
}

static class Support
{
    public static void Show<T>(T value) => Console.Write($"{typeof(T).Name}:{value} ");
    public static void Pick(byte value) => Show("byte");
    public static void Pick(DayOfWeek value) => Show("enum");
    public static void Pick(object value) => Show("object");
    public static int Size() => Encoding.UTF8.GetByteCount("a");

    extension(ref Kind kind)
    {
        public int Skip { get => 0; set => kind += value; }
        public Kind Next => ++kind;
    }
}
`;

function usesOf(dice: Dice, names: string[]): string[] {
  const { pick } = dice;
  const name = () => pick(names);
  const member = () => `Kind.${name()}`;
  /** Names of members that the program itself must not write. */
  const restricted = () => pick(["Retired", "Trial"]);
  const value = (text = name()) => pick([`Enum.Parse<Kind>("${text}")`, `(Kind)Enum.Parse(typeof(Kind), "${text}")`]);
  const number = (text = name()) => `(int)${value(text)}`;
  const text = () => pick([`${member()}.ToString()`, `Enum.GetName(${member()})`, `$"{${member()}}"`]);
  const test = () =>
    pick([`${text()} == "${name()}"`, `${value()} != ${member()}`, `${text()} == ${text()}`, `${number()} > 1`]);
  const treeTest = () => pick([`k.ToString() == "${name()}"`, `k == Kind.${names[0]} || k == Kind.${names[1]}`]);
  const [first, last] = [names[0], names.at(-1)];
  const shared = pick(["Red", "Green"]);
  const local = pick(["item", "encoding", "program", "deconstruct"]);
  const tree = "Expression<Func<Kind, bool>>";

  return [
    `if (${test()}) Show(1); else Show(2);`,
    `if (${test()}) return; Show(2);`,
    `while (${test()}) { Show(1); break; }`,
    `switch (${value()}) { case Kind.${first}: Show(1); break; default: Show(2); break; }`,
    `switch (${text()}) { case "${name()}": Show(1); break; default: Show(2); break; }`,
    `switch (v) { case ${member()} when ${test()}: Show(1); break; default: Show(2); break; }`,
    `Show(${value()} is ${member()}); Show(${text()} is "${name()}");`,
    `Show(${test()} ? 1 : 2); Show(${test()} && v == ${member()});`,
    `var unread = ${pick([value, number, text])()};`,
    `string? unread; unread = ${text()};`,
    `const string Wanted = "${name()}"; Show(v.ToString() == Wanted); Show(Wanted != v.ToString());`,
    `const Kind First = Kind.${first}, Last = Kind.${last}; for (var k = First; k <= Last; k++) Show(k);`,
    `Pick(${number()}); Show(Math.Max((byte)v, ${number()})); Show((uint)v - ${number()});`,
    `Show((sbyte)(${number(last)} * 100)); Show(int.MaxValue + ${number(last)});`,
    `if (v > Kind.${last} + 9) Show(1 / ${number(first)}); Show((byte)v == ${number(last)} * 300);`,
    `var ${shared} = 5; var pair = (${value(shared)}, ${shared}); Show(pair.${shared});`,
    `Show(v.ToString() == "${restricted()}"); Show(${value(restricted())});`,
    `switch (v.ToString()) { case "${restricted()}": Show(1); break; case "${name()}": Show(2); break; }`,
    `${tree}? given = null; Show(given ?? (k => ${treeTest()}));`,
    `${tree} given = k => true; Show((object)(v < 0 ? given : k => ${treeTest()})); Show(new[] { given, k => ${treeTest()} }[1]);`,
    `Show(from k in new Rows<Kind>() where ${treeTest()} select k);`,
    `for (var s = Box<int>.State.Open; s <= Box<int>.State.Shut; s++) Show(s);`,
    `for (var d = Day.Mon; d <= Day.Wed; d++) Show(d); for (var k = Kind.${first}; k <= Kind.${last}; k++) { ${pick(["k.Skip = 1;", "Show(k.Next);"])} Show(k); }`,
    `Show(${names.map((each) => `v == Kind.${each} ? ${member()} : `).join("")}v);`,
    `var ${local} = v == 0 ? "key" : "coin"; Show(${local} == "key");`,
    `Show(Is("in") && Is("out")); Show(v.ToString() == "${name()}"); Show(${text()});`,
  ];
}

export function generateContexts(dice: Dice): Record<string, string> {
  const names = dice.shuffled([...dice.shuffled(TRAPS).slice(0, 3), "Red", "Green"]);
  const uses = usesOf(dice, names);
  const calls = uses.map((_, index) => `Run(nameof(Use${index}), Use${index});`);
  const holder = dice.pick(["record Uses(int N)", "class Uses"]);
  const usings = "using System;\nusing System.Linq.Expressions;\nusing static Support;\n";
  return {
    "App.csproj": sdkProject("<TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable>"),
    "Support.cs": SUPPORT,
    "Kind.cs": `using System;
enum Kind { ${names.join(", ")}, [Obsolete] Retired, [System.Diagnostics.CodeAnalysis.Experimental("X1")] Trial }
enum Day { Mon, Tue, Wed }
`,
    "Program.cs": `var encoding = args.Length > 0 ? "ascii" : "utf8";\nif (encoding == "utf8") Uses.RunAll();\n`,
    "Uses.cs": `${usings}
/// <summary>Calls <see cref="Is(string)"/>.</summary>
${holder}
{
    static readonly Kind unread = Enum.Parse<Kind>("Red");
    public int this[int index] => index;
    static bool Is(string direction) => direction == "in";

    static void Run(string name, Action<Kind> use)
    {
        Console.Write(name + " ");
        for (var number = 0; number < 8; number++) use((Kind)number);
        Console.WriteLine();
    }

${uses.map((body, index) => `    static void Use${index}(Kind v) { ${body} }\n`).join("")}
    public static void RunAll() { ${calls.join(" ")} }
}
`,
  };
}
