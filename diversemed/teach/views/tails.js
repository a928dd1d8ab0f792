// Samples pile up, and the share that falls in the tail shrinks as the strings grow.
/** @import { Panel, Range, Scene, Shapes } from "./kit/types.js" */
/** @import { Sum } from "./kit/sums.js" */
import { Chart } from "./kit/chart.js";
import { chance, decimal, drawFrom, randomNumbers, snap, sum, upTo } from "./kit/numbers.js";
import {
  WIDTH,
  box,
  cell,
  dot,
  heading,
  knob,
  letterLook,
  line,
  path,
  text,
  touchable,
} from "./kit/shapes.js";
import { chancesOf, isInTail, meanOf, tailChance, thresholdOf, wordsFor } from "./kit/sums.js";

/** @typedef {Sum & {risk: number, start: State}} Data */
/**
 * @typedef {object} State
 * @property {number} length
 * @property {number} delta
 * @property {Record<string, number>} pile how many times each value was thrown
 * @property {number[] | null} last the terms of the last sample
 * @property {number} falling samples that are still to land
 * @property {number[]} tried the lengths at which samples were thrown
 * @property {number} seed
 */

/** The exact distribution is shown once the pile has begun to take its shape. */
const ENOUGH = 100;
const DELTAS = { min: 0.01, max: 0.99, step: 0.01 };

/** @type {(data: Data, state: State, count: number) => Partial<State>} */
function land({ terms }, { pile, length, seed, tried, falling }, count) {
  const [random, grown] = [randomNumbers(seed), { ...pile }];
  const samples = upTo(count).map(() =>
    upTo(length * terms.length).map(
      (i) => terms[i % terms.length].values[drawFrom(terms[i % terms.length].chances, random)],
    ),
  );
  for (const total of samples.map(sum)) grown[total] = (grown[total] ?? 0) + 1;
  return {
    pile: grown,
    last: samples[count - 1],
    seed: seed + 1,
    tried: [...new Set([...tried, length])],
    falling: Math.max(0, falling - count),
  };
}

/** The last sample, term by term: for a distance, two strings that have it.
 * @type {(data: Data, state: State) => Shapes} */
function lastSample(data, { last, seed }) {
  const { letters } = data;
  if (!last)
    return [
      box(1, 18, WIDTH - 2, 36, "tile wash"),
      text(WIDTH / 2, 36, "Nothing has been thrown yet.", "soft"),
    ];
  const [width, random] = [Math.min(24, WIDTH / last.length), randomNumbers(-seed - 1)];
  const title = text(2, 8, `The last ${wordsFor(data).value}: ${sum(last)}`, "left bold");
  if (width < 10.5) {
    const most = Math.max(...data.terms.flatMap((term) => term.values));
    const outline = last.flatMap((value, i) =>
      [i, i + 1].map((edge) => [edge * width, 54 - (36 * value) / most]),
    );
    return [
      title,
      box(0, 18, WIDTH, 36, "wash"),
      path([[0, 54], ...outline, [WIDTH, 54]], "f-blue"),
    ];
  }
  const columns = last.map((value, i) => {
    if (!letters) return cell(i * width, 18, width, 36, value, value ? "w-blue" : "wash");
    const first = Math.floor(random() * letters);
    const second = value ? (first + 1 + Math.floor(random() * (letters - 1))) % letters : first;
    return [first, second].map((letter, s) =>
      cell(
        i * width,
        18 + 18 * s,
        width,
        18,
        "abcdef"[letter],
        value ? `${letterLook(letter)} s-soft` : "",
        value ? "" : "soft",
      ),
    );
  });
  return [title, columns];
}

