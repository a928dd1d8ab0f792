// Weights into two budgets, or letters into k hands.
/** @import { Panel, Scene } from "./kit/types.js" */
import { Chart } from "./kit/chart.js";
import { changed, clamp, plural, sum, upTo } from "./kit/numbers.js";
import {
  WIDTH,
  at,
  box,
  cell,
  dot,
  heading,
  letterLook,
  line,
  paragraph,
  text,
  touchable,
} from "./kit/shapes.js";

/**
 * @typedef {object} Data
 * @property {{weight: number, slot: number}[]} items a hand holds one item of each slot at most
 * @property {number} hands
 * @property {number | null} budget null when dealing
 * @property {number} best the most items that fit; when dealing, the widest gap allowed
 * @property {{places: number[], say: string}[]} shown the algorithm's own steps
 */
/** @typedef {{places: number[], shown: number | null, held: number[] | null}} State held is [item, x, y] */

const [SHELF, LEFT, CHIP] = [-1, 22, 31];

/** @param {Data} data */
const slotCount = ({ items }) => items[items.length - 1].slot + 1;

/** What each hand holds in the first few slots. @type {(data: Data, state: State, slots: number) => number[]} */
const loadsAfter = ({ items, hands }, { places }, slots) =>
  upTo(hands).map((hand) =>
    sum(items.map((item, j) => (places[j] === hand && item.slot < slots ? item.weight : 0))),
  );

/** Whatever held that slot of that hand takes the item's old place.
 * @type {(data: Data, state: State, j: number, hand: number) => Partial<State>} */
function move({ items }, { places }, j, hand) {
  const displaced = places.map((place, other) =>
    hand !== SHELF && place === hand && items[other].slot === items[j].slot ? places[j] : place,
  );
  return { places: changed(displaced, j, hand), shown: null, held: null };
}

/** A click sends an item to the next hand with room for it, and then back to the shelf.
 * @type {(data: Data, state: State, j: number) => number} */
const nextHand = ({ items, hands }, { places }, j) =>
  upTo(hands).find(
    (hand) =>
      hand > places[j] &&
      !items.some((item, other) => item.slot === items[j].slot && places[other] === hand),
  ) ?? SHELF;

/** @type {(data: Data, state: State) => Panel} */
function table(data, state) {
  const { items, hands, budget } = data;
  const slots = slotCount(data);
  const shelfRows = items.length / slots;
  const [chipHeight, pitch] = [shelfRows > 1 ? 27 : 34, Math.min(52, (WIDTH - LEFT) / slots)];
  const top = 24 + shelfRows * chipHeight;
  const lane = Math.min(92, (WIDTH - top) / hands);
  const loads = loadsAfter(data, state, slots);
  const heaviest = upTo(slots).map((slot) =>
    Math.max(...items.map((item) => (item.slot === slot ? item.weight : 0))),
  );
  const unit =
    (WIDTH - LEFT - 62) /
    Math.max(1, budget === null ? sum(heaviest) : Math.max(1.35 * budget, ...loads));
  /** @param {number} y */
  const handAt = (y) => clamp(Math.floor((y - top) / lane), SHELF, hands - 1);

  const lanes = loads.map((load, hand) => {
    const isOver = load > (budget ?? Infinity);
    const [y, height] = [chipHeight + 6, lane - chipHeight - (budget === null ? 12 : 30)];
    let x = LEFT;
    const blocks = items.map(({ weight, slot }, j) => {
      if (state.places[j] !== hand) return null;
      x += weight * unit;
      return [
        box(x - weight * unit, y, weight * unit, height, `${letterLook(slot)} s-soft`),
        weight * unit > 16 &&
          height > 12 &&
          text(x - (weight * unit) / 2, y + height / 2, weight, "small"),
      ];
    });
    const end = LEFT + (budget ?? 0) * unit;
    return at(
      0,
      top + hand * lane,
      "",
      box(
        1,
        1,
        WIDTH - 2,
        lane - 3,
        `tile wash ${state.held && handAt(state.held[2]) === hand ? "s-blue thick" : ""}`,
      ),
      text(11, lane / 2, hand + 1, "bold soft"),
      budget !== null && box(LEFT, y, end - LEFT, height, "f-paper s-rule"),
      blocks,
      budget !== null && [
        line(end, y - 3, end, y + height + 4, "s-ink thick"),
        text(Math.max(end, 50), y + height + 12, `budget ${budget}`, "small soft"),
      ],
      text(
        WIDTH - 6,
        y + height / 2 - 1,
        isOver ? `${load} ✗` : load,
        `right bold ${isOver ? "f-red" : ""}`,
      ),
    );
  });

  const chips = items.map(({ weight, slot }, j) => {
    const [place, isHeld] = [state.places[j], state.held?.[0] === j];
    const home = [
      LEFT + slot * pitch,
      place === SHELF ? 18 + (j % shelfRows) * chipHeight : top + place * lane + 3,
    ];
    const [x, y] =
      isHeld && state.held ? [state.held[1] - CHIP / 2, state.held[2] - chipHeight / 2] : home;
    const name = budget === null ? `column ${slot + 1}, cost ${weight}` : `weight ${weight}`;
    return touchable(
      {
        label: `${name}: ${place === SHELF ? "on the shelf" : `string ${place + 1}`}`,
        press: () => move(data, state, j, nextHand(data, state, j)),
        drag: (x, y) => ({
          held: [j, clamp(x, 15, WIDTH - 15), clamp(y, 15, top + hands * lane - 15)],
        }),
        drop: (_, y) => move(data, state, j, handAt(y)),
      },
      at(
        x,
        y,
        isHeld ? "" : "glide",
        cell(
          0,
          0,
          Math.max(CHIP, pitch - 12),
          chipHeight,
          weight,
          `${letterLook(slot)} s-soft`,
          "bold",
        ),
      ),
    );
  });
  const names =
    budget === null
      ? upTo(slots).map((slot) =>
          text(LEFT + slot * pitch + (pitch - 12) / 2, 9, `col. ${slot + 1}`, "small soft"),
        )
      : heading(8, "The shelf", LEFT);
  return {
    label: `The shelf, and ${hands} strings that spend ${loads.join(", ")}`,
    height: top + hands * lane,
    shapes: [lanes, names, chips],
  };
}

