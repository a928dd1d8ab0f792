// Strings made by tossing coins, with their spends and distances against the limits.
/** @import { Panel, Scene, Shapes } from "./kit/types.js" */
import { Chart } from "./kit/chart.js";
import {
  changed,
  decimal,
  drawFrom,
  pairsOf,
  plural,
  randomNumbers,
  sum,
  upTo,
} from "./kit/numbers.js";
import { box, cell, heading, letterLook, line, text, touchable } from "./kit/shapes.js";

/**
 * @typedef {object} Data
 * @property {{columns: number[], faces: string[], costs: number[]}[]} coins
 * @property {number[][][]} chances by string, coin and side
 * @property {number} budget
 * @property {number | null} claimed the distance that the LP claims
 */
/** @typedef {Record<string, number>} Pile */
/** @typedef {{sides: number[][], foundWorst: boolean, rounds: number, spends: Pile, distances: Pile, seed: number}} State */

const ENOUGH = 100;

/** @type {(data: Data, sides: number[]) => number} */
const spendOf = ({ coins }, sides) => sum(sides.map((side, j) => coins[j].costs[side]));

/** @type {(data: Data, sides: number[][]) => number[]} */
const distancesOf = ({ coins }, sides) =>
  pairsOf(sides.length).map(([r, s]) =>
    sum(coins.map((coin, j) => (sides[r][j] === sides[s][j] ? 0 : coin.columns.length))),
  );

/** The most that string s can spend. @type {(data: Data, s: number) => number} */
const worstOf = ({ coins, chances }, s) =>
  sum(coins.map(({ costs }, j) => Math.max(...costs.filter((_, side) => chances[s][j][side]))));

/** @type {(data: Data, state: State, count: number) => Partial<State>} */
function toss(data, state, count) {
  const [random, spends, distances] = [
    randomNumbers(state.seed),
    { ...state.spends },
    { ...state.distances },
  ];
  const rounds = upTo(count).map(() =>
    data.chances.map((row) => row.map((chances) => drawFrom(chances, random))),
  );
  for (const sides of rounds) {
    for (const spend of sides.map((row) => spendOf(data, row)))
      spends[spend] = (spends[spend] ?? 0) + 1;
    for (const distance of distancesOf(data, sides))
      distances[distance] = (distances[distance] ?? 0) + 1;
  }
  return {
    sides: rounds[count - 1],
    spends,
    distances,
    rounds: state.rounds + count,
    seed: state.seed + 1,
  };
}

/** @type {(data: Data, state: State, s: number, j: number) => Partial<State>} */
function turnOver(data, { sides, foundWorst }, s, j) {
  const possible = upTo(data.coins[j].faces.length).filter((side) => data.chances[s][j][side]);
  const row = changed(sides[s], j, possible.find((side) => side > sides[s][j]) ?? possible[0]);
  return {
    sides: changed(sides, s, row),
    foundWorst: foundWorst || spendOf(data, row) === worstOf(data, s),
  };
}

/** @type {(data: Data, state: State, end: number) => Panel} */
function table(data, state, end) {
  const { coins, chances, budget } = data;
  const [k, width] = [chances.length, Math.min(46, 324 / coins.length)];
  const [height, bar] = [Math.min(40, 168 / k), Math.min(22, 96 / k)];
  const rows = state.sides.map((row, s) =>
    row.map((side, j) => {
      const [x, y, { faces, costs, columns }] = [16 + j * width, 30 + s * height, coins[j]];
      const weights = chances[s][j].map((p, each) =>
        box(
          x + 2 + (width - 4) * sum(chances[s][j].slice(0, each)),
          y + height - 5,
          (width - 4) * p,
          4,
          each === side ? "f-ink" : "f-rule",
        ),
      );
      return touchable(
        {
          label: `string ${s + 1}, column ${columns.join(" and ")}: ${faces[side]}, cost ${costs[side]}, chance ${decimal(chances[s][j][side])}`,
          press: () => turnOver(data, state, s, j),
        },
        cell(
          x,
          y,
          width,
          height - 5,
          faces[side],
          side ? letterLook(side + 1) : "wash",
          side ? "bold" : "",
        ),
        weights,
      );
    }),
  );
  const below = 30 + k * height;
  const names = coins.map(({ columns, costs }, j) => [
    text(16 + (j + 0.5) * width, 23, columns.join(","), "tiny soft"),
    text(
      16 + (j + 0.5) * width,
      below + 8,
      costs[0] || costs.length !== 2 || columns.length > 1 ? costs.join("/") : `+${costs[1]}`,
      "tiny",
    ),
  ]);
  const chart = new Chart([16, below + 34, 296, below + 34 + k * bar], [0, end], [0, 1]);
  const spends = state.sides.map((row, s) => {
    const [y, spend] = [chart.top + (s + 0.5) * bar, spendOf(data, row)];
    return [
      [30 + (s + 0.45) * height, y].map((y) => text(6, y, s + 1, "small soft")),
      box(16, y - bar / 2 + 2, chart.x(spend) - 16, bar - 4, spend > budget ? "f-red" : "f-blue"),
      text(
        338,
        y,
        spend > budget ? `${spend} ✗` : spend,
        `right small bold ${spend > budget ? "f-red" : ""}`,
      ),
    ];
  });
  return {
    label: `The coins of ${k} strings, which spend ${state.sides.map((row) => spendOf(data, row)).join(", ")}`,
    height: 324,
    shapes: [
      heading(8, "The coins: columns above, costs below"),
      rows,
      names,
      heading(below + 25, "Spend"),
      spends,
      line(chart.x(budget), chart.top - 3, chart.x(budget), chart.bottom, "s-ink thick"),
      text(Math.max(86, chart.x(budget)), below + 25, `budget ${budget}`, "small"),
    ],
  };
}

