// Words clicked into a code, with their distances and column counts.
/** @import { Panel, Scene } from "./kit/types.js" */
/** @import { Data, Hover, Measures, State } from "./code_vectors.js" */
import { counting } from "./code_counting.js";
import { measure, vectors } from "./code_vectors.js";
import { changed, decimal, pairsOf, pairsSeparated, plural, sum } from "./kit/numbers.js";
import { at, box, cell, letterLook, line, text, touchable } from "./kit/shapes.js";

const [LETTERS, LEFT, TOP, ROW] = ["abcd", 34, 26, 22.5];

/** @type {(data: Data, state: State, hover: Hover, now: Measures) => Panel} */
function code({ sizes, rows }, { words, t, chosen, vectors: asVectors }, hover, now) {
  const [m, width] = [words.length, Math.min(34, 198 / sizes.length)];
  const right = LEFT + sizes.length * width;
  const pair = hover?.pair;

  const lines = words.map((word, r) => {
    /** @type {(i: number, letter: number) => Partial<State>} */
    const take = (i, letter) => ({ words: changed(words, r, changed(word, i, letter)), chosen: r });
    const tiles = word.map((letter, i) => {
      const isLit = pair?.includes(r) && words[pair[0]][i] !== words[pair[1]][i];
      return touchable(
        {
          label: `word ${r + 1}, column ${i + 1}: ${LETTERS[letter]}`,
          press: () => take(i, (letter + 1) % sizes[i]),
          type: (key) =>
            [...LETTERS.slice(0, sizes[i])].includes(key) ? take(i, LETTERS.indexOf(key)) : null,
        },
        cell(
          LEFT + i * width,
          0,
          width,
          ROW,
          LETTERS[letter],
          `${letterLook(letter)} ${isLit ? "s-ink thick" : ""}`,
        ),
      );
    });
    const [apart, isClose] = [now.distances[r][chosen], now.distances[r][chosen] < t];
    const numbers = touchable(
      {
        label: `words ${r + 1} and ${chosen + 1}: distance ${apart}${asVectors ? `, inner product ${decimal(now.inner(apart))}` : ""}`,
        hover: { pair: [r, chosen] },
      },
      cell(right + 6, 0, 42, ROW, isClose ? `${apart} ✗` : apart, isClose ? "w-red" : "wash"),
      asVectors && text(right + 94, ROW / 2, decimal(now.inner(apart)), "right"),
    );
    return at(
      0,
      TOP + r * ROW,
      "",
      text(
        LEFT - 6,
        ROW / 2,
        r === chosen ? `▸ ${r + 1}` : r + 1,
        `small right ${r === chosen ? "bold" : "soft"}`,
      ),
      tiles,
      r !== chosen && numbers,
    );
  });
  const add = touchable(
    { label: "Add a word", press: () => ({ words: [...words, words[m - 1]], chosen: m }) },
    cell(LEFT, TOP + m * ROW + 1, right - LEFT, ROW, "+ word", "f-paper s-blue dashed", "f-blue"),
  );

  // A column is evenly split when its bars reach the dashed line.
  const [floor, unit] = [304, 36 / Math.max(3, ...now.counts.flat())];
  const counts = now.counts.map((column, i) => {
    const [x, bar] = [LEFT + i * width + 2, (width - 4) / column.length];
    return [
      column.map((count, a) => [
        box(x + a * bar, floor - count * unit, bar, count * unit, `${letterLook(a)} s-soft`),
        bar > 6.5 && count < 10 && text(x + (a + 0.5) * bar, floor + 7, count, "tiny"),
      ]),
      line(
        x,
        floor - (unit * m) / column.length,
        x + width - 4,
        floor - (unit * m) / column.length,
        "s-ink dashed",
      ),
      text(x + width / 2 - 2, 329, pairsSeparated(column), "small bold"),
    ];
  });
  const [have, need] = [sum(now.counts.map(pairsSeparated)), t * pairsOf(m).length];
  return {
    label: `${plural(m, "word")}, and the count of each letter in each column. The columns separate ${have} pairs in all, and ${need} are needed`,
    height: 340,
    shapes: [
      text(LEFT, 16, "words", "left small soft"),
      text(right + 6, 5, `against word ${chosen + 1}:`, "left tiny soft"),
      text(right + 27, 18, "distance", "tiny soft"),
      asVectors && text(right + 94, 18, "inner pr.", "right tiny soft"),
      lines,
      m < rows && add,
      line(0, 259, 340, 259, "s-rule"),
      counts,
      text(LEFT - 2, floor - 8, "counts", "tiny soft right"),
      text(LEFT - 2, 329, "score", "tiny soft right"),
      text(right + 6, 276, "pairs separated", "left small soft"),
      text(right + 6, 311, `need ${t}×${pairsOf(m).length} = ${need}`, "left small"),
      text(
        right + 6,
        329,
        `have ${have} ${have < need ? "✗" : "✓"}`,
        `left small bold ${have < need ? "f-red" : ""}`,
      ),
    ],
  };
}

