// The counting argument: what the pairs of a code need, against what its columns can give.
/** @import { Panel } from "./kit/types.js" */
/** @import { Data, Hover, Measures, State } from "./code_vectors.js" */
import { pairsOf, plural, sum, upTo } from "./kit/numbers.js";
import { box, heading, text } from "./kit/shapes.js";

const [BARS_LEFT, BARS_WIDTH, BARS_TOP] = [58, 226, 62];

/** @type {(data: Data, state: State, hover: Hover, now: Measures) => Panel} */
export function counting({ bestSums }, { words, t }, _, now) {
  const m = words.length;
  /** @param {number} size */
  const need = (size) => t * pairsOf(size).length;
  // The bars run only one word ahead, so that the learner meets the limit before seeing it.
  const sizes = upTo(m).map((j) => j + 2);
  const unit = BARS_WIDTH / Math.max(need(m + 1), bestSums[m + 1], bestSums[4]);
  const pitch = Math.min(44, 250 / m);
  const thick = Math.min(16, pitch / 2 - 1.5);
  const rows = sizes.map((size, j) => {
    const [y, isShort] = [BARS_TOP + j * pitch, need(size) > bestSums[size]];
    /** @type {(value: number, y: number, look: string, mark: string) => ReturnType<typeof box>[]} */
    const bar = (value, y, look, mark) => [
      box(BARS_LEFT, y, unit * value, thick, look),
      text(BARS_LEFT + unit * value + 4, y + thick / 2, `${value}${mark}`, "tiny left"),
    ];
    return [
      text(BARS_LEFT - 5, y + thick, `${size} words`, `tiny right ${size === m ? "bold" : "soft"}`),
      bar(need(size), y, "f-orange", isShort ? " ✗" : ""),
      bar(bestSums[size], y + thick, "w-blue s-blue", ""),
    ];
  });
  const total = sum(pairsOf(m).map(([r, s]) => now.distances[r][s]));
  return {
    label: `The sum of all distances. With ${m + 1} words the pairs need ${need(m + 1)}, and the columns can give ${bestSums[m + 1]}`,
    height: 340,
    shapes: [
      heading(8, "The sum of all the distances"),
      box(2, 22, 14, 10, "f-orange"),
      text(22, 27, `upper bar: what the pairs need, ${t} each`, "small left"),
      box(2, 39, 14, 10, "w-blue s-blue"),
      text(22, 44, "lower bar: the most that the columns can give", "small left"),
      rows,
      text(2, 329, `With your ${plural(m, "word")}, the sum is ${total}.`, "small left bold"),
    ],
  };
}
