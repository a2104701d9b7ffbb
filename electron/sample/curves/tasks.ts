export const curveTasks = {};