/** The lightest weights end to end, against both budgets together.
 * @type {(data: Data, state: State, budget: number) => Panel} */
function pooled({ items }, { places }, budget) {
  const order = upTo(items.length).sort((a, b) => items[a].weight - items[b].weight);
  const totals = order.map((_, count) =>
    sum(order.slice(0, count + 1).map((j) => items[j].weight)),
  );
  const chart = new Chart(
    [38, 30, 335, 180],
    [0.4, items.length + 0.6],
    [0, 1.08 * Math.max(2 * budget, ...totals, 1)],
  );
  const packed = places.filter((place) => place !== SHELF).length;
  const half = Math.min(18, 0.4 * (chart.x(2) - chart.x(1)) || 18);
  const stacks = order.map((_, m) => [
    order
      .slice(0, m + 1)
      .map((j, below) =>
        box(
          chart.x(m + 1) - half,
          chart.y(totals[below]),
          2 * half,
          chart.y(0) - chart.y(items[j].weight),
          `${letterLook(items[j].slot)} s-soft`,
        ),
      ),
    text(
      chart.x(m + 1),
      chart.bottom + 11,
      m + 1 === packed ? `▲ ${m + 1}` : m + 1,
      m + 1 === packed ? "small bold" : "small soft",
    ),
  ]);
  const most = totals.filter((total) => total <= 2 * budget).length;
  return {
    label: `Even with one shared budget of ${2 * budget}, at most ${most} weights would fit`,
    height: 240,
    shapes: [
      heading(8, "The lightest weights, stacked"),
      chart.yAxis(),
      stacks,
      chart.level(2 * budget, "s-ink thick dashed"),
      text(42, chart.y(2 * budget) - 9, `both budgets: ${2 * budget}`, "left small halo"),
      text(182, 206, "how many are taken (▲ is you)", "small soft"),
      paragraph(
        2,
        228,
        `Even if the two could share, at most ${most} would fit.`,
        60,
        "left small",
      ),
    ],
  };
}

/** The loads after each column that has been dealt whole. @type {(data: Data, state: State) => number[][]} */
function history(data, state) {
  const waiting = data.items.find((_, j) => state.places[j] === SHELF);
  return upTo((waiting?.slot ?? slotCount(data)) + 1).map((slots) =>
    loadsAfter(data, state, slots),
  );
}

