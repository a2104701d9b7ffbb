import { Command } from 'commander';

export function dataCommand(): Command {
  return new Command('data');
}
