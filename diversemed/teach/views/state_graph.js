// The dispersion DP as a graph: every state, every arrow, and the walk back to the strings.
/** @import { Panel, Scene, Shape, Shapes } from "./kit/types.js" */
/** @import { State, Step } from "./kit/player.js" */
import { plural, upTo } from "./kit/numbers.js";
import {
  LINE_HEIGHT,
  QUESTION_HEIGHT,
  listing,
  openQuestion,
  questionBox,
  transport,
} from "./kit/player.js";
import { WIDTH, arrow, at, box, cell, letterLook, line, text, touchable } from "./kit/shapes.js";

/** @typedef {{name: string, layer: number, parent: number | null, letters: number[]}} Node */
/** @typedef {Step & {kind?: string, from?: number, to?: number, letters?: number[]}} GraphStep */
/** @typedef {{k: number, alphabet: string[], columns: number[], code: string[], nodes: Node[], steps: GraphStep[]}} Data */
/** @typedef {{node: number} | undefined} Hover */

const [TOP, HEIGHT] = [18, 340];

/** The nodes from the start to this one, along the kept arrows. @type {(nodes: Node[], j: number | null) => number[]} */
const pathTo = (nodes, j) => (j === null ? [] : [...pathTo(nodes, nodes[j].parent), j]);

/** The columns of the strings that first reached a node. @type {(nodes: Node[], j: number) => number[][]} */
const prefixOf = (nodes, j) =>
  pathTo(nodes, j)
    .slice(1)
    .map((each) => nodes[each].letters);

/** @type {(data: Data, state: State, hover: Hover) => Panel} */
function graph({ nodes, steps, columns }, state, hover) {
  const past = steps.slice(0, state.step + 1);
  const [now, asked] = [steps[state.step], openQuestion(steps, state) && steps[state.step + 1]];
  const layers = upTo(columns.length + 1).map((layer) =>
    upTo(nodes.length)
      .filter((j) => nodes[j].layer === layer)
      .sort((a, b) => (nodes[a].name < nodes[b].name ? -1 : 1)),
  );
  const width = Math.max(40, 5.6 * Math.max(...nodes.map((node) => node.name.length)) + 12);
  const pitch = (WIDTH - width - 2) / columns.length;
  const places = nodes.map(({ layer }, j) => {
    const row = (HEIGHT - TOP) / layers[layer].length;
    return {
      x: 1 + layer * pitch,
      y: TOP + (layers[layer].indexOf(j) + 0.5) * row,
      half: Math.min(11, row / 2),
    };
  });
  const walked = past.flatMap((step) =>
    step.kind === "back" && step.to !== undefined ? [step.to] : [],
  );
  const path = hover ? pathTo(nodes, hover.node) : walked;
  const reached = new Set(past.map((step) => step.to));

  /** @type {(step: GraphStep, look: string, mark?: typeof line) => Shape | null} */
  function edge({ from, to }, look, mark = line) {
    if (from === undefined) return null;
    const { x, y } = places[from];
    if (to === undefined) return mark(x + width, y, x + (width + pitch) / 2, y, look);
    return mark(x + width, y, places[to].x, places[to].y, look);
  }
  const target = hover?.node ?? (now.kind === "back" || now.kind === "merge" ? now.to : undefined);
  const arrows = [
    past.map(
      (step) =>
        step.kind !== "dropped" &&
        edge(step, step.kind === "merge" ? "s-soft faint dashed" : "s-soft faint"),
    ),
    past.map(
      (step) =>
        target !== undefined &&
        step.to === target &&
        edge(step, step.kind === "merge" ? "s-blue dashed" : "s-blue", arrow),
    ),
    path.map(
      (j) =>
        nodes[j].parent !== null &&
        path.includes(nodes[j].parent) &&
        edge({ ...now, from: nodes[j].parent, to: j }, "s-green thick", arrow),
    ),
    !hover && edge(now, now.kind === "new" ? "s-ink thick" : "s-red thick dashed", arrow),
    !hover &&
      now.kind === "dropped" &&
      now.from !== undefined &&
      text(places[now.from].x + (width + pitch) / 2 + 7, places[now.from].y, "✗", "bold f-red"),
  ];
  const boxes = nodes.map(({ name, layer }, j) => {
    if (!reached.has(j)) return null;
    const { x, y, half } = places[j];
    const isAsked = asked && asked.from === j && !hover;
    const fill = path.includes(j) ? "w-green" : isAsked ? "w-orange" : "w-blue";
    const isFramed = j === (hover?.node ?? now.to);
    return touchable(
      { label: `state ${name}, after ${plural(layer, "column")}`, hover: { node: j } },
      box(
        x,
        y - half + 0.7,
        width,
        2 * half - 1.4,
        `tile ${fill} ${isFramed ? "s-ink thick" : path.includes(j) ? "s-green" : ""}`,
      ),
      text(x + width / 2, y, name, `small ${path.includes(j) || isAsked ? "bold" : ""}`),
    );
  });
  const names = layers.map((_, layer) =>
    text(
      1 + layer * pitch + width / 2,
      7,
      layer ? `col. ${columns[layer - 1]}` : "start",
      "small soft",
    ),
  );
  return {
    label: `The ${reached.size - Number(reached.has(undefined))} states reached so far, in a layer for each column`,
    height: HEIGHT,
    shapes: [arrows, boxes, names],
  };
}

