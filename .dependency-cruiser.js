/** A folder imports only from the rows below its own, types included. docs/architecture.md says what each holds. */
const LAYERS = [
  ['electron/app', 'electron/cli', 'electron/api', 'renderer'],
  ['electron/session', 'electron/launch'],
  ['electron/export', 'electron/picture'],
  ['electron/plots'],
  ['electron/numerics', 'electron/data', 'electron/typeset'],
  ['electron/runtime'],
  ['electron/compile'],
  ['electron/native'],
  ['electron/[^/]+$'],
  ['core/ipc'],
  ['core/edit', 'core/latex', 'core/export', 'core/solid'],
  ['core/scene', 'core/plot'],
  ['core/language', 'core/tape'],
  ['core/ir'],
  ['core/interval', 'core/time'],
  ['core/[^/]+$'],
];

const within = (folders) => folders.map((folder) => (folder.endsWith('$') ? `^${folder}` : `^${folder}/`));
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...LAYERS.flatMap((row, index) =>
      row.map((folder) =>
        forbid(
          'imports-only-from-below',
          { path: within([folder]) },
          { pathNot: within([folder, ...LAYERS.slice(index + 1).flat()]) },
        ),
      ),
    ),
    forbid('folder-has-a-layer', { pathNot: within(LAYERS.flat()) }, {}),
    forbid(
      'numerics-know-no-plot',
      { path: '^electron/numerics/' },
      { path: '^core/(language/(plot|kinds)|scene/mark)' },
    ),
    // Which of two such files runs first is up to the bundler.
    forbid(
      'no-cycle-of-values',
      { path: '^core/' },
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    ),
    { ...forbid('no-cycle-between-folders', {}, { circular: true }), scope: 'folder' },
  ],
  options: {
    includeOnly: '^(core|electron|renderer)/',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