/** @type {(top: number, name: string, pile: Pile, end: number, marks: [number, string][], limit: number) => Shapes} */
function histogram(top, name, pile, end, marks, limit) {
  // Wide ranges are gathered into bins, with an edge at the limit.
  const size = Math.ceil(end / 40);
  /** @param {number} value */
  const bin = (value) => Math.ceil((value - limit) / size);
  /** @type {Pile} */
  const bins = {};
  for (const [value, times] of Object.entries(pile))
    bins[bin(+value)] = (bins[bin(+value)] ?? 0) + times;
  const chart = new Chart(
    [34, top + 34, 328, top + 134],
    [-0.5, end + 0.5],
    [0, 1.05 * Math.max(5, ...Object.values(bins))],
  );
  return [
    heading(top + 8, name),
    chart.yAxis(),
    [false, true].map((isOver) =>
      chart.bars(
        (value) => (value > limit === isOver ? (bins[bin(value)] ?? 0) : 0),
        isOver ? "f-red" : "f-blue",
      ),
    ),
    marks.map(([value, words], j) => [
      chart.upright(value, "s-ink dashed"),
      text(
        chart.x(value) + (j ? -3 : 3),
        top + 26,
        words,
        `small halo ${j || chart.x(value) > 250 ? "right" : chart.x(value) < 70 ? "left" : ""}`,
      ),
    ]),
    chart.xAxis(""),
  ];
}

/** @type {(data: Data, state: State) => Scene} */
export function draw(data, state) {
  const [{ coins, chances, budget, claimed }, { rounds, spends, distances, foundWorst }] = [
    data,
    state,
  ];
  const worst = Math.max(...chances.map((_, s) => worstOf(data, s)));
  const [end, widest] = [
    Math.max(worst, 2 * budget, 1),
    sum(coins.map((coin) => coin.columns.length)),
  ];
  const means = pairsOf(chances.length).map(([r, s]) =>
    sum(
      coins.map(
        (coin, j) =>
          coin.columns.length * (1 - sum(chances[r][j].map((p, side) => p * chances[s][j][side]))),
      ),
    ),
  );
  const mean = sum(means) / means.length;
  const over = sum(Object.entries(spends).map(([spend, times]) => (+spend > budget ? times : 0)));
  /** @type {[number, string][]} */
  const distanceMarks = [[mean, `mean ${decimal(mean)}`]];
  if (claimed) distanceMarks.push([claimed, `LP ${claimed}`]);

  const isFixed = chances.every((row) => row.every((coin) => coin.filter(Boolean).length === 1));
  const hasWorst = foundWorst || isFixed;
  const limit =
    worst > budget
      ? `over the budget of ${budget}`
      : `within the budget of ${budget}, so no toss can overspend`;
  const byHand = hasWorst
    ? `At the very worst a string spends ${worst}, which is ${limit}.`
    : "Which side of each coin costs more?";
  const byChance = rounds
    ? `In ${plural(rounds, "round")}, ${over} of ${rounds * chances.length} strings overspent.`
    : "";
  const piles = {
    label: `Histograms of the spends and the distances in ${plural(rounds, "round")}. The mean distance is ${decimal(mean)}`,
    height: 324,
    shapes: [
      histogram(
        0,
        "Spends, in all the tosses",
        spends,
        end,
        [
          [budget, "budget"],
          [2 * budget, budget ? "twice" : ""],
        ],
        budget,
      ),
      histogram(166, "Distances of the pairs", distances, widest, distanceMarks, widest),
    ],
  };
  return {
    panels: [table(data, state, end), piles],
    controls: [1, ENOUGH].map((count) => ({
      label: `Toss ${count}`,
      press: () => toss(data, state, count),
    })),
    status: `The closest pair is now at distance ${Math.min(...distancesOf(data, state.sides))}. ${byHand} ${byChance}`,
    done: hasWorst && rounds >= ENOUGH,
  };
}

/** @type {(data: Data, state: State) => Partial<State>} */
export const preview = (data, state) => toss(data, state, ENOUGH);
