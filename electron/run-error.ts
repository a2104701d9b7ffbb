/** A failed run, as opposed to a fault in Ordinate: its message is for the user. */
export class RunError extends Error {}
