/**
 * Lets one update through between two paintings. Answers to a steady drag arrive unevenly; without this,
 * two would land before one painting and none before the next, and the motion would stutter.
 */
export class Cadence {
  private taken = false;
  private held: (() => void) | undefined;

  /** Runs it now, or after the next painting unless a later one has replaced it. */
  pace(update: () => void): void {
    if (this.taken) {
      this.held = update;
      return;
    }
    this.taken = true;
    requestAnimationFrame(() =>
      setTimeout(() => {
        const { held } = this;
        this.taken = false;
        this.drop();
        if (held) this.pace(held);
      }),
    );
    update();
  }

  drop(): void {
    this.held = undefined;
  }
}