/**
 * k strings as a small grid, with a caption and their state beside it. A null column is unknown.
 * @type {(data: Data, x: number, columns: (number[] | null)[], fresh: number, words: string[]) => Shape}
 */
function strings({ k, alphabet, columns: all }, x, columns, fresh, [caption, name]) {
  const size = 20;
  const tiles = all.map((_, i) =>
    upTo(k).map((s) => {
      const letter = columns[i]?.[s];
      return cell(
        i * size,
        17 + s * size,
        size,
        size,
        letter === undefined ? "" : alphabet[letter],
        letter === undefined ? "s-rule" : `${letterLook(letter)} ${i === fresh ? "s-ink" : ""}`,
      );
    }),
  );
  return at(
    x,
    0,
    "",
    text(0, 7, caption, "left small soft"),
    tiles,
    text(all.length * size + 6, 17 + (k * size) / 2, name, "left bold"),
  );
}

/** The strings behind the step just made, and behind the one being asked.
 * @type {(data: Data, state: State, hover: Hover) => Shapes} */
function prefixes(data, state, hover) {
  const { nodes, steps } = data;
  const now = steps[state.step];
  /** @type {(step: GraphStep, x: number, words: string[]) => Shape} */
  function extended({ from = 0, letters = [] }, x, words) {
    return strings(data, x, [...prefixOf(nodes, from), letters], nodes[from].layer, words);
  }
  /** @type {(j: number, x: number, caption: string) => Shape} */
  const kept = (j, x, caption) =>
    strings(data, x, prefixOf(nodes, j), -1, [caption, nodes[j].name]);

  if (hover) {
    const other = steps
      .slice(0, state.step + 1)
      .find((step) => step.kind === "merge" && step.to === hover.node);
    return [
      kept(hover.node, 2, "Strings that reach it"),
      other && extended(other, 176, ["Others that merged", nodes[hover.node].name]),
    ];
  }
  if (now.kind === "back") {
    const best = steps.find((step) => step.kind === "back")?.to ?? 0;
    const layer = nodes[now.to ?? 0].layer;
    const known = prefixOf(nodes, best).map((letters, i) => (i >= layer ? letters : null));
    return [strings(data, 2, known, layer, ["The answer, from right to left", nodes[best].name])];
  }
  const next = steps[state.step + 1];
  const isAsking = openQuestion(steps, state) && next.letters;
  if (now.kind === "merge" && now.to !== undefined && state.guess === null) {
    return [
      kept(now.to, 2, "Kept from before"),
      extended(now, 176, ["Same state: merged", nodes[now.to].name]),
    ];
  }
  const made =
    now.letters &&
    extended(now, 2, ["This step", now.to === undefined ? "dropped" : nodes[now.to].name]);
  return [
    made,
    isAsking ? extended(next, 176, [`Next, from ${nodes[next.from ?? 0].name}`, "?"]) : null,
  ];
}

/** @type {(data: Data, state: State, hover: Hover) => Scene} */
export function draw(data, state, hover) {
  const { code, nodes, steps } = data;
  const arrivals = steps
    .slice(0, state.step + 1)
    .filter((step) => hover && step.to === hover.node && step.kind !== "back");
  const pointed = arrivals.length ? hover : undefined;
  const below = code.length * LINE_HEIGHT + 12;
  const side = {
    label: "The code, the strings behind this step, and a question about the next",
    height: HEIGHT,
    shapes: [
      listing(code, steps[state.step].line),
      at(0, below, "", prefixes(data, state, pointed)),
      questionBox(HEIGHT - QUESTION_HEIGHT - 1, steps, state),
    ],
  };
  const scene = { ...transport(steps, state), panels: [graph(data, state, pointed), side] };
  if (!pointed?.node) return scene;
  const status = `So far, ${plural(arrivals.length, "arrow")} led to ${nodes[pointed.node].name}. The DP keeps only the first, and the green path spells its strings.`;
  return { ...scene, status };
}

/** @param {Data} data */
export const preview = ({ steps }) => ({
  step: Math.max(
    0,
    steps.findLastIndex((step) => step.kind === "merge"),
  ),
});
