// The shapes that pass between a view and the kit.
//
// A view is one function, draw(data, state, hover), that returns a Scene. It never touches the
// page, so the same function makes the live view in a browser and the still picture in Python.
// An action returns the part of the state that changes, and the view is then drawn again.

/** @typedef {Record<string, unknown>} Change */

/**
 * What the learner can do to a shape. Coordinates are the panel's.
 * @typedef {object} Actions
 * @property {string} label its accessible name
 * @property {() => Change} [press] on a click, a tap, Enter or Space
 * @property {(key: string) => Change | null} [type] on typing a character
 * @property {(x: number, y: number) => Change} [drag] as the pointer moves with it
 * @property {(x: number, y: number) => Change} [drop] when the pointer lets go
 * @property {Range} [range] makes it a slider, which the arrow keys move
 * @property {unknown} [hover] passed to draw while it is pointed at or has the focus
 */

/**
 * @typedef {object} Range
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {number} value
 * @property {string} text the value, in words
 * @property {(value: number) => Change} set
 */

/**
 * @typedef {object} Shape
 * @property {string} tag
 * @property {Record<string, string | number>} attributes
 * @property {Shape[]} children
 * @property {string} [text]
 * @property {Actions} [actions]
 */

/** @typedef {Shape | null | false | undefined | Shapes} Part */
/** @typedef {Part[]} Shapes */

/** @typedef {{label: string, height: number, shapes: Shapes}} Panel */

/**
 * A button, or a slider if it has a range. A button with no `press` is disabled.
 * @typedef {object} Control
 * @property {string} label
 * @property {(() => Change) | false} [press]
 * @property {boolean} [on] makes it a switch
 * @property {Range} [range]
 */

/**
 * The sizes of the panels and the list of controls depend on the data alone, so nothing jumps.
 * @typedef {object} Scene
 * @property {Panel[]} panels
 * @property {Control[]} controls
 * @property {string} status the feedback
 * @property {boolean} done whether the goal is reached
 * @property {{after: number, change: () => Change} | false} [next] a change to make by itself
 */

/** @typedef {(data: any, state: any, hover: any) => Scene} Draw */

/**
 * All that a view needs of anywidget's model.
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 * @property {() => void} save_changes
 */

export {};
