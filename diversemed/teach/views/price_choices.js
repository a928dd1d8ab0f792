// What is best at a price: the copies that a column takes, and the corner of the hull.
/** @import { Range } from "./kit/types.js" */
import { countsOf, decimal, pairsSeparated, snap, sum, upTo } from "./kit/numbers.js";

/**
 * @typedef {object} Data
 * @property {string[]} alphabet
 * @property {number} k
 * @property {{letters: number[], costs: number[]}[]} columns each one's letters, cheapest first
 * @property {number[][]} hull the spend and the score after each move of the greedy
 * @property {number[][]} fillings the same for every filling, if there is one column
 * @property {number | null} pool
 * @property {{min: number, max: number, step: number}} rates
 */
/** @typedef {{rate: number, seen: number[], farthest: number, column: number}} State seen holds spends */

export const TINY = 1e-9;

/** Copy number r of a letter shares it with r others, and is charged for its cost too.
 * @type {(data: Data, i: number, rate: number) => {rank: number, r: number, price: number}[]} */
export const copies = ({ columns, k }, i, rate) =>
  columns[i].costs
    .flatMap((cost, rank) => upTo(k).map((r) => ({ rank, r, price: r + rate * cost })))
    .sort((a, b) => (Math.abs(a.price - b.price) > TINY ? a.price - b.price : a.rank - b.rank));

/** Each column takes its k cheapest copies. @param {Data} data @param {number} i @param {number} rate */
export function filling(data, i, rate) {
  const { letters, costs } = data.columns[i];
  const ranks = copies(data, i, rate)
    .slice(0, data.k)
    .map((copy) => copy.rank)
    .sort((a, b) => a - b);
  const word = ranks.map((rank) => data.alphabet[letters[rank]]).join("");
  return {
    word,
    spend: sum(ranks.map((rank) => costs[rank])),
    score: pairsSeparated(countsOf(ranks, costs.length)),
  };
}

/** The corner of the hull that the line touches. @type {(data: Data, rate: number) => number[]} */
export const touched = ({ hull }, rate) =>
  hull.reduce((best, point) =>
    point[1] - rate * point[0] > best[1] - rate * best[0] + TINY ? point : best,
  );

/** The height of that line at some spend. @type {(data: Data, rate: number, spend: number) => number} */
export function lineAt(data, rate, spend) {
  const [x, y] = touched(data, rate);
  return y + rate * (spend - x);
}

/** @param {Data} data */
export const allRates = ({ rates }) =>
  upTo(Math.round(rates.max / rates.step) + 1).map((j) => snap(j * rates.step, rates));

/** @type {(data: Data, state: State) => Range} */
export const rateRange = (data, { rate, seen, farthest }) => ({
  ...data.rates,
  value: rate,
  text: decimal(rate, 5),
  set: (next) => ({
    rate: next,
    farthest: Math.max(farthest, next),
    seen: [...new Set([...seen, touched(data, rate)[0]])],
  }),
});
