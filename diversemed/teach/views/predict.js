// A prediction that the learner commits to before the answer shows.
/** @import { Scene } from "./kit/types.js" */

/** @typedef {{options: string[], replies: string[], answer: number}} Data */
/** @typedef {{choice: number | null, committed: boolean, reading: number | null}} State */

/** @type {(data: Data, state: State) => string} */
function feedback({ options, replies, answer }, { choice, committed, reading }) {
  if (!committed || choice === null)
    return choice === null
      ? "Choose an answer. A wrong guess teaches as much as a right one."
      : "Commit when you are ready.";
  const shown = reading ?? choice;
  const verdict = shown === answer ? "That is right." : `No: it is “${options[answer]}”.`;
  return `${verdict} ${replies[shown]}`;
}

/** @type {(data: Data, state: State) => Scene} */
export function draw(data, state) {
  const { choice, committed, reading } = state;
  // After committing, the other answers can be read, but the choice stands.
  const options = data.options.map((label, j) => ({
    label,
    on: j === (reading ?? choice),
    press: () => (committed ? { reading: j } : { choice: j }),
  }));
  return {
    panels: [],
    controls: [
      ...options,
      { label: "Commit", press: choice !== null && !committed && (() => ({ committed: true })) },
    ],
    status: feedback(data, state),
    done: committed && (reading ?? choice) === data.answer,
  };
}
