// A sum Z of independent terms, laid end to end `length` times, and the chance of its tail.
import { sum, upTo } from "./numbers.js";

/**
 * @typedef {object} Sum
 * @property {{values: number[], chances: number[]}[]} terms
 * @property {number} side -1 for the lower tail, and 1 for the upper
 * @property {number} yardstick what delta is a share of, in one copy of the terms
 * @property {number} spread the v in the simplified bound exp(-sx + vs²/2), for one copy
 * @property {number | null} letters the size of the alphabet, if Z is a distance
 * @property {{min: number, max: number, step: number}} lengths
 */

/** Whole values must not fall on the wrong side of a threshold through rounding. */
const TOLERANCE = 1e-7;

/** @type {WeakMap<Sum, number[][]>} */
const known = new WeakMap();

/** The exact chance of each value of Z. @type {(Z: Sum, length: number) => number[]} */
export function chancesOf(Z, length) {
  const byLength = known.get(Z) ?? [[1]];
  known.set(Z, byLength);
  while (byLength.length <= length) {
    let before = byLength[byLength.length - 1];
    for (const { values, chances } of Z.terms) {
      const after = Array(before.length + values[values.length - 1]).fill(0);
      before.forEach((p, total) =>
        values.forEach((value, j) => (after[total + value] += p * chances[j])),
      );
      before = after;
    }
    byLength.push(before);
  }
  return byLength[length];
}

/** @type {(Z: Sum, length: number) => number} */
export const meanOf = ({ terms }, length) =>
  length *
  sum(terms.flatMap(({ values, chances }) => values.map((value, j) => value * chances[j])));

/** @type {(Z: Sum, length: number, delta: number) => number} */
export const thresholdOf = (Z, length, delta) =>
  meanOf(Z, length) + Z.side * delta * Z.yardstick * length;

/** @type {(Z: Sum, value: number, threshold: number) => boolean} */
export const isInTail = ({ side }, value, threshold) => side * (value - threshold) >= -TOLERANCE;

/** @type {(Z: Sum, length: number, delta: number) => number} */
export function tailChance(Z, length, delta) {
  const threshold = thresholdOf(Z, length, delta);
  return sum(chancesOf(Z, length).filter((_, value) => isInTail(Z, value, threshold)));
}

/** Every length that the slider offers. @param {Sum} Z */
export const allLengths = ({ lengths: { min, max, step } }) =>
  upTo(Math.floor((max - min) / step) + 1).map((j) => min + j * step);

/** @param {Sum} Z */
export const wordsFor = ({ letters }) =>
  letters
    ? {
        value: "distance",
        event: "too close",
        length: "columns",
        slider: "Columns",
        bound: "Chernoff",
        beyond: "or less",
      }
    : {
        value: "spend",
        event: "too expensive",
        length: "copies",
        slider: "Copies",
        bound: "Hoeffding",
        beyond: "or more",
      };
