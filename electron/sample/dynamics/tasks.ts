export const dynamicTasks = {};
