export const curvePlotters = {};
