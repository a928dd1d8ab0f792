// One table of mismatches, added up by rows and by columns.
/** @import { Panel, Scene, Shapes } from "./kit/types.js" */
import { changed, countsOf, hamming, plural, sum, upTo } from "./kit/numbers.js";
import { at, cell, heading, letterLook, line, text, touchable } from "./kit/shapes.js";

/** @typedef {{alphabet: string[], medians: number | null}} Data */
/** @typedef {{candidate: number[], rows: number[][]}} State letters are places in the alphabet */
/** @typedef {{row?: number, column?: number} | undefined} Hover */
/** @typedef {ReturnType<typeof count>} Counts */

/** @param {Data} data @param {State} state */
function count({ alphabet }, { candidate, rows }) {
  const votes = candidate.map((_, i) =>
    countsOf(
      rows.map((row) => row[i]),
      alphabet.length,
    ),
  );
  const costs = votes.map((column) => column.map((n) => Math.max(...column) - n));
  const byColumn = candidate.map((letter, i) => rows.length - votes[i][letter]);
  const spend = sum(candidate.map((letter, i) => costs[i][letter]));
  const medians = costs.reduce((product, column) => product * column.filter((c) => !c).length, 1);
  const opt = sum(votes.map((column) => rows.length - Math.max(...column)));
  return {
    votes,
    costs,
    byColumn,
    byRow: rows.map((row) => hamming(row, candidate)),
    spend,
    medians,
    opt,
  };
}

/** @type {(data: Data, state: State, hover: Hover, now: Counts) => Panel} */
function mismatches({ alphabet }, { candidate, rows }, hover, now) {
  const [n, d, left] = [rows.length, candidate.length, 64];
  const [width, height] = [Math.min(34, 228 / d), Math.min(28, 250 / n)];
  const [top, right, bottom] = [52, left + d * width + 8, 52 + n * height + 6];
  /** @param {number} letter */
  const next = (letter) => (letter + 1) % alphabet.length;

  const chosen = candidate.map((letter, i) =>
    touchable(
      {
        label: `candidate, column ${i + 1}: ${alphabet[letter]}`,
        press: () => ({ candidate: changed(candidate, i, next(letter)) }),
      },
      cell(
        left + i * width,
        14,
        width,
        32,
        alphabet[letter],
        `${letterLook(letter)} s-ink`,
        "bold",
      ),
    ),
  );
  const input = rows.map((row, r) =>
    row.map((letter, i) => {
      const [x, y, isMiss] = [left + i * width, top + r * height, letter !== candidate[i]];
      const isLit = isMiss && (hover?.row === r || hover?.column === i);
      const label = `input ${r + 1}, column ${i + 1}: ${alphabet[letter]}${isMiss ? ", a mismatch" : ""}`;
      return touchable(
        { label, press: () => ({ rows: changed(rows, r, changed(row, i, next(letter))) }) },
        cell(
          x,
          y,
          width,
          height,
          alphabet[letter],
          `${isMiss ? "w-red" : "wash"} ${isLit ? "s-ink thick" : ""}`,
          isMiss ? "" : "soft",
        ),
        isMiss && text(x + width - 5, y + 6, "×", "tiny f-red"),
      );
    }),
  );
  const rowSums = now.byRow.map((total, row) =>
    touchable(
      { label: `row ${row + 1} adds up to ${total}`, hover: { row } },
      cell(right, top + row * height, 36, height, total, "w-blue"),
    ),
  );
  const columnSums = now.byColumn.map((total, column) =>
    touchable(
      { label: `column ${column + 1} adds up to ${total}`, hover: { column } },
      cell(left + column * width, bottom, width, 28, total, "w-orange"),
    ),
  );
  const names = [
    upTo(d).map((i) => text(left + (i + 0.5) * width, 6, i + 1, "tiny soft")),
    upTo(n).map((r) =>
      text(left - 5, top + (r + 0.5) * height, `input ${r + 1}`, "tiny soft right"),
    ),
    text(left - 5, 30, "candidate", "tiny right bold"),
    text(right + 18, 44, "by rows", "tiny soft"),
    text(left - 5, bottom + 14, "by columns", "tiny soft right"),
    line(left, 49, right - 8, 49, "s-soft"),
  ];
  const total = cell(right, bottom, 36, 28, sum(now.byRow), "s-ink thick", "bold");
  return {
    label: `Where the candidate disagrees with each input string: ${sum(now.byRow)} places in all`,
    height: bottom + 30,
    shapes: [chosen, input, rowSums, columnSums, names, total],
  };
}

