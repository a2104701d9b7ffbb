export const LEAST_DETAIL = 1 / 32;

/** What a draft may take: while moving, a part of a frame; after a keystroke, still unnoticed. */
const BUDGET_MS = { moving: 9, still: 30 };
/** A refinement that would take longer gets a step on the way. */
const REFINEMENT_MS = 400;

/** Chooses each plot's level of detail from how long its last drawing took. Work grows as detail squared. */
export class Pace {
  private readonly fullMs = new Map<string, number>();

  draft(plot: string, moving: boolean, raster: boolean): number {
    const full = this.fullMs.get(plot);
    if (full === undefined) return raster ? 1 / 4 : 1;
    const detail = Math.sqrt(BUDGET_MS[moving ? 'moving' : 'still'] / full);
    // A slow frame is as often a busy machine as a costly curve, and curves gain little from less detail.
    return detail > 0.8 ? 1 : Math.max(detail, raster ? 3 * LEAST_DETAIL : 1 / 4);
  }

  next(detail: number, tookMs: number): number {
    return tookMs / detail ** 2 < REFINEMENT_MS ? 1 : Math.min(1, 3 * detail);
  }

  record(plot: string, detail: number, tookMs: number): void {
    const full = Math.max(tookMs, 0.01) / detail ** 2;
    // The geometric mean steadies the resolution from frame to frame.
    this.fullMs.set(plot, Math.sqrt(full * (this.fullMs.get(plot) ?? full)));
  }
}