/** @type {(data: Data, state: State, now: Measures) => {status: string, done: boolean}} */
function verdict(
  { bestSums, bounds, reached, rows },
  { words, t, chosen, vectors: asVectors },
  now,
) {
  const m = words.length;
  /** @param {number} size */
  const need = (size) => t * pairsOf(size).length;
  /** @param {number} size */
  function obstacle(size) {
    const counting = `${size} words need distances that add up to ${need(size)}, and evenly split columns give only ${bestSums[size]}.`;
    const room = now.room(size);
    return asVectors && room < -1e-9
      ? `${counting} As vectors, their sum would have a squared length of at most ${decimal(room)}.`
      : counting;
  }
  const close = pairsOf(m).filter(([r, s]) => now.distances[r][s] < t);
  if (need(m) > bestSums[m])
    return { done: false, status: `No clicking can mend this. ${obstacle(m)}` };
  if (close.length) {
    const [r, s] = close.find((pair) => pair.includes(chosen)) ?? close[0];
    return {
      done: false,
      status: `Words ${r + 1} and ${s + 1} are at distance ${now.distances[r][s]}, and need ${t}. Change a column in which they agree.`,
    };
  }
  if (need(m + 1) > bestSums[m + 1])
    return { done: true, status: `${m} words, and no code has more. ${obstacle(m + 1)}` };
  if (m < reached[t]) {
    return {
      done: false,
      status: `A code of ${plural(m, "word")} at distance ${t} or more. A larger one exists, though you may have to change these words to find it.`,
    };
  }
  const limit =
    bounds[t] === null
      ? "At this distance Plotkin's bound is silent."
      : `Plotkin's bound allows ${bounds[t]}, so it does not settle whether more fit.`;
  return {
    done: true,
    status: `${m} words: ${m === rows ? "the table is full" : "as many as the solver finds"}. ${limit}`,
  };
}

/** @type {(data: Data, state: State, hover: Hover) => Scene} */
export function draw(data, state, hover) {
  const { words, t, chosen } = state;
  const now = measure(data, state);
  const pair = hover?.pair.every((r) => r < words.length) ? hover.pair : undefined;
  const { status, done } = verdict(data, state, now);
  const apart = pair ? now.distances[pair[0]][pair[1]] : 0;
  const mapping = !state.vectors
    ? `are at distance ${apart}. The columns that separate them are framed.`
    : `are at distance ${apart}, so their vectors have the inner product 1 − ${apart}/${decimal(now.mu)} = ${decimal(now.inner(apart))}.`;
  return {
    panels: [
      code(data, state, pair && hover, now),
      state.vectors
        ? vectors(data, state, pair && hover, now)
        : counting(data, state, pair && hover, now),
    ],
    controls: [
      {
        label: "Remove the marked word",
        press:
          words.length > 1 &&
          (() => ({ words: words.filter((_, r) => r !== chosen), chosen: words.length - 2 })),
      },
      { label: "Vectors", on: state.vectors, press: () => ({ vectors: !state.vectors }) },
      {
        label: "Distance t",
        range: {
          min: 1,
          max: data.sizes.length,
          step: 1,
          value: t,
          text: String(t),
          set: (t) => ({ t }),
        },
      },
    ],
    status: pair ? `Words ${pair[0] + 1} and ${pair[1] + 1} ${mapping}` : status,
    done,
  };
}
