// The board: k strings whose letters the learner changes, under budgets and towards a goal.
/** @import { Scene, Shapes } from "./kit/types.js" */
/** @import { Data, Hover, Measures, State } from "./board_strings.js" */
import { letterGrid, measure, pixelGrids } from "./board_strings.js";
import { pairTable } from "./kit/pairs.js";
import { pairsOf, plural, upTo } from "./kit/numbers.js";
import { box, heading, line, text } from "./kit/shapes.js";

/** @type {Record<string, string>} */
const NAMES = { min: "Closest pair", sum: "Sum of distances", distinct: "Distinct strings" };

/** @type {(data: Data, now: Measures, hover: Hover) => {height: number, shapes: Shapes}} */
function scores({ budget, targets }, now, hover) {
  const k = now.spends.length;
  const size = Math.min(38, (budget === null ? 300 : 180) / (k - 1), 225 / k);
  const top = 22;
  const table = pairTable(
    [budget === null ? 0 : 150, top + (budget === null ? 0 : size), size],
    k,
    (r, s) => {
      const distance = now.distances[r][s];
      const isClose = distance < (targets.min ?? 0);
      const isLit = hover?.pair?.[0] === r && hover.pair[1] === s;
      const edge = isLit ? "s-ink thick" : isClose ? "s-red dashed" : "";
      return { words: distance, look: `${isClose ? "w-red" : "w-blue"} ${edge}` };
    },
  );
  const spends = budget !== null && spendBars(now.spends, budget, top, size);
  const below = top + (budget === null ? k - 1 : k) * size + 32;
  const meters = Object.entries(targets).map(([name, target], j) => {
    const [y, value] = [below + 22 * j, now.values[name]];
    return [
      text(2, y, NAMES[name], "left"),
      box(122, y - 6, 112, 12, "tile f-rule"),
      box(
        122,
        y - 6,
        112 * Math.min(1, target ? value / target : 1),
        12,
        value >= target ? "tile f-green" : "tile f-blue",
      ),
      text(240, y, `${value} of ${target}${value >= target ? " ✓" : ""}`, "left bold"),
    ];
  });
  const title = heading(9, "Distance of each pair", budget === null ? 2 : 154);
  return { height: below + 22 * meters.length - 8, shapes: [title, table, spends, meters] };
}

/** @type {(spends: number[], budget: number, top: number, size: number) => Shapes} */
function spendBars(spends, budget, top, size) {
  /** @param {number} spend */
  const x = (spend) => 14 + Math.min(84, (64 * spend) / Math.max(budget, 0.1));
  const bars = spends.map((spend, s) => {
    const [y, isOver] = [top + (s + 0.5) * size, spend > budget];
    return [
      text(6, y, s + 1, "small soft"),
      box(14, y - 7, 64, 14, "wash"),
      box(14, y - 7, x(spend) - 14, 14, isOver ? "f-red" : "f-blue"),
      text(102, y, isOver ? `${spend} ✗` : spend, isOver ? "left small bold f-red" : "left small"),
    ];
  });
  const bottom = top + spends.length * size;
  return [
    heading(9, "Spend"),
    bars,
    line(78, top, 78, bottom, "s-ink"),
    text(78, bottom + 8, `budget ${budget}`, "small soft"),
  ];
}

/** What the last click did. @type {(data: Data, state: State, now: Measures) => string} */
function lastMove(data, { picks, last }, now) {
  if (!last) return "";
  const [s, i, old] = last;
  const earlier = picks.map((row, r) => row.map((rank, j) => (r === s && j === i ? old : rank)));
  const gain = now.values.sum - measure(data, earlier).values.sum;
  const { letters, costs } = data.columns[i];
  const [from, to] = [old, picks[s][i]].map((rank) => data.alphabet[letters[rank]]);
  const move = data.pixels
    ? `Picture ${s + 1} flipped a pixel`
    : `String ${s + 1} went from ${from} to ${to}`;
  const extra = costs[picks[s][i]] - costs[old];
  const price = extra
    ? `, which ${extra > 0 ? "raises" : "lowers"} its spend by ${Math.abs(extra)}`
    : "";
  const effect = gain ? `${gain > 0 ? "rose" : "fell"} by ${Math.abs(gain)}` : "did not change";
  return `${move}${price}. The sum of distances ${effect}. `;
}

/** @type {(data: Data, state: State, now: Measures) => {status: string, done: boolean}} */
function verdict({ budget, targets, objective, solver, answer, pixels }, { picks, last }, now) {
  const noun = pixels ? "Picture" : "String";
  const over = now.spends.findIndex((spend) => spend > (budget ?? Infinity));
  if (over >= 0) {
    return {
      done: false,
      status: `${noun} ${over + 1} spends ${now.spends[over]}, and the budget is ${budget}. It must give up a paid letter.`,
    };
  }
  const [short] = Object.keys(targets).filter((name) => now.values[name] < targets[name]);
  const value = now.values[objective];
  if (!short) {
    const isShown = !last && String(picks) === String(answer);
    const matched = isShown ? "This is the solver's answer." : "You matched the solver.";
    const standing =
      value > solver.value ? "You beat the solver!" : value === solver.value ? matched : "";
    const proof =
      value >= solver.bound
        ? `It is proved that nothing does better than ${value}.`
        : `Its proof leaves room for ${solver.bound}.`;
    return { done: true, status: `Goal reached. ${standing && `${standing} ${proof}`}` };
  }
  const k = now.spends.length;
  const [r, s] = pairsOf(k).find(([r, s]) => now.distances[r][s] === now.values.min) ?? [0, 1];
  /** @type {Record<string, string>} */
  const advice = {
    min: `The closest pair is ${r + 1} and ${s + 1}, at distance ${now.values.min}. Point at a distance to see where it comes from.`,
    sum: `The sum is ${now.values.sum}, which is ${targets.sum - now.values.sum} short.`,
    distinct: `${noun}s ${r + 1} and ${s + 1} are the same.`,
  };
  return { done: false, status: advice[short] };
}

/** @type {(data: Data, state: State, hover: Hover) => Scene} */
export function draw(data, state, hover) {
  const now = measure(data, state.picks);
  const strings = (data.pixels ? pixelGrids : letterGrid)(data, state, hover, now);
  const { status, done } = verdict(data, state, now);
  let words = (done ? "" : lastMove(data, state, now)) + status;
  if (hover?.pair) {
    const [r, s] = hover.pair;
    const places = upTo(data.columns.length).filter((i) => state.picks[r][i] !== state.picks[s][i]);
    words = `${data.pixels ? "Pictures" : "Strings"} ${r + 1} and ${s + 1} differ in ${plural(places.length, data.pixels ? "pixel" : "column")}`;
    words += places.length ? ", which are framed." : ".";
  }
  const { answer } = data;
  return {
    panels: [
      { label: `The ${state.picks.length} strings, with letters to change`, ...strings },
      {
        label: `The distance of each pair; the least is ${now.values.min} and the sum is ${now.values.sum}`,
        ...scores(data, now, hover),
      },
    ],
    controls: [
      {
        label: "Show the solver's answer",
        press: answer ? () => ({ picks: answer, last: null }) : false,
      },
    ],
    status: words,
    done,
  };
}
