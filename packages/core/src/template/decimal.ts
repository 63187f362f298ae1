// Arithmetic as on paper: 0.1 + 0.2 is 0.3, and 19.99 × 100 is 1999, where binary fractions miss both.

/** Moves the decimal point, without the error of multiplying. */
function shift(number: number, by: number): number {
  const [digits, exponent] = number.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + by}`);
}

function placesOf(number: number): number {
  if (!Number.isFinite(number) || Number.isInteger(number)) return 0;
  const [digits = "", exponent] = Math.abs(number).toExponential().split("e");
  return digits.replace(".", "").length - 1 - Number(exponent);
}

/** Rounds halves away from zero. A number with more digits than a double holds stays as it is. */
export function round(number: number, places: number): number {
  const scaled = shift(Math.abs(number), places);
  if (!(scaled < Number.MAX_SAFE_INTEGER)) return number;
  return Math.sign(number) * shift(Math.round(scaled), -places) || 0;
}

export const add = (a: number, b: number): number => round(a + b, Math.max(placesOf(a), placesOf(b)));

export const multiply = (a: number, b: number): number => round(a * b, placesOf(a) + placesOf(b));

export function divide(a: number, b: number): number {
  const places = Math.max(placesOf(a), placesOf(b));
  const [wholeA, wholeB] = [shift(a, places), shift(b, places)];
  return Number.isSafeInteger(wholeA) && Number.isSafeInteger(wholeB) ? wholeA / wholeB : a / b;
}
