// The farthest-point greedy, and the balls that prove its ratio.
/** @import { Panel, Scene, Shapes } from "./kit/types.js" */
import { hamming, pairsOf, upTo } from "./kit/numbers.js";
import { box, dot, heading, letterLook, line, text, touchable } from "./kit/shapes.js";

/** @typedef {{strings: string[][], k: number, across: number, optimal: number[]}} Data */
/** @typedef {{picks: number[], refused: number | null, proof: number}} State proof counts its steps */
/** @typedef {{string: number} | undefined} Hover */
/** @typedef {ReturnType<typeof measure>} Measures */

const [COVER, OPTIMAL, TRIANGLE] = [1, 2, 3];

/** @param {Data} data @param {State} state */
function measure({ strings, optimal }, { picks, proof }) {
  /** @type {(a: number, b: number) => number} */
  const apart = (a, b) => hamming(strings[a], strings[b]);
  const centres = proof ? picks.slice(0, -1) : picks;
  const nearest = strings.map((_, j) => Math.min(...centres.map((centre) => apart(j, centre))));
  const owner = nearest.map((distance, j) =>
    centres.findIndex((centre) => apart(j, centre) === distance),
  );
  const gaps = picks.map((pick, j) =>
    Math.min(...picks.slice(0, j).map((earlier) => apart(pick, earlier))),
  );
  const pairs = pairsOf(optimal.length).map((pair) => pair.map((j) => optimal[j]));
  const sharing = pairs.filter(([a, b]) => owner[a] === owner[b]);
  return {
    apart,
    centres,
    nearest,
    owner,
    gaps,
    best: Math.min(...pairs.map(([a, b]) => apart(a, b))),
    // Of the pairs in one ball, the clearest to show has neither string at the centre.
    sharing: sharing.find((pair) => pair.every((j) => nearest[j] > 0)) ?? sharing[0] ?? pairs[0],
  };
}

/** @type {(data: Data, state: State, now: Measures) => Panel} */
function space({ strings, across, k, optimal }, { picks, proof, refused }, now) {
  const size = Math.min(56, 336 / across, 320 / Math.ceil(strings.length / across));
  /** @type {(j: number) => [number, number]} */
  const centre = (j) => [
    170 + ((j % across) + 0.5 - across / 2) * size,
    (Math.floor(j / across) + 0.5) * size,
  ];
  const [a] = now.sharing;
  const [shared, radius] = [now.centres[now.owner[a]], now.gaps[k - 1]];
  const farthest = Math.max(...now.nearest);

  const cells = strings.map((string, j) => {
    const [x, y] = centre(j);
    const [isInBall, pick] = [
      proof === TRIANGLE && now.apart(j, shared) <= radius,
      now.centres.indexOf(j),
    ];
    const fill =
      !picks.length || (proof === TRIANGLE && !isInBall)
        ? "wash"
        : letterLook(now.owner[proof === TRIANGLE ? a : j]);
    const isBest = proof >= OPTIMAL && optimal.includes(j);
    const distance = isInBall ? now.apart(j, shared) : now.nearest[j];
    const press = () =>
      now.nearest[j] === farthest ? { picks: [...picks, j], refused: null } : { refused: j };
    const label = `${string.join("")}${picks.length ? `, ${now.nearest[j]} from pick ${now.owner[j] + 1}` : ""}${isBest ? ", optimal" : ""}`;
    return touchable(
      { label, hover: { string: j }, press: picks.length < k ? press : undefined },
      box(
        x - size / 2 + 1,
        y - size / 2 + 1,
        size - 2,
        size - 2,
        `tile ${fill} ${j === refused || (isInBall && now.sharing.includes(j)) ? "s-red thick" : isInBall ? "s-soft" : ""}`,
      ),
      pick >= 0 && dot(x, y, Math.min(15, 0.36 * size), "f-ink"),
      pick >= 0
        ? text(x, y, `P${pick + 1}`, "small bold f-paper")
        : text(x, y, picks.length ? distance : "·", proof === TRIANGLE && !isInBall ? "soft" : ""),
      size >= 48 &&
        [...string.join("")].length <= 6 &&
        text(x, y + 0.39 * size, string.join(""), "tiny"),
      isBest && text(x + 0.3 * size, y - 0.26 * size, "★", "large f-red halo"),
    );
  });
  return {
    label: "Every candidate, with its distance to the nearest pick",
    height: Math.ceil(strings.length / across) * size,
    shapes: cells,
  };
}

