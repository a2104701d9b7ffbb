import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { CACHE_LIMITS, kernelFolder, listKernels } from '../../compile/cache.js';
import { Compiler } from '../../compile/compiler.js';
import { widestLanes } from '../../compile/processor.js';
import { candidates, identify, installHint, missingCompiler } from '../../compile/toolchain.js';
import type { Toolchain } from '../../compile/toolchain.js';
import { writeOutput } from '../../export/output.js';
import { settingsFolder } from '../../paths.js';
import { RunError } from '../../run-error.js';
import { interrupted } from '../interrupt.js';
import { outputOption, withEngineOptions } from '../options.js';
import type { EngineFlags } from '../options.js';

const INSTRUCTIONS = { 8: 'AVX-512', 4: 'AVX2', 2: '128-bit vectors', 1: 'no vectors' };

/** Builds and loads a small kernel, as being installed is not the same as working. */
async function examine(toolchain: Toolchain): Promise<{ works: boolean; text: string }> {
  const { graph, x } = checkWorksheet('');
  const compiler = new Compiler(toolchain);
  const name = `${toolchain.label} (${toolchain.command.join(' ')})`;
  try {
    await compiler.compile(
      toProgram(graph, { varying: [x], outputs: [graph.op('sin', x)] }),
      [],
      interrupted,
    );
    const { lanes, vectorFunctions } = compiler.target;
    const functions = Object.keys(vectorFunctions).length;
    const library =
      functions > 0 ? `${functions} functions from libmvec` : 'no libmvec, so library functions are scalar';
    const notice = compiler.notice ? `. ${compiler.notice}` : '';
    return { works: true, text: `${name}: works, ${lanes} at a time, ${library}${notice}` };
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return { works: false, text: `${name}: ${error.message}` };
  } finally {
    await compiler.dispose();
  }
}

async function survey(language: 'c' | 'd'): Promise<{ works: boolean; lines: string[] }> {
  const found = (
    await Promise.all(candidates(language).map((command) => identify(language, command, interrupted)))
  ).filter((toolchain) => toolchain !== undefined);
  const distinct = found.filter(
    (toolchain, i) => found.findIndex(({ label }) => label === toolchain.label) === i,
  );
  const reports = await Promise.all(distinct.map(examine));
  const works = reports.at(0)?.works ?? false;
  const advice =
    reports.length === 0
      ? [missingCompiler(language)]
      : works
        ? []
        : [`To install one: ${installHint(language)}`];
  return { works, lines: [...reports.map(({ text }) => text), ...advice] };
}

export function doctorCommand(): Command {
  const command = new Command('doctor')
    .description('show the compilers, vector width and cache, and what to install for more')
    .addOption(outputOption());
  return withEngineOptions(command).action(
    async ({ backend, threads, output }: EngineFlags & { output?: string }) => {
      const compilers = { c: await survey('c'), d: await survey('d') };
      const kernels = await listKernels(kernelFolder());
      const megabytes = kernels.reduce((total, { size }) => total + size, 0) / 2 ** 20;
      const lanes = widestLanes();
      const rows: [string, string[]][] = [
        [
          'System',
          [
            `${process.platform} ${process.arch}, Node ${process.versions.node}, ${threads ?? availableParallelism()} threads`,
          ],
        ],
        ['Vector width', [`${lanes} doubles (${INSTRUCTIONS[lanes]})`]],
        ['C compilers', compilers.c.lines],
        ['D compilers', compilers.d.lines],
        [
          'Back end',
          [
            backend !== 'auto'
              ? backend
              : compilers.c.works
                ? 'c'
                : 'portable, which needs no compiler but is slower',
          ],
        ],
        [
          'Cache',
          [
            kernelFolder(),
            `${kernels.length} of at most ${CACHE_LIMITS.files} kernels, ${megabytes.toFixed(1)} MiB`,
          ],
        ],
        ['Settings', [settingsFolder()]],
      ];
      await writeOutput(
        output,
        rows
          .flatMap(([title, lines]) =>
            lines.map((line, i) => `${(i === 0 ? title : '').padEnd(14)}${line}\n`),
          )
          .join(''),
      );
      if ((backend === 'c' || backend === 'd') && !compilers[backend].works)
        throw new RunError(`The ${backend} back end cannot run.`);
    },
  );
}
