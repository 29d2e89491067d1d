// Programs in which a few values travel through random slots on their way to one property, and from there to the console.
import type { Dice } from "../properties/dice.js";

const KINDS = [
  {
    type: "string",
    values: ['"next-day"', '"Post"', '"by hand"'],
    other: '"other"',
    uses: (x) => [`${x}.Length`, `${x}.ToUpperInvariant()`, `string.IsNullOrEmpty(${x})`, `${x}.Equals("Post")`],
  },
  {
    type: "int",
    values: ["0", "-3", "40"],
    other: "7",
    members: ["Zero=0", "Below=-3", "Above=40"],
    uses: (x) => [`${x} * 2 - 1`, `-${x}`, `${x} >= 40`, `Math.Abs(${x})`, `(long)${x}`],
  },
  {
    type: "bool",
    values: ["false", "true"],
    other: "args.Length > 0",
    members: ["No", "Yes"],
    uses: (x) => [`!${x}`, `${x} ? 1 : 2`, `${x} && args.Length == 0`, `${x} ^ true`],
  },
];

export function programFor({ pick, oneOf, oneIn, below }: Dice, seed: number) {
  const { type, values, other, members, uses } = KINDS[seed % KINDS.length];
  const declarations = [];
  const variables = ["item.Value"];
  let count = 0;
  const fresh = (prefix) => `${prefix}${count++}`;
  const condition = () => pick(["args.Length == 0", "args.Length > 0"]);
  const declared = (prefix, text) => {
    const name = fresh(prefix);
    declarations.push(text(name));
    return name;
  };

  function value(depth = 2) {
    const inner = () => value(depth - 1);
    if (depth === 0) return oneIn(2) ? pick(values) : pick(variables);
    return oneOf(
      () => value(0),
      () => `(${condition()} ? ${inner()} : ${inner()})`,
      () => `(args.Length switch { 0 => ${inner()}, _ => ${inner()} })`,
      () => `${declared("Pass", (name) => `static ${type} ${name}(${type} value) => value;`)}(${inner()})`,
      () => `(await Task.FromResult(${inner()}))`,
      () => `new[] { ${inner()}, ${inner()} }[${below(2)}]`,
      () => `new List<${type}> { ${inner()} }.${pick(["First()", "Distinct().Last()", "Select(v => v).Single()"])}`,
      () => `new Dictionary<int, ${type}> { [1] = ${inner()} }[1]`,
      () => `(First: ${inner()}, Second: 1.5).First`,
      () => `new ${declared("Wrap", (name) => `record ${name}(${type} Value);`)}(${inner()}).Value`,
      type === "string" && (() => `(new List<string> { ${inner()} }.FirstOrDefault() ?? ${inner()})`),
    );
  }

  function use() {
    const x = oneIn(2) ? pick(variables) : `(${value(1)})`;
    return oneOf(
      () => x,
      () => pick(uses(x)),
      () => `$"<{${x}}>"`,
      () => `"<" + ${x}`,
      () => `${x} ${pick(["==", "!="])} ${oneIn(4) ? `(${other})` : value(1)}`,
      () => `${pick(variables)} is ${pick(values)}`,
      () => `${pick(variables)} switch { ${pick(values)} => "hit", _ => "miss" }`,
      () => `new { Shown = ${x} }`,
      () => `(${x}, 1)`,
      () => `string.Join("|", new List<${type}> { ${x}, ${value(1)} }.OrderBy(v => v))`,
      () => "System.Text.Json.JsonSerializer.Serialize(item)",
    );
  }

  function statement() {
    const name = fresh("local");
    return oneOf(
      () => `Console.WriteLine(${use()});`,
      () => `Console.WriteLine(${use()});`,
      () => `${pick(variables)} = ${value()};`,
      () => `${pick([type, "var"])} ${name} = ${value()}; Console.WriteLine(${variables[variables.push(name) - 1]});`,
      () => `${type} ${name} = ${value()}; if (${condition()}) ${name} = ${other}; Console.WriteLine(${name});`,
      () => `foreach (var ${name} in new[] { ${value(1)}, item.Value }) Console.WriteLine(${name});`,
    );
  }

  const statements = [
    "var item = new Item();",
    ...values.map((each) => `item.Value = ${each};`),
    ...Array.from({ length: 24 }, statement),
    ...declarations.filter((each) => each.startsWith("static")),
    ...declarations.filter((each) => each.startsWith("record")),
    `class Item { public ${type} Value { get; set; } = ${values[0]}; }`,
  ];
  return { source: statements.join("\n"), options: { target: "Item.Value", to: "Kind", members } };
}
