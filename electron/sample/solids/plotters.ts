export const solidPlotters = {};
