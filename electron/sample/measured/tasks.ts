export const measuredTasks = {};
