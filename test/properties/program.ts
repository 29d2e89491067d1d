import { sdkProject } from "../workspace/support.js";
import type { Dice } from "./dice.js";
import { type GeneratedEnum, generateEnum, isSigned, SHAPES, UNDERLYING_TYPES } from "./enums.js";
import { generateUses } from "./uses.js";

const USINGS = [
  "System",
  "System.Collections.Generic",
  "System.Globalization",
  "System.Linq",
  "System.Linq.Expressions",
  "System.Text",
]
  .map((name) => `using ${name};\n`)
  .join("");

const SUPPORT = `${USINGS}
public class Box<T>
{
    public T Field;
    public T Property { get; set; }
    public T Traced { get { Console.Write("get "); return Field; } }
    public T[] Items;
    public Box<T> Next;
}

public class Checks
{
    static int ticks;

    protected static void Show(object value) { Console.Write("{0}:{1} ", value == null ? "null" : value.GetType().Name, value); }
    protected static T Trace<T>(T value) { Show(value); return value; }
    protected static T Call<T>(Func<T> function) { return function(); }
    protected static T Tree<T>(Expression<Func<T>> tree) { return tree.Compile(true)(); }
    protected static string Describe(FormattableString text) { return text.Format + string.Concat(text.GetArguments().Select(Kind)); }
    protected static string Kind(object value) { return value.GetType().Name + value; }
    protected static string Kind(Enum value) { return "enum" + value; }
    protected static void Tick() { if (++ticks > 40) throw new TimeoutException(); }
    protected static bool Tock() { Tick(); return false; }

    /// <summary>Prints one line for each use: what it does with every member, and with numbers that may have no name.</summary>
    protected static void Run<T>(params Action<T, T, T?, Box<T>>[] uses) where T : struct
    {
        var values = Enum.GetValues(typeof(T)).Cast<T>().Concat(new[] { 0, 3, 7, 100, -1 }.Select(number => (T)Enum.ToObject(typeof(T), number))).ToArray();
        foreach (var use in uses)
        {
            Console.Write(use.Method.Name + " ");
            for (int i = 0; i < values.Length; i++)
            {
                var box = new Box<T> { Field = values[i], Property = values[i], Items = new[] { values[i] } };
                box.Next = i % 3 == 1 ? null : box;
                ticks = 0;
                try { use(values[i], values[i * 2 % values.Length], i % 3 == 2 ? (T?)null : values[i], box); }
                catch (Exception error) { Console.Write(error.GetType().Name); }
                Console.Write("| ");
            }
            Console.WriteLine();
        }
    }
}
`;

const indented = (text: string) => text.replace(/^(?=.)/gm, "    ");

const withComments = (dice: Dice, code: string) =>
  code.replace(/ == |\.ToString|typeof| \|\| |; /g, (token) => (dice.oneIn(12) ? ` /* kept */ ${token}` : token));

/** The enum stands beside its uses, inside their class, or in a file and namespace of its own. */
function filesFor(dice: Dice, type: GeneratedEnum, isModern: boolean) {
  const { name } = type;
  const home = dice.pick(["beside", "nested", "apart"]);
  const fullName = { beside: `App.${name}`, nested: `App.${name}Uses.${name}`, apart: `Model.${name}` }[home];
  const isImported = type.shape === "offset" || dice.oneIn(6);
  const spellings = [name, name, name, name, fullName, dice.pick([`global::${fullName}`, "Alias"])];
  const uses = generateUses({ dice, type, spellings, isImported, isModern });
  // For shadowed-member: a constant that reads like one imported member, and is another.
  const shadowed = type.members.find((member) => !/^(Show|Console|String)$/.test(member.name));
  const other = type.distinct.find((member) => member.value !== shadowed.value);
  if (isImported) uses.push(`const ${name} ${shadowed.name} = ${name}.${other.name}; Show(v == ${shadowed.name});`);

  const members = [
    ...(home === "nested" ? [type.declaration] : []),
    `const ${name} Fixed = ${name}.${dice.pick(type.members).name};`,
    'static string phase = "early";',
    `static bool Advance(string next) { var was = phase; phase = next; ${dice.oneIn(3) ? "Show(was); " : ""}return was == "late"; }`,
    ...uses.map(
      (body, index) =>
        `static void ${name}Use${index}(${name} v, ${name} w, ${name}? maybe, Box<${name}> box) { ${withComments(dice, body)} }`,
    ),
    `public static void RunAll() { Run<${name}>(${uses.map((_, index) => `${name}Use${index}`).join(", ")}); }`,
  ];
  const types = `${home === "beside" ? `${type.declaration}\n\n` : ""}public class ${name}Uses : Checks\n{\n${indented(members.join("\n"))}\n}`;
  const usings = `${USINGS}${home === "apart" ? "using Model;\n" : ""}${isImported ? `using static ${fullName};\n` : ""}using Alias = ${fullName};\n`;
  return {
    [`${name}Uses.cs`]: `${usings}\n${isModern && dice.oneIn(2) ? `namespace App;\n\n${types}` : `namespace App\n{\n${indented(types)}\n}`}\n`,
    ...(home === "apart" && {
      [`${name}.cs`]: `using System;\n\nnamespace Model\n{\n${indented(type.declaration)}\n}\n`,
    }),
  };
}

/** A program with an enum of every shape and of every underlying type. With no project file, enumshift takes it for C# 6. */
export function generateProgram(dice: Dice, languageVersion: 6 | 14): Record<string, string> {
  const underlyingTypes = dice.shuffled(Object.keys(UNDERLYING_TYPES));
  const enums = [
    ...SHAPES.filter((shape) => shape !== "negative").map((shape, index) =>
      generateEnum(dice, `E${index}`, shape, underlyingTypes[index]),
    ),
    generateEnum(dice, "Signed", "negative", underlyingTypes.find(isSigned)),
  ];
  return Object.assign(
    {
      "Checks.cs": SUPPORT,
      "Program.cs": `class Program { static void Main() { ${enums.map(({ name }) => `App.${name}Uses.RunAll(); `).join("")}} }\n`,
    },
    languageVersion === 14 && {
      "App.csproj": sdkProject(
        "<TargetFramework>net8.0</TargetFramework><LangVersion>14</LangVersion><Nullable>enable</Nullable>",
      ),
    },
    ...enums.map((type) => filesFor(dice, type, languageVersion === 14)),
  );
}
