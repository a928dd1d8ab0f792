// The player for algorithms that fill a table.
/** @import { Panel, Scene } from "./kit/types.js" */
/** @import { State, Step } from "./kit/player.js" */
import {
  LINE_HEIGHT,
  QUESTION_HEIGHT,
  listing,
  openQuestion,
  questionBox,
  transport,
} from "./kit/player.js";
import { WIDTH, arrow, cell, heading, text, touchable } from "./kit/shapes.js";

/** @typedef {Step & {writes: [number, number, string, string][], reads: number[][]}} TableStep */
/** @typedef {{rows: string[], columns: string[], caption: string, code: string[], steps: TableStep[]}} Data */
/** @typedef {{step: number} | undefined} Hover the step that wrote the cell being pointed at */

/** @type {Record<string, string>} */
const LOOKS = { plain: "wash", yes: "w-blue", answer: "w-green s-green" };

/** @type {(data: Data, state: State, hover: Hover) => Panel} */
function table({ rows, columns, caption, steps }, state, hover) {
  const left = Math.min(84, 10 + 6.2 * Math.max(...rows.map((row) => row.length)));
  const [width, height, top] = [
    Math.min(48, (WIDTH - left) / columns.length),
    Math.min(38, 295 / rows.length),
    42,
  ];
  /** @type {Map<string, {value: string, look: string, step: number}>} */
  const written = new Map();
  steps.slice(0, state.step + 1).forEach(({ writes }, step) => {
    for (const [r, c, value, look] of writes) written.set(`${r},${c}`, { value, look, step });
  });

  // A question hides its answer. After a wrong one, it shows where to look.
  const asked = openQuestion(steps, state) ? steps[state.step + 1] : null;
  const isHint = asked && state.reply === "wrong" && !hover;
  const focus = isHint ? asked : steps[hover?.step ?? state.step];
  /** @type {(cells: (number | string)[][], r: number, c: number) => boolean} */
  const has = (cells, r, c) => cells.some((each) => each[0] === r && each[1] === c);

  const cells = rows.map((row, r) =>
    columns.map((column, c) => {
      const entry = written.get(`${r},${c}`);
      const isAsked = !entry && asked?.writes.length === 1 && has(asked.writes, r, c);
      const edge = has(focus.writes, r, c)
        ? "s-ink thick"
        : has(focus.reads, r, c)
          ? "s-red thick dashed"
          : "";
      const look = entry
        ? (LOOKS[entry.look] ?? entry.look)
        : isAsked
          ? "w-orange s-orange"
          : "s-rule";
      const drawn = cell(
        left + c * width,
        top + r * height,
        width,
        height,
        entry?.value ?? (isAsked ? "?" : ""),
        `${edge ? look.split(" s-")[0].replace("s-rule", "") : look} ${edge}`,
        isAsked || entry?.look === "answer" ? "bold" : "",
      );
      return entry
        ? touchable(
            { label: `row ${row}, column ${column}: ${entry.value}`, hover: { step: entry.step } },
            drawn,
          )
        : drawn;
    }),
  );
  const arrows = (focus.writes.length === 1 ? focus.reads : []).map(([r, c]) => {
    const [toRow, toColumn] = focus.writes[0];
    const [x1, y1, x2, y2] = [
      left + (c + 0.5) * width,
      top + (r + 0.5) * height,
      left + (toColumn + 0.5) * width,
      top + (toRow + 0.5) * height,
    ];
    const trim = Math.min(0.35, 11 / Math.hypot(x2 - x1, y2 - y1));
    return arrow(
      x1 + trim * (x2 - x1),
      y1 + trim * (y2 - y1),
      x2 - trim * (x2 - x1),
      y2 - trim * (y2 - y1),
      "s-red thick passive",
    );
  });
  return {
    label: `${caption || "The table"}, after step ${state.step}`,
    height: top + rows.length * height + 2,
    shapes: [
      heading(9, caption),
      columns.map((name, c) => cell(left + c * width, top - 18, width, 17, name, "", "soft")),
      rows.map((name, r) =>
        text(
          left - 5,
          top + (r + 0.5) * height,
          name.length > 12 ? `${name.slice(0, 11)}…` : name,
          "small soft right",
        ),
      ),
      cells,
      arrows,
    ],
  };
}

/** @type {(data: Data, state: State, hover: Hover) => Scene} */
export function draw(data, state, hover) {
  const { code, steps } = data;
  const pointed = hover && hover.step <= state.step ? hover : undefined;
  const below = code.length && code.length * LINE_HEIGHT + 14;
  const side = {
    label: "The code, and a question about the next step",
    height: below + QUESTION_HEIGHT + 2,
    shapes: [
      listing(code, steps[pointed?.step ?? state.step].line),
      questionBox(below, steps, state),
    ],
  };
  const scene = { ...transport(steps, state), panels: [table(data, state, pointed), side] };
  return pointed ? { ...scene, status: `Step ${pointed.step}: ${steps[pointed.step].say}` } : scene;
}

/** @param {Data} data */
export const preview = ({ steps }) => ({ step: Math.floor(0.55 * steps.length) });
