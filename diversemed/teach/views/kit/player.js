// What the players share: Back, Next and Play, the lit line of code, and the learner's turn.
/** @import { Change, Scene, Shape, Shapes } from "./types.js" */
import { changed } from "./numbers.js";
import { WIDTH, at, box, cell, group, paragraph, text, touchable } from "./shapes.js";

/** @typedef {{name: string, options: string[], answer: number}} Field */
/** @typedef {{text: string, hint: string, fields: Field[]}} Question */
/** @typedef {{say: string, line: number | null, ask: Question | null, pause: boolean}} Step */
/**
 * @typedef {object} State
 * @property {number} step
 * @property {boolean} playing
 * @property {boolean} turn whether questions are asked
 * @property {number[] | null} guess the option now chosen in each field
 * @property {Record<string, boolean>} verdicts by step: was the first answer right?
 * @property {"" | "right" | "wrong"} reply to the last answer
 */

const PLAY_MILLISECONDS = 650;
export const LINE_HEIGHT = 14.5;
export const QUESTION_HEIGHT = 106;

/** @type {(step: number) => Change} */
export const goTo = (step) => ({ step, playing: false, guess: null, reply: "" });

/** The question that now waits for an answer. @type {(steps: Step[], state: State) => Question | null} */
export const openQuestion = (steps, { turn, playing, step }) =>
  (turn && !playing && steps[step + 1]?.ask) || null;

/** @type {(code: string[], lit: number | null) => Shape} */
export const listing = (code, lit) =>
  group(
    code.length > 0 && box(0, 0, WIDTH, code.length * LINE_HEIGHT + 6, "tile wash"),
    lit !== null &&
      code.length > 0 && [
        box(0, 3 + (lit - 1) * LINE_HEIGHT, WIDTH, LINE_HEIGHT, "w-orange"),
        text(4, 3 + (lit - 0.5) * LINE_HEIGHT, "▸", "tiny"),
      ],
    code.map((words, j) =>
      text(9, 3 + (j + 0.5) * LINE_HEIGHT, words.replaceAll(" ", "\u00a0"), "code left"),
    ),
  );

/** One field is answered by a click. Several are set first, and then checked together.
 * @type {(question: Question, state: State) => Shapes} */
function answers({ fields }, state) {
  const next = state.step + 1;
  /** @param {number[]} guess */
  function submit(guess) {
    const isRight = fields.every((field, j) => field.answer === guess[j]);
    const verdicts = { [next]: isRight, ...state.verdicts };
    return isRight ? { ...goTo(next), verdicts, reply: "right" } : { verdicts, reply: "wrong" };
  }
  if (fields.length === 1) {
    const width = Math.min(106, (WIDTH - 16) / fields[0].options.length);
    return fields[0].options.map((option, j) =>
      touchable(
        { label: `answer: ${option}`, press: () => submit([j]) },
        cell(8 + j * width, 66, width - 3, 34, option, "f-paper s-blue"),
      ),
    );
  }
  const guess = state.guess ?? fields.map(() => 0);
  const width = Math.min(68, (WIDTH - 84) / fields.length);
  const dials = fields.map(({ name, options }, j) =>
    touchable(
      {
        label: `${name}: ${options[guess[j]]}`,
        press: () => ({ guess: changed(guess, j, (guess[j] + 1) % options.length), reply: "" }),
      },
      cell(8 + j * width, 68, width - 3, 32, options[guess[j]], "f-paper s-blue"),
      text(8 + (j + 0.5) * width - 1, 61, name, "tiny"),
    ),
  );
  return [
    ...dials,
    touchable(
      { label: "Check", press: () => submit(guess) },
      cell(WIDTH - 72, 68, 64, 32, "Check", "f-blue", "f-paper bold"),
    ),
  ];
}

/** @type {(y: number, steps: Step[], state: State) => Shape} */
export function questionBox(y, steps, state) {
  const question = openQuestion(steps, state);
  const verdicts = Object.values(state.verdicts);
  const score = verdicts.length
    ? `${verdicts.filter(Boolean).length} of ${verdicts.length} right first time`
    : "";
  const isLast = state.step === steps.length - 1;
  const idle = state.playing
    ? "Playing."
    : state.turn
      ? "Nothing to guess in the next step."
      : "Switch on “Your turn” to be asked each step.";
  const onward = touchable(
    { label: "Go on", press: () => goTo(state.step + 1) },
    cell(8, 66, 103, 34, "Go on", "f-paper s-blue"),
  );
  return at(
    0,
    y,
    "",
    box(1, 0, WIDTH - 2, QUESTION_HEIGHT, `tile ${question ? "w-blue" : "wash"}`),
    text(8, 11, question ? "Your turn" : "", "left bold"),
    text(WIDTH - 8, 11, score, "right small"),
    paragraph(
      8,
      27,
      question?.text ?? (isLast ? "That was the last step." : idle),
      55,
      "left small",
    ),
    question ? answers(question, state) : [state.turn && !state.playing && !isLast && onward],
  );
}

/** All of a player's scene but its panels.
 * @type {(steps: Step[], state: State) => Omit<Scene, "panels">} */
export function transport(steps, state) {
  const { step, playing, turn, reply } = state;
  const last = steps.length - 1;
  const nextPause = steps.findIndex((each, j) => j > step && (each.pause || j === last));
  const said = `${reply === "right" ? "Right. " : ""}${steps[step].say}`;
  return {
    controls: [
      { label: "Back", press: step > 0 && (() => goTo(step - 1)) },
      { label: "Next", press: step < last && (() => goTo(step + 1)) },
      { label: "Skip", press: step < last && (() => goTo(nextPause)) },
      {
        label: "Play",
        on: playing,
        press: () => ({ ...goTo(step < last ? step : 0), playing: !playing && last > 0 }),
      },
      { label: "Your turn", on: turn, press: () => ({ ...goTo(step), turn: !turn }) },
      {
        label: "Step",
        range: { min: 0, max: last, step: 1, value: step, text: `${step} / ${last}`, set: goTo },
      },
    ],
    status: reply === "wrong" ? `Not quite. ${steps[step + 1].ask?.hint}` : said,
    done: step === last,
    next: playing && {
      after: PLAY_MILLISECONDS,
      change: () => ({ step: step + 1, playing: step + 1 < nextPause }),
    },
  };
}