/** @type {(data: Data, state: State, thrown: number) => Panel} */
function heap(data, state, thrown) {
  const { length, delta, pile } = state;
  const [exact, mean, threshold] = [
    chancesOf(data, length),
    meanOf(data, length),
    thresholdOf(data, length, delta),
  ];
  const tallest = Math.max(5, ...Object.values(pile), thrown * Math.max(...exact));
  const chart = new Chart([34, 100, 326, 288], [-0.5, exact.length - 0.5], [0, 1.1 * tallest]);
  const [x, words] = [chart.x(threshold), wordsFor(data)];
  const [from, to] = data.side < 0 ? [chart.left, x] : [x, chart.right];
  /** @type {(isTail: boolean) => (value: number) => number} */
  const part = (isTail) => (value) =>
    isInTail(data, value, threshold) === isTail ? (pile[value] ?? 0) : 0;
  /** @type {Range} */
  const range = {
    ...DELTAS,
    value: delta,
    text: `δ = ${decimal(delta)}, a ${words.value} of ${decimal(threshold, 1)}`,
    set: (delta) => ({ delta }),
  };
  /** @param {number} x */
  const drag = (x) => ({
    delta: snap((data.side * (chart.xValue(x) - mean)) / (data.yardstick * length), DELTAS),
  });
  return {
    label: `A histogram of ${thrown} samples of the ${words.value}, whose mean is ${decimal(mean, 1)}`,
    height: 320,
    shapes: [
      lastSample(data, state),
      box(from, chart.top, to - from, chart.bottom - chart.top, "w-red faint"),
      chart.yAxis(),
      chart.bars(part(false), "w-blue s-blue"),
      chart.bars(part(true), "f-red"),
      thrown >= ENOUGH && [
        chart.curve(
          exact.flatMap((p, value) => (p > 1e-6 ? [[value, thrown * p]] : [])),
          "s-ink",
        ),
        text(data.side < 0 ? 330 : 38, 124, "— exact", `small ${data.side < 0 ? "right" : "left"}`),
      ],
      chart.upright(mean, "s-soft dashed"),
      text(
        chart.x(mean) - 5 * data.side,
        106,
        `mean ${decimal(mean, 1)}`,
        `small halo ${data.side < 0 ? "left" : "right"}`,
      ),
      text(
        data.side < 0 ? 38 : 330,
        106,
        words.event,
        `small halo f-red ${data.side < 0 ? "left" : "right"}`,
      ),
      chart.xAxis(words.value),
      text(Math.min(300, Math.max(40, x)), 68, `δ = ${decimal(delta)}`, "small bold"),
      touchable(
        { label: "the threshold", range, drag },
        box(x - 12, 86, 24, 202, "hit"),
        line(x, 86, x, chart.bottom, "s-red thick"),
        knob(x, 86),
      ),
    ],
  };
}

/** @type {(data: Data, state: State, seen: number) => Panel} */
function decay(data, { length, delta, tried }, seen) {
  const chart = new Chart([38, 30, 326, 288], [0, data.lengths.max], [1e-6, 1], true);
  const points = [...tried]
    .sort((a, b) => a - b)
    .map((each) => [each, tailChance(data, each, delta)]);
  const shown = points.filter(([, p]) => p >= 1e-6);
  const [x, y, words] = [chart.x(length), chart.y(seen), wordsFor(data)];
  return {
    label: `The chance of being ${words.event}, on a logarithmic scale, at the ${tried.length} lengths tried`,
    height: 320,
    shapes: [
      heading(8, `The chance of being ${words.event}`),
      chart.yAxis(),
      chart.level(data.risk, "s-green thick dashed"),
      text(326, chart.y(data.risk) - 9, "the goal", "small right f-green"),
      chart.upright(length, "s-soft dashed"),
      chart.curve(shown, "s-ink"),
      points.map(([each, p]) =>
        p >= 1e-6
          ? dot(chart.x(each), chart.y(p), 3.5, "f-ink")
          : text(chart.x(each), chart.bottom - 6, "▼", "tiny"),
      ),
      seen > 0 && dot(x, y, 7, "s-red thick"),
      text(330, 44, "● exact, where you have thrown", "small right halo"),
      text(330, 59, "○ your share", "small right halo f-red"),
      chart.xAxis(words.length),
    ],
  };
}

/** @type {(data: Data, state: State) => Scene} */
export function draw(data, state) {
  const { length, delta, pile, falling } = state;
  const [words, threshold, exact] = [
    wordsFor(data),
    thresholdOf(data, length, delta),
    tailChance(data, length, delta),
  ];
  const thrown = sum(Object.values(pile));
  const bad = sum(
    Object.entries(pile).map(([value, times]) => (isInTail(data, +value, threshold) ? times : 0)),
  );
  const isRare = thrown >= ENOUGH && exact < data.risk;
  const done = isRare && delta <= data.start.delta;

  let status = `A ${words.value} of ${decimal(threshold, 1)} ${words.beyond} is ${words.event}. `;
  if (!thrown)
    status += `With ${length} ${words.length}, how often will that happen? Guess, and then throw.`;
  else
    status += `That was ${bad} of ${thrown}. ${thrown < ENOUGH ? "Throw more." : `The exact chance is ${chance(exact)}. `}`;
  if (done) status += "Throw at other lengths too. What shape do the dots make?";
  else if (isRare)
    status += `That is rare enough, but the goal is for δ = ${data.start.delta}. Drag the threshold back.`;
  else if (thrown >= ENOUGH) status += "Now try longer strings.";

  /** @param {number} length */
  const resize = (length) => ({ length, pile: {}, last: null, falling: 0 });
  return {
    panels: [heap(data, state, thrown), decay(data, state, bad / thrown)],
    controls: [
      { label: "Throw 1", press: () => land(data, state, 1) },
      { label: "Throw 10", press: () => land(data, state, 10) },
      { label: "Throw 1,000", press: () => ({ falling: falling + 1000 }) },
      {
        label: words.slider,
        range: { ...data.lengths, value: length, text: String(length), set: resize },
      },
    ],
    status,
    done,
    next: falling > 0 && { after: 25, change: () => land(data, state, Math.min(falling, 40)) },
  };
}

/** @type {(data: Data, state: State) => Partial<State>} */
export const preview = (data, state) => land(data, state, 2 * ENOUGH);
