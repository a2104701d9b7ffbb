import { useEffect, useState } from 'react';
import type { PlotId } from '../../core/language/plot.js';
import type { PointOfInterest } from '../../core/plot/findings.js';
import type { PaneProps } from './plot-view-props.js';
import { useLatest } from './use-latest.js';

const NONE: readonly PointOfInterest[] = [];
/** Pictures that follow each other faster than this belong to one movement. */
const SETTLE_MS = 120;

/** The selected plot's points of interest, from left to right. They outlast a pan, but not an edit. */
export function usePoints({ findPoints, selected, picture, text }: PaneProps): readonly PointOfInterest[] {
  const [found, setFound] = useState<{ plot: PlotId; text: string; points: readonly PointOfInterest[] }>();
  const finder = useLatest(findPoints);
  useEffect(() => {
    if (selected === null || !picture.layers.some(({ id }) => id === selected)) return undefined;
    let wanted = true;
    const find = async (): Promise<void> => {
      // A failure is the worksheet's, and is already shown on its line.
      const points = await finder.current(selected).catch(() => NONE);
      if (wanted)
        setFound({ plot: selected, text, points: points.toSorted((a, b) => a.x - b.x || a.y - b.y) });
    };
    const timer = setTimeout(() => void find(), SETTLE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [selected, picture, text, finder]);
  return found?.plot === selected && found.text === text ? found.points : NONE;
}
