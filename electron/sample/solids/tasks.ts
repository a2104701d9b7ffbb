export const solidTasks = {};
