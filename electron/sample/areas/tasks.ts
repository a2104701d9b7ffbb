export const areaTasks = {};
