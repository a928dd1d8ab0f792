// Unit vectors in the plane, dragged apart.
/** @import { Panel, Scene } from "./kit/types.js" */
import { changed, decimal, pairsOf, sum } from "./kit/numbers.js";
import { pairTable } from "./kit/pairs.js";
import { arrow, dot, heading, knob, text, touchable } from "./kit/shapes.js";

/** @typedef {{angles: number[]}} State */
/** @typedef {{pair: number[]} | undefined} Hover */

const [X, Y, RADIUS, MOST] = [170, 150, 105, 6];
/** The gaps may be this many degrees from equal. A finger is not a protractor. */
const NEAR_ENOUGH = 2;

/** @param {number} degrees */
const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
/** @param {number} degrees */
const sin = (degrees) => cos(degrees - 90);

/** @type {(state: State, hover: Hover) => Panel} */
function circle({ angles }, hover) {
  const [x, y] = [sum(angles.map(cos)), sum(angles.map(sin))];
  const shrink = Math.min(1, 1.38 / Math.hypot(x, y)); // a long sum must stay in the picture
  const arrows = angles.map((angle, r) => {
    /** @param {number} next */
    const set = (next) => ({ angles: changed(angles, r, (Math.round(next) + 360) % 360) });
    /** @type {(length: number) => [number, number]} */
    const along = (length) => [X + length * cos(angle), Y - length * sin(angle)];
    return touchable(
      {
        label: `arrow ${r + 1}`,
        range: {
          min: -1,
          max: 360,
          step: 1,
          value: angle,
          text: `${decimal(angle, 1)} degrees`,
          set,
        },
        drag: (x, y) => set((Math.atan2(Y - y, x - X) * 180) / Math.PI),
      },
      arrow(X, Y, ...along(RADIUS - 8), hover?.pair.includes(r) ? "s-ink thick" : "s-blue thick"),
      knob(...along(RADIUS), "f-blue"),
      text(
        X + (RADIUS + 35) * cos(angle),
        Y - (RADIUS + 21) * sin(angle),
        `${r + 1}: ${decimal(angle, 0)}°`,
        "small halo",
      ),
    );
  });
  const tip = [X + RADIUS * shrink * x, Y - RADIUS * shrink * y];
  return {
    label: `${angles.length} unit vectors, whose sum has the length ${decimal(Math.hypot(x, y))}`,
    height: 300,
    shapes: [
      dot(X, Y, RADIUS, "s-rule"),
      arrow(X, Y, tip[0], tip[1], `s-orange thick ${shrink < 1 ? "dashed" : ""}`),
      arrows,
      text((X + tip[0]) / 2, (Y + tip[1]) / 2 - 9, "sum", "small bold halo"),
    ],
  };
}

/** @type {(data: unknown, state: State, hover: Hover) => Scene} */
export function draw(_, state, hover) {
  const { angles } = state;
  const m = angles.length;
  const products = pairsOf(m).map(([r, s]) => cos(angles[r] - angles[s]));
  const [largest, floor] = [Math.max(...products), -1 / (m - 1)];
  const done = largest <= cos(360 / m - NEAR_ENOUGH) + 1e-9;
  const table = pairTable(
    [20, 24, Math.min(64, 200 / (m - 1))],
    m,
    (r, s) => {
      const product = cos(angles[r] - angles[s]);
      return {
        words: decimal(product),
        look: `${product > 1e-9 ? "w-red" : "w-blue"} ${product > largest - 1e-9 ? "s-ink thick" : ""}`,
      };
    },
    "inner product",
  );
  const square = Math.max(0, m + 2 * sum(products));
  const numbers = {
    label: `The inner product of each pair. The largest is ${decimal(largest)}`,
    height: 300,
    shapes: [
      heading(8, "Inner products: the largest is framed"),
      table,
      text(2, 262, `The sum's squared length is ${m} + 2 × (all of these)`, "left"),
      text(2, 284, `= ${m} + 2 × (${decimal(sum(products))}) =  ${decimal(square)}`, "left bold"),
    ],
  };
  const reached =
    m <= 3
      ? `The sum has vanished, or nearly. To go below ${decimal(floor)}, its squared length would have to be negative.`
      : `The sum alone would allow ${decimal(floor)}, but that takes ${m - 1} dimensions.`;
  return {
    panels: [circle(state, hover), numbers],
    controls: [
      {
        label: "Add an arrow",
        press: m < MOST && (() => ({ angles: [...angles, (angles[m - 1] + 40) % 360] })),
      },
      { label: "Remove one", press: m > 2 && (() => ({ angles: angles.slice(0, -1) })) },
    ],
    status: `The largest inner product is ${decimal(largest)}. ${done ? `The best in the plane is ${decimal(cos(360 / m))}. ${reached}` : "It can be lower. Part the two arrows that are closest."}`,
    done,
  };
}
