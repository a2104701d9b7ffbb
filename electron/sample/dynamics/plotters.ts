export const dynamicPlotters = {};
