// Weights into two budgets, or letters into k hands.
/** @import { Data, State } from "./packing_charts.js" */
/** @import { Panel, Scene } from "./kit/types.js" */
import { changed, clamp, plural, sum, upTo } from "./kit/numbers.js";
import { WIDTH, at, box, cell, heading, letterLook, line, text, touchable } from "./kit/shapes.js";
import { SHELF, gap, history, loadsAfter, pooled, race, slotCount } from "./packing_charts.js";

const [LEFT, CHIP] = [22, 31];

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
