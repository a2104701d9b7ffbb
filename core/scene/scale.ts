import { DAY_SECONDS } from '../time/calendar.js';
import { formatDate, formatDuration, formatTime } from '../time/format-time.js';
import type { TimeKind } from '../time/format-time.js';

/** What the numbers along an axis stand for. A category lies at its place in `labels`, from 1. */
export type Scale =
  { readonly kind: TimeKind } | { readonly kind: 'category'; readonly labels: readonly string[] };

export interface Scales {
  readonly x?: Scale;
  readonly y?: Scale;
  readonly z?: Scale;
}

/** Each axis takes the first scale that a layer has for it. Later plots only add categories, so the longest list holds all. */
export function scalesOf(layers: readonly { readonly scales?: Scales }[]): Scales {
  const size = (scale: Scale): number => (scale.kind === 'category' ? scale.labels.length : 0);
  const along = (axis: keyof Scales): Scale | undefined =>
    layers
      .flatMap(({ scales }) => scales?.[axis] ?? [])
      .reduce<Scale | undefined>(
        (kept, scale) => (!kept || (kept.kind === scale.kind && size(scale) > size(kept)) ? scale : kept),
        undefined,
      );
  return { x: along('x'), y: along('y'), z: along('z') };
}

/** The layers as they bear on the first y axis, or on the second: those on the other have a say in x alone. */
export function alongAxis<L extends { readonly scales?: Scales; readonly y2?: boolean }>(
  layers: readonly L[],
  second = false,
): L[] {
  return layers.map((layer) =>
    layer.scales && (layer.y2 ?? false) !== second ? { ...layer, scales: { x: layer.scales.x } } : layer,
  );
}

const GRAINS = [1, 1e3, 1e6, 60e6, DAY_SECONDS * 1e6];

/**
 * A value as its axis spells it; undefined where a number is as good. A time is rounded to what `resolution`, in the
 * axis's units, can tell.
 */
export function scaleText(scale: Scale | undefined, value: number, resolution = 0): string | undefined {
  if (!scale || !Number.isFinite(value)) return undefined;
  if (scale.kind === 'category') return scale.labels[value - 1];
  const micros = resolution * 1e6 * (scale.kind === 'date' ? DAY_SECONDS : 1);
  const grain = GRAINS.findLast((size) => size <= micros);
  if (grain === undefined) return formatTime(scale.kind, value);
  return scale.kind === 'date' ? formatDate(value, grain) : formatDuration(value, grain);
}
