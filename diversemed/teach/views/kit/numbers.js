// Small sums, and how to say them.

/** @param {number} count */
export const upTo = (count) => Array.from({ length: count }, (_, j) => j);

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** The nearest multiple of `step` in a range.
 * @type {(value: number, range: {min: number, max: number, step: number}) => number} */
export const snap = (value, { min, max, step }) =>
  Number(clamp(Math.round(value / step) * step, min, max).toFixed(9));

/** A copy of a list with one item changed. @type {<T>(list: T[], j: number, item: T) => T[]} */
export const changed = (list, j, item) => list.map((old, place) => (place === j ? item : old));

/** Every pair [r, s] with r < s < k. @param {number} k */
export const pairsOf = (k) => upTo(k).flatMap((s) => upTo(s).map((r) => [r, s]));

/** @type {(x: ArrayLike<unknown>, y: ArrayLike<unknown>) => number} */
export const hamming = (x, y) => upTo(x.length).filter((i) => x[i] !== y[i]).length;

/** How many of the values are 0, 1, and so on. @type {(values: number[], q: number) => number[]} */
export const countsOf = (values, q) => upTo(q).map((a) => values.filter((b) => a === b).length);

/** The pairs that a column with these letter counts separates. @param {number[]} counts */
export const pairsSeparated = (counts) => (sum(counts) ** 2 - sum(counts.map((n) => n * n))) / 2;

/** At most so many decimals, with a true minus sign.
 * @type {(value: number, decimals?: number) => string} */
export const decimal = (value, decimals = 2) =>
  String(Number(value.toFixed(decimals))).replace("-", "−");

/** A probability, to two significant figures. @param {number} p */
export function chance(p) {
  if (p === 0 || p >= 1e-4) return String(Number(p.toPrecision(2)));
  return p.toExponential(1).replace(/e-(\d+)/, (_, power) => ` × 10${raised(-power)}`);
}

/** @param {number} power */
export const raised = (power) =>
  [...String(power)].map((sign) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(sign)]).join("");

/** @type {(count: number, thing: string) => string} */
export const plural = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

/**
 * Numbers from 0 up to 1 that depend only on the seed, so that Reset repeats an experiment. It is
 * a counter, with each value scrambled by rounds of multiplying and shifting.
 * @param {number} seed
 */
export function randomNumbers(seed) {
  /** @param {number} value */
  function scramble(value) {
    let bits = value;
    for (const odd of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), odd);
    return (bits ^ (bits >>> 16)) >>> 0;
  }
  const stream = scramble(seed + 1);
  let counter = 0;
  return () => scramble(scramble(++counter) ^ stream) / 2 ** 32;
}

/** The place of an outcome drawn with these chances.
 * @type {(chances: number[], random: () => number) => number} */
export function drawFrom(chances, random) {
  let left = random();
  const place = chances.findIndex((p) => (left -= p) < 0);
  return place < 0 ? chances.findLastIndex((p) => p > 0) : place;
}
