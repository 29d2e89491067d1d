import type { Dice } from "./dice.js";
import type { GeneratedEnum } from "./enums.js";

export interface Setting {
  dice: Dice;
  type: GeneratedEnum;
  /** The ways in which the file can name the enum. */
  spellings: string[];
  /** Whether the file has `using static` for it. */
  isImported: boolean;
  isModern: boolean;
}

/** Expressions over the parameters `v`, `w`, `maybe` and `box`. `Trace` prints, so a lost, doubled or reordered evaluation shows. */
export function expressionsFor({ dice, type, spellings, isImported, isModern }: Setting) {
  const { pick, oneIn, oneOf } = dice;
  const E = () => pick(spellings);
  const member = ({ name } = pick(type.members)) =>
    isImported && !/^(Show|Console|String)$/.test(name) && oneIn(2) ? name : `${E()}.${name}`;
  const bareName = () => pick(type.members).name.replace("@", "");
  const variable = () =>
    pick([
      "v",
      "v",
      "v",
      "w",
      "(v)",
      "box.Field",
      "box.Property",
      "box.Traced",
      "box.Items[0]",
      "Trace(v)",
      "(v == w ? v : Trace(w))",
      "(maybe ?? w)",
    ]);
  const constant = () =>
    oneIn(5)
      ? pick([`(${member()})`, `(${member()} | ${member()})`, `((${E()})${dice.below(9)})`, `default(${E()})`, "Fixed"])
      : member();
  const value = () => (oneIn(2) ? variable() : constant());
  const hole = (expression: string) => (expression.includes("::") ? `(${expression})` : expression);

  /** Mostly a member's name, and otherwise a near miss. */
  const literal = () => {
    const [name, other] = [bareName(), bareName()];
    const misses = [
      name.toLowerCase(),
      name.toUpperCase(),
      `${name}, ${other}`,
      `${name},${other}`,
      ` ${name} `,
      `${name}x`,
      name.slice(0, 3),
      "",
      "Extra",
      "3",
      "07",
      "-1",
      "300",
    ];
    return `"${oneIn(3) ? pick(misses) : name}"`;
  };
  const constantText = () => (oneIn(5) ? pick([`nameof(${member()})`, `${member()}.ToString()`]) : literal());

  const nameOf = (subject: string) =>
    oneOf(
      () => `${subject}.ToString()`,
      () => `${subject}.ToString()`,
      () => `${subject}.ToString("${pick(["G", "g", "F", "D", "X", ""])}")`,
      () => `Enum.GetName(typeof(${E()}), ${oneIn(4) ? `(${type.underlying})` : ""}${subject})`,
      () => `$"{${hole(subject)}${pick(["", "", ",12", ",-9:G", ":D"])}}"`,
      () => `(${subject} + "")`,
      () => `Convert.ToString(${subject})`,
      isModern && (() => `Enum.GetName(${subject})`),
    );
  const name = () =>
    oneIn(8)
      ? pick([
          "maybe.ToString()",
          "maybe?.ToString()",
          "box.Next?.Field.ToString()",
          '$"{maybe}"',
          "((object)v).ToString()",
        ])
      : nameOf(variable());
  const text = () =>
    oneOf(
      () => nameOf(constant()),
      name,
      () => `"<" + ${value()} + ${value()} + 1`,
      () => `${value()} + ":" + maybe`,
      () =>
        `${pick([`${constant()} + 0`, "1 + 2", "'c'", "(string)null", `(${variable()} - ${member()})`])} + ${pick(['""', nameOf(constant())])} + ${value()}`,
      () => `$@"{${hole(member())}}\\""{${hole(value())}:G}"`,
      () => `${nameOf(constant())}${pick([".ToLower()", "?.Trim()", ' ?? "none"', "[0].ToString()"])}`,
      () => `string.Format(CultureInfo.InvariantCulture, "{1} {0:G} {0${pick(["", ":D"])}}", ${value()}, ${value()})`,
      () => `$"{${hole(value())}} and {${hole(value())},3}{{}}"`,
      () => `string.Format("{0}|{1${pick(["", ":D", ":G", ",8", ":X"])}}", ${value()}, ${value()})`,
      () => `string.${pick(["Concat(", 'Join("/", '])}${value()}, ${value()})`,
      () => `new StringBuilder().Append(${value()}).AppendFormat("{0}", ${value()}).ToString()`,
      () => `Describe($"{${hole(value())}}") + Kind(${value()}) + Kind(${nameOf(constant())})`,
    );

  const comparison = () =>
    `StringComparison.${pick(["Ordinal", "OrdinalIgnoreCase", "InvariantCultureIgnoreCase", "CurrentCulture"])}`;
  const equality = () => pick(["==", "!="]);
  const comparedName = () =>
    oneOf(
      () => `${name()} ${equality()} ${constantText()}`,
      () => `${constantText()} ${equality()} ${name()}`,
      () => `${name()} ${equality()} ${oneIn(4) ? "null" : name()}`,
      () => `(${name()}).Equals(${constantText()}${oneIn(2) ? `, ${comparison()}` : ""})`,
      () => `${constantText()}.Equals(${name()})`,
      () => `string.Equals(${name()}, ${oneIn(4) ? name() : constantText()}${oneIn(2) ? `, ${comparison()}` : ""})`,
      () => `${name()}.ToLower${pick(["", "Invariant"])}() ${equality()} ${literal().toLowerCase()}`,
      () => `${name()}.ToUpperInvariant() ${equality()} ${literal().toUpperCase()}`,
      () => `${nameOf(variable())}.${pick(["Contains", "StartsWith"])}(${literal()})`,
      () => `(object)${nameOf(constant())} == (object)${literal()}`,
      () => `${pick(["Equals", "object.Equals", "string.Equals"])}(${name()}, ${constantText()})`,
      () => `string.Compare(${name()}, ${literal()}, ${comparison()}) ${equality()} 0`,
      () => `box.Items.Any(item => ${nameOf("item")} ${equality()} ${constantText()})`,
      () => `(from item in box.Items where item.ToString() == ${literal()} || item == ${member()} select item).Any()`,
      () => `new[] { ${literal()}, ${literal()} }.Contains(${name()})`,
      isModern && (() => `${name()} is ${pick(["", "not "])}${literal()}`),
      isModern && (() => `${name()} is "${bareName()}" or "3x"`),
    );
  const comparedValue = () => {
    const subject = oneIn(6) ? "maybe" : variable();
    const [operator, joint] = oneIn(8)
      ? ["==", "&&"]
      : pick([
          ["==", "||"],
          ["!=", "&&"],
        ]);
    const tests = dice
      .shuffled(type.members)
      .slice(0, 2 + dice.below(2))
      .map((each) => (oneIn(6) ? `${member(each)} ${operator} ${subject}` : `${subject} ${operator} ${member(each)}`));
    return tests.join(` ${joint} `);
  };
  const flagTest = () =>
    pick([
      `${variable()}.HasFlag(${member()})`,
      `(${variable()} & ${member()}) ${equality()} 0`,
      `(${variable()} | ${member()}) == w`,
    ]);
  const condition = (test: () => string) =>
    pick([
      test,
      test,
      () => `!(${test()})`,
      () => `Trace(v == w) ${pick(["&&", "||", "|"])} ${test()}`,
      () => `${test()} ${pick(["&&", "||", "^", "&", "=="])} Trace(v != w)`,
    ])();

  const parsed = () => {
    const args = `${constantText()}${pick(["", "", ", true", ", ignoreCase: false"])}`;
    return oneOf(
      () => `(${E()})Enum.Parse(typeof(${E()}), ${args})`,
      isModern && (() => `Enum.Parse<${E()}>(${args})`),
    );
  };

  return {
    E,
    member,
    variable,
    constant,
    value,
    literal,
    bareName,
    name,
    nameOf,
    text,
    comparedName,
    comparedValue,
    flagTest,
    condition,
    parsed,
  };
}
