import { Command } from 'commander';

export function pointsCommand(): Command {
  return new Command('points');
}