/** A number for each letter of each column. Clicking one gives the candidate that letter.
 * @type {(data: Data, state: State, table: number[][], name: string, best: number[][] | null) => Shapes} */
function letterTable({ alphabet, medians }, { candidate }, table, name, best) {
  const [width, height] = [
    Math.min(40, 310 / table.length),
    medians ? Math.min(27, 115 / alphabet.length) : 36,
  ];
  const cells = table.map((column, i) =>
    column.map((value, a) =>
      touchable(
        {
          label: `${name} of ${alphabet[a]} in column ${i + 1}: ${value}`,
          press: () => ({ candidate: changed(candidate, i, a) }),
        },
        cell(
          28 + i * width,
          14 + a * height,
          width,
          height,
          value,
          `${best?.[i][a] === 0 ? "w-green" : "wash"} ${candidate[i] === a ? "s-ink thick" : ""}`,
          best?.[i][a] === 0 ? "bold" : "",
        ),
      ),
    ),
  );
  const letters = alphabet.map((letter, a) =>
    cell(0, 14 + a * height, 26, height, letter, letterLook(a)),
  );
  return [cells, letters, table.map((_, i) => text(28 + (i + 0.5) * width, 7, i + 1, "tiny soft"))];
}

/** @type {(data: Data, state: State, now: Counts) => Panel} */
function tables(data, state, now) {
  const votes = at(
    0,
    16,
    "",
    letterTable(data, state, now.votes, "votes", data.medians ? now.costs : null),
  );
  if (!data.medians) {
    const bottom = 46 + 36 * data.alphabet.length;
    const shapes = [
      heading(8, "Votes for each letter"),
      votes,
      text(2, bottom, "The candidate's letters are framed.", "left small soft"),
    ];
    return { label: "The votes for each letter in each column", height: bottom + 10, shapes };
  }
  const terms = state.candidate.map((letter, i) => now.costs[i][letter]).join(" + ");
  return {
    label: `The votes, and the cost table. The candidate costs ${now.opt} + ${now.spend}`,
    height: 334,
    shapes: [
      heading(8, "Votes f(i, a)"),
      votes,
      heading(158, "Costs c(i, a): votes behind the winner"),
      at(0, 166, "", letterTable(data, state, now.costs, "cost", now.costs)),
      text(2, 308, `spend = ${terms} = ${now.spend}`, "left small"),
      text(
        2,
        325,
        `cost = opt + spend = ${now.opt} + ${now.spend} = ${now.opt + now.spend}`,
        "left small bold",
      ),
    ],
  };
}

/** @type {(data: Data, state: State, hover: Hover, now: Counts) => string} */
function feedback({ alphabet, medians }, { candidate, rows }, hover, now) {
  if (hover?.row !== undefined)
    return `The candidate is at distance ${now.byRow[hover.row]} from input ${hover.row + 1}.`;
  if (hover?.column !== undefined) {
    const [i, n] = [hover.column, rows.length];
    const votes = now.votes[i][candidate[i]];
    return `In column ${i + 1}, ${alphabet[candidate[i]]} has ${plural(votes, "vote")}, so it has ${n} − ${votes} = ${n - votes} mismatches, whatever the other columns hold.`;
  }
  if (medians) {
    const ties = now.costs.map((column) => column.filter((cost) => !cost).length);
    return `Each median takes a letter of cost 0 in every column. That makes ${ties.join(" × ")} = ${plural(now.medians, "median")}.`;
  }
  const total = `By rows and by columns, the total is ${sum(now.byRow)}.`;
  const improvable = candidate.filter((letter, i) => now.costs[i][letter]).length;
  if (improvable)
    return `${total} There is room to improve in ${plural(improvable, "column")}. When you change a letter, which sums move?`;
  return `${total} No column can do better, so no string can.${now.medians > 1 ? " Can you change a letter and keep that total?" : ""}`;
}

/** @type {(data: Data, state: State, hover: Hover) => Scene} */
export function draw(data, state, hover) {
  const now = count(data, state);
  return {
    panels: [mismatches(data, state, hover, now), tables(data, state, now)],
    controls: [],
    status: feedback(data, state, hover, now),
    done: data.medians ? now.medians === data.medians : now.spend === 0,
  };
}
