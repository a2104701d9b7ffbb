import * as z from 'zod/mini';
import { ANIMATION_LIMITS } from '../export/animation.js';
import { NUMBER_FORMATS } from '../export/formats.js';
import { FILE_COMMANDS } from './commands.js';
import type { Requests } from './contract.js';
import { ANIMATION_FORMATS, PICTURE_FORMATS } from './export.js';
import { BACKENDS } from './live.js';
import { THEME_CHOICES } from './settings.js';

const whole = z.int().check(z.gte(0));
const plotId = z.templateLiteral(['plot ', z.string()]);
const count = z.int().check(z.gte(1));
const length = z.number().check(z.gt(0), z.lte(100_000));
const pixelRatio = z.number().check(z.gt(0), z.lte(16));
const name = z.string().check(z.minLength(1), z.maxLength(32_768));
const example = z.string().check(z.regex(/^[\w-]+\.ord$/));
const none = z.tuple([]);

const axis = z.object({ min: z.number(), max: z.number(), log: z.boolean() });
const views = z.array(z.partial(z.object({ x: axis, y: axis, y2: axis })));

const selection = z.object({
  plots: z.array(plotId),
  sampling: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('drawn') }),
    z.object({ kind: z.literal('even'), x: axis, y: axis, columns: count, rows: count }),
  ]),
});

const table = z.union([
  selection,
  z.object({ plots: z.array(plotId), at: z.array(z.number()) }),
  z.object({ list: whole, skipped: whole }),
]);

const picture = z.object({
  format: z.enum(PICTURE_FORMATS),
  size: z.optional(z.object({ width: length, height: length })),
  pixelRatio: z.optional(pixelRatio),
  views,
  bare: z.boolean(),
  cameras: z.array(z.nullable(z.object({ azimuth: z.number(), elevation: z.number(), zoom: z.number() }))),
});

const animation = z.object({
  parameter: name,
  from: z.number(),
  to: z.number(),
  frames: count.check(z.lte(ANIMATION_LIMITS.frames)),
  rate: z.number(),
});

const preferences = z.object({
  backend: z.enum(BACKENDS),
  theme: z.enum(THEME_CHOICES),
  libraryPath: z.array(name),
  editorShare: z.number().check(z.gte(0), z.lte(100)),
});

/** The arguments of each request. The main process lets nothing else through. */
export const requestSchemas: {
  readonly [Name in keyof Requests]: z.ZodMiniType<Parameters<Requests[Name]>>;
} = {
  start: none,
  edit: z.tuple([whole, z.object({ from: whole, to: whole, insert: z.string() })]),
  draw: z.tuple([
    whole,
    z.object({
      id: whole,
      views: z.optional(views),
      page: z.optional(z.boolean()),
      width: length,
      height: length,
      pixelRatio,
      moving: z.boolean(),
    }),
  ]),
  viewWritten: none,
  runCommand: z.tuple([z.enum(FILE_COMMANDS)]),
  openFile: z.tuple([name]),
  openExample: z.tuple([example]),
  dismissNotice: z.tuple([name]),
  setPreferences: z.tuple([z.partial(preferences)]),
  setTrust: z.tuple([name, z.boolean()]),
  chooseFolder: none,
  chooseData: none,
  locateData: z.tuple([name]),
  storeCells: z.tuple([z.string()]),
  exportNumbers: z.tuple([
    z.extend(selection, { format: z.enum(NUMBER_FORMATS), decimalComma: z.boolean() }),
  ]),
  exportPicture: z.tuple([picture]),
  exportAnimation: z.tuple([z.object({ format: z.enum(ANIMATION_FORMATS), picture, animation })]),
  exportJson: z.tuple([z.string()]),
  cancelJob: z.tuple([whole]),
  copyText: z.tuple([z.string()]),
  copyNumbers: z.tuple([table, z.boolean()]),
  copyPicture: z.tuple([picture]),
  read: z.tuple([z.object({ x: z.number(), y: z.number(), y2: z.optional(z.number()) }), whole]),
  findPoints: z.tuple([plotId]),
  fitView: z.tuple([whole]),
  rows: z.tuple([name, table, count.check(z.lte(10_000))]),
  previewPicture: z.tuple([picture]),
  source: none,
  thumbnail: z.tuple([example, z.enum(['light', 'dark'])]),
};