/** @type {(state: State, now: Measures, radius: number) => Shapes} */
function triangle({ proof }, now, radius) {
  const [a, b] = now.sharing;
  const shared = now.centres[now.owner[a]];
  const corners = [
    [104, 252],
    [236, 252],
  ];
  return [
    dot(170, 240, 76, `${letterLook(now.owner[a])} s-soft`),
    text(250, 180, `radius ${radius}`, "small left soft"),
    proof === TRIANGLE && [
      line(104, 262, 236, 262, "s-red thick dashed"),
      text(
        170,
        276,
        `${now.apart(a, b)} ≤ ${now.apart(a, shared)} + ${now.apart(b, shared)}`,
        "bold",
      ),
      [a, b].map((end, j) => [
        line(170, 232, corners[j][0], 262, "s-ink thick"),
        text((170 + corners[j][0]) / 2, 234, now.apart(end, shared), "bold"),
      ]),
    ],
    dot(170, 232, 13, "f-ink"),
    text(170, 232, `P${now.owner[a] + 1}`, "small bold f-paper"),
    proof >= OPTIMAL && corners.map(([x]) => text(x, 262, "★", "large f-red halo")),
  ];
}

/** @type {(data: Data, state: State, hover: Hover, now: Measures) => Panel} */
function record({ strings, k }, state, hover, now) {
  const unit = 110 / strings[0].length;
  /** @param {number} j */
  const spelt = (j) => [...strings[j].join("")].slice(0, 20).join("");
  const rows = upTo(k).map((j) => {
    const [y, pick] = [32 + 22 * j, state.picks[j]];
    const gap = pick !== undefined &&
      j > 0 && [
        box(200, y - 7, unit * now.gaps[j], 14, "f-blue"),
        text(205 + unit * now.gaps[j], y, now.gaps[j], "left bold"),
      ];
    return [
      box(2, y - 9, 26, 18, `tile ${letterLook(j)}`),
      text(15, y, `P${j + 1}`, "small"),
      text(36, y, pick === undefined ? "…" : spelt(pick), "code left"),
      gap,
    ];
  });
  const pointed =
    hover && !state.proof && text(2, 180, `Pointing at ${spelt(hover.string)}`, "code left");
  return {
    label: `The picks so far, at distances ${now.gaps.slice(1).join(", ") || "not known yet"}`,
    height: 320,
    shapes: [
      heading(8, "Picks"),
      heading(8, "Gap when picked", 200),
      rows,
      pointed,
      state.proof >= COVER && triangle(state, now, now.gaps[k - 1]),
    ],
  };
}

/** @type {(data: Data, state: State, now: Measures) => string} */
function feedback({ k }, { picks, refused, proof }, now) {
  const [radius, [a, b]] = [now.gaps[k - 1], now.sharing];
  if (refused !== null)
    return `That string is ${now.nearest[refused]} from its nearest pick, and another is ${Math.max(...now.nearest)}. The greedy takes a farthest one.`;
  if (!picks.length) return "Click any cell to make the first pick.";
  if (picks.length < k)
    return "Each number is a string's distance to its nearest pick. Click one of the largest.";
  return [
    `Your closest pair is at ${radius}, and the best possible is ${now.best}. The best is never far above the greedy. Press “Why?” to see how far it can be.`,
    `Go back to just before the last pick. It was the farthest string, at ${radius}. So every string lies within ${radius} of an earlier pick: ${k - 1} balls cover them all.`,
    `The stars are ${k} optimal strings. There are only ${k - 1} balls, so two stars must lie in the same one. Can you find them?`,
    `The two framed stars are both within ${radius} of P${now.owner[a] + 1}. Going by way of it, they are at most 2 × ${radius} apart; in fact ${now.apart(a, b)}. The optimum is no more than the distance of any two stars, so it is at most ${2 * radius}.`,
  ][proof];
}

/** @type {(data: Data, state: State, hover: Hover) => Scene} */
export function draw(data, state, hover) {
  const [{ picks, proof }, now] = [state, measure(data, state)];
  const back = proof ? { proof: proof - 1 } : { picks: picks.slice(0, -1), refused: null };
  return {
    panels: [space(data, state, now), record(data, state, hover, now)],
    controls: [
      { label: "Back", press: picks.length > 0 && (() => back) },
      {
        label: "Why?",
        press: picks.length === data.k && proof < TRIANGLE && (() => ({ proof: proof + 1 })),
      },
    ],
    status: feedback(data, state, now),
    done: proof === TRIANGLE,
  };
}