/** @param {number[]} loads */
const gap = (loads) => Math.max(...loads) - Math.min(...loads);

/** @type {(data: Data, state: State) => Panel} */
function race(data, state) {
  const [slots, past] = [slotCount(data), history(data, state)];
  const fair = sum(data.items.map((item) => item.weight)) / data.hands;
  const chart = new Chart(
    [38, 30, 300, 250],
    [0, slots],
    [0, Math.max(fair + data.best, ...past.flat(), 1)],
  );
  const gaps = past.map((loads, i) => {
    const [low, isWide] = [Math.min(...loads), gap(loads) > data.best];
    const room = box(
      chart.x(i) - 7,
      chart.y(low + data.best),
      14,
      chart.y(low) - chart.y(low + data.best),
      isWide ? "w-red" : "w-green",
    );
    return [
      room,
      text(
        chart.x(i),
        294,
        isWide ? `${gap(loads)} ✗` : gap(loads),
        isWide ? "bold f-red" : "bold",
      ),
    ];
  });
  const last = past[past.length - 1];
  const names = [...new Set(last)].map((load) =>
    text(
      chart.x(past.length - 1) + 10,
      chart.y(load),
      upTo(data.hands)
        .filter((hand) => last[hand] === load)
        .map((hand) => hand + 1)
        .join(","),
      "left small halo",
    ),
  );
  const paths = upTo(data.hands).map((hand) => [
    chart.curve(
      past.map((loads, i) => [i, loads[hand]]),
      "s-blue thick",
    ),
    past.map((loads, i) => dot(chart.x(i), chart.y(loads[hand]), 3, "f-blue")),
  ]);
  return {
    label: `Each string's spend after each column. The gaps are ${past.map(gap).join(", ")}`,
    height: 304,
    shapes: [
      heading(8, `Each string's spend, in a band of ${data.best}`),
      chart.yAxis(),
      gaps,
      paths,
      names,
      chart.xAxis("columns dealt"),
      text(0, 294, "gap", "left small soft"),
    ],
  };
}

/** @type {(data: Data, state: State) => {status: string, done: boolean}} */
function verdict(data, state) {
  const { budget, best } = data;
  if (budget === null) {
    const gaps = history(data, state).map(gap);
    const wide = gaps.findIndex((each) => each > best);
    if (wide >= 0)
      return {
        done: false,
        status: `After column ${wide}, two spends are ${gaps[wide]} apart. Who should have had that column's most expensive letter?`,
      };
    if (state.places.includes(SHELF))
      return {
        done: false,
        status: `Deal column ${gaps.length}. Which string should get its most expensive letter?`,
      };
    return {
      done: true,
      status: `The spends were never more than ${Math.max(...gaps)} apart. Can you state a rule that would work for any columns?`,
    };
  }
  const loads = loadsAfter(data, state, Infinity);
  const over = loads.findIndex((load) => load > budget);
  const packed = state.places.filter((place) => place !== SHELF).length;
  if (over >= 0)
    return {
      done: false,
      status: `String ${over + 1} spends ${loads[over]}, which is over its budget. The two may not lend to each other.`,
    };
  if (packed === best)
    return {
      done: true,
      status: `You packed ${plural(packed, "weight")}, and no packing has more. Does the greedy do as well?`,
    };
  const left = loads.map((load) => budget - load);
  const isStuck = data.items.every(
    (item, j) => state.places[j] !== SHELF || item.weight > Math.max(...left),
  );
  return {
    done: false,
    status: `${plural(packed, "weight")} packed, with ${left.join(" and ")} unspent. ${isStuck ? "Nothing else fits as things stand, and yet more is possible. Try an exchange." : "More will fit."}`,
  };
}

/** @type {(data: Data, state: State) => Scene} */
export function draw(data, state) {
  const { shown, budget } = data;
  const next = (state.shown ?? -1) + 1;
  const { status, done } = verdict(data, state);
  return {
    panels: [table(data, state), budget === null ? race(data, state) : pooled(data, state, budget)],
    controls: [
      {
        label: `Watch the ${budget === null ? "rule" : "greedy"}: next step`,
        press: next < shown.length && (() => ({ places: shown[next].places, shown: next })),
      },
    ],
    status: state.shown === null ? status : shown[state.shown].say,
    done,
  };
}
