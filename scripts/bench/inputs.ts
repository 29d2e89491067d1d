// Generated C# files that grow in one direction each. The benchmark times them, and tests check what is found in them.

const COLOR = "public enum Color { Red, Green, Blue }";

function repeat(count: number, item: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => item(index)).join(separator);
}

function fileWith(members: string): string {
  const usings = "using System;\nusing System.Collections.Generic;\nusing System.Linq;";
  return `${usings}\n\n${COLOR}\n\npublic class Painter\n{\n${members}\n}\n`;
}

function fileWithMethod(body: string): string {
  return fileWith(`    public object Paint(Color color, int number, List<Color> colors)\n    {\n${body}\n    }`);
}

/** One class whose every method holds findings. */
export function manyMethods(count: number): string {
  const method = (index: number): string => `    public string Describe${index}(Color color)
    {
        if (color.ToString() == "Red" || color == Color.Green) return Color.Blue.ToString();
        for (var each = Color.Red; each <= Color.Blue; each++) Console.WriteLine(each);
        return "${index}";
    }`;
  return fileWith(repeat(count, method));
}

/** One enum, mostly numbered implicitly, with some aliases, and a use of each member. */
export function largeEnum(count: number): string {
  const member = (index: number): string => `    Code${index}${index % 50 === 49 ? ` = Code${index - 1}` : ""},`;
  const use = (index: number): string => `            case ${index}: return Color.Code${index}.ToString();`;
  return `public enum Color\n{\n    Red,\n${repeat(count, member)}\n}\n
public static class Colors
{
    public static string NameOf(int index)
    {
        switch (index)
        {\n${repeat(count, use)}
            default: return "";
        }
    }
}\n`;
}

/** An enum whose every member is the one before it plus one, and a use of the last. */
export function chainedEnum(count: number): string {
  const member = (index: number): string => `    Code${index + 1} = Code${index} + 1,`;
  return `public enum Color\n{\n    Red,\n    Code0 = Red + 1,\n${repeat(count, member)}\n}\n
public static class Colors
{
    public static string Last() => Color.Code${count}.ToString();
}\n`;
}

/** Each lambda is passed to three overloads that give its parameter another type, and the innermost uses them all. */
export function nestedLambdas(depth: number): string {
  const calls = repeat(depth, (index) => `Pick(x${index} => `, "");
  const sum = repeat(depth, (index) => `x${index}`, " + ");
  const overload = (type: string): string => `    static ${type} Pick(Func<${type}, ${type}> map) => map(default);`;
  return fileWith(`${["int", "long", "Color"].map(overload).join("\n")}
    public string Deep() => ${calls}${sum} + (int)Color.Red${")".repeat(depth)}.ToString();
    public string Plain() => Color.Blue.ToString();`);
}

export function findingsOnOneLine(count: number): string {
  return fileWithMethod(`        return new[] { ${repeat(count, () => "Color.Red.ToString()", ", ")} };`);
}

export function manySymbols(count: number): string {
  const branch = (index: number): string =>
    `#if SYMBOL_${index}\n        Console.WriteLine(Color.Red.ToString());\n#endif`;
  return fileWithMethod(`${repeat(count, branch)}\n        return color;`);
}

export function nestedDirectives(depth: number): string {
  const opening = repeat(depth, (index) => `#if SYMBOL_${index}`);
  const closing = repeat(depth, () => "#endif");
  return fileWithMethod(
    `${opening}\n        Console.WriteLine(Color.Red.ToString());\n${closing}\n        return color;`,
  );
}

export function linqChain(count: number): string {
  const call = (index: number): string =>
    index % 2 === 0 ? '            .Where(each => each.ToString() != "Red")' : "            .Select(each => each)";
  return fileWithMethod(`        return colors\n${repeat(count, call)}\n            .Contains(Color.Red);`);
}

export function orChain(count: number): string {
  const test = (index: number): string => (index % 2 === 0 ? 'color.ToString() == "Red"' : "color == Color.Green");
  return fileWithMethod(`        return ${repeat(count, test, "\n            || ")};`);
}

export function largeSwitch(count: number): string {
  const section = (index: number): string => `            case ${index}: return Color.Red.ToString();`;
  return fileWithMethod(
    `        switch (number)\n        {\n${repeat(count, section)}\n        }\n        return color;`,
  );
}

export function elseIfChain(count: number): string {
  const branch = (index: number): string =>
    `if (color == Color.Red && number == ${index}) return Color.Red.ToString();`;
  return fileWithMethod(`        ${repeat(count, branch, "\n        else ")}\n        return color;`);
}

export function concatenation(count: number): string {
  return fileWithMethod(
    `        return ${repeat(count, () => 'Color.Red.ToString() + ", " + color', "\n            + ")};`,
  );
}

export function manyStatements(count: number): string {
  const statements = (index: number): string => `        var name${index} = Color.Red.ToString();
        if (color.ToString() == "Green") Console.WriteLine(name${index});`;
  return fileWithMethod(`${repeat(count, statements)}\n        return color;`);
}
