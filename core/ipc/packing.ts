import type { NameInfo } from '../language/syntax.js';
import type { Frame, LiveEvent, Outline, Slider } from './live.js';

/**
 * A live event on its way to the page. Its long lists are JSON: each of the three hops would copy
 * thousands of small objects one by one, at many times the cost of parsing them once.
 */
export type PackedEvent =
  /** Without `json` it is the outline that was sent last, as during a pan. */
  | { readonly kind: 'outline'; readonly id: number; readonly json?: string }
  | { readonly kind: 'frame'; readonly id: number; readonly frame: Omit<Frame, Lists>; readonly json: string }
  | Extract<LiveEvent, { kind: 'failure' }>;

type Lists = 'values' | 'diagnostics';

/** JSON has no NaN or infinity, which a slider's numbers may be. */
const SLIDER_NUMBERS = ['value', 'low', 'high', 'step'] as const;

function convert(slider: Slider, to: (value: unknown) => unknown): Slider {
  const converted: Record<string, unknown> = { ...slider };
  for (const key of SLIDER_NUMBERS) if (slider[key] !== undefined) converted[key] = to(slider[key]);
  return converted as unknown as Slider;
}

export function pack(event: LiveEvent): PackedEvent {
  if (event.kind === 'failure') return event;
  if (event.kind === 'frame') {
    const { values, diagnostics, ...frame } = event.frame;
    return { ...event, frame, json: JSON.stringify({ values, diagnostics }) };
  }
  const { outline, ...head } = event;
  const sliders = outline.sliders.map((slider) => convert(slider, String));
  return { ...head, json: JSON.stringify({ ...outline, names: [...outline.names], sliders }) };
}

export function unpackOutline(json: string): Outline {
  const outline = JSON.parse(json) as Omit<Outline, 'names'> & { names: [string, NameInfo][] };
  const sliders = outline.sliders.map((slider) => convert(slider, Number));
  return { ...outline, names: new Map(outline.names), sliders };
}

export function unpackFrame({ frame, json }: Extract<PackedEvent, { kind: 'frame' }>): Frame {
  return { ...frame, ...(JSON.parse(json) as Pick<Frame, Lists>) };
}
