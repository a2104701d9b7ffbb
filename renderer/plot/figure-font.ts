import { useEffect, useState } from 'react';
import type { Medium } from '../../core/scene/medium.js';

/** The font of picture files, which plot.css declares. */
const FAMILY = "'Ordinate Figure', sans-serif";

function measurer(): Medium['measure'] {
  const context = document.createElement('canvas').getContext('2d');
  return (text, size) => {
    if (!context) return 0;
    context.font = `${size}px ${FAMILY}`;
    return context.measureText(text).width;
  };
}

/** Measures text as a file will set it. The function changes once the font has been loaded. */
export function useFigureMeasure(): Medium['measure'] {
  const [measure, setMeasure] = useState(measurer);
  useEffect(() => {
    void document.fonts.load(`12px ${FAMILY}`).then(() => setMeasure(measurer));
  }, []);
  return measure;
}
