/** The name of the member of an enum that stands for a text. It is no valid name if the text has no letter or digit. */
export function memberNameFor(enumName: string, text: string): string {
  if (text === "") return "Empty";
  const name = pascalCase(text);
  return /^\p{Nd}/u.test(name) ? enumName + name : name;
}

/** `next-day` and `NEXT_DAY` give `NextDay`, and `readOnly` gives `ReadOnly`. */
function pascalCase(text: string): string {
  const words = text.split(/[^\p{L}\p{Nd}]+/u);
  return words.map(capitalized).join("");
}

function capitalized(word: string): string {
  const plain = word === word.toUpperCase() ? word.toLowerCase() : word;
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}
