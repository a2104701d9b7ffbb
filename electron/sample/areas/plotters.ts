export const areaPlotters = {};
