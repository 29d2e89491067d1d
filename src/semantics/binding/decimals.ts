// A `decimal` constant is kept as a number, and so is known only while it has at most 15 significant digits.

const PRECISION = 15;
const SCALE = 28;
const ONE = 10n ** BigInt(SCALE);

/** The number, if its shortest spelling is certain to be the exact `decimal`. */
export function asDecimal(value: number): number | undefined {
  return Number.isFinite(value) && Number(value.toPrecision(PRECISION)) === value ? value : undefined;
}

/** The value of digits such as `1.50` or `15e-1`. */
export function parseDecimal(text: string): number | undefined {
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  return digits.length <= PRECISION ? Number(text) : undefined;
}

/** The value in units of the smallest `decimal`. */
function scaled(value: number): bigint {
  const [mantissa = "0", exponent = "0"] = value.toExponential(PRECISION - 1).split("e");
  const shift = Number(exponent) - (PRECISION - 1) + SCALE;
  const digits = BigInt(mantissa.replace(".", ""));
  return shift >= 0 ? digits * 10n ** BigInt(shift) : digits / 10n ** BigInt(-shift);
}

export function foldDecimals(operator: string, left: number, right: number): number | undefined {
  const result = foldScaled(operator, scaled(left), scaled(right));
  return result === undefined ? undefined : parseDecimal(`${result}e-${SCALE}`);
}

function foldScaled(operator: string, left: bigint, right: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return exactQuotient(left * right, ONE);
    case "/":
      return exactQuotient(left * ONE, right);
    case "%":
      return right === 0n ? undefined : left % right;
    default:
      return undefined;
  }
}

function exactQuotient(dividend: bigint, divisor: bigint): bigint | undefined {
  return divisor !== 0n && dividend % divisor === 0n ? dividend / divisor : undefined;
}
