// The triangle of pairwise distances.
/** @import { Shape } from "./types.js" */
import { pairsOf, upTo } from "./numbers.js";
import { at, cell, text, touchable } from "./shapes.js";

/**
 * Row s and column r hold the pair r < s. Pointing at one passes {pair: [r, s]} to the view.
 * @param {number[]} place left, top, and the size of a cell
 * @param {number} k
 * @param {(r: number, s: number) => {words: string | number, look: string, ink?: string}} entry
 * @param {string} [meaning] what the numbers are
 * @returns {Shape}
 */
export function pairTable([left, top, size], k, entry, meaning = "distance") {
  const cells = pairsOf(k).map(([r, s]) => {
    const { words, look, ink } = entry(r, s);
    const label = `${meaning} of ${r + 1} and ${s + 1}: ${words}`;
    const drawn = cell(14 + r * size, (s - 1) * size, size, size, words, look, ink);
    return touchable({ label, hover: { pair: [r, s] } }, drawn);
  });
  const names = upTo(k - 1).map((j) => [
    text(6, (j + 0.5) * size, j + 2, "small soft"),
    text(14 + (j + 0.5) * size, (k - 1) * size + 8, j + 1, "small soft"),
  ]);
  return at(left, top, "", cells, names);
}
