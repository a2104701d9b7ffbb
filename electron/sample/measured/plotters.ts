export const measuredPlotters = {};
