import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { RunError } from '../../run-error.js';
import { decodeText } from '../decode.js';
import { quote } from '../import-log.js';
import { MAX_FILE_BYTES } from '../table.js';
import { findTimeStyles } from './dates.js';
import type { TimeStyle } from './dates.js';
import { damaged, elements, richText, unescapeText } from './xml.js';
import type { Part } from './xml.js';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly read: () => Part;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly timeStyles: readonly (TimeStyle | undefined)[];
  readonly from1904: boolean;
}

function readPart(archive: Uint8Array, path: string, title = `The workbook's part ${path}`): Part {
  let files;
  try {
    files = unzipSync(archive, {
      filter: ({ name, originalSize }) => {
        if (name.replaceAll('\\', '/').toLowerCase() !== path.toLowerCase()) return false;
        if (originalSize <= MAX_FILE_BYTES) return true;
        throw new RunError(`The workbook unpacks to more than the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
      },
    });
  } catch (error) {
    throw error instanceof RunError
      ? error
      : new RunError('The workbook is damaged or incomplete. Save it again.');
  }
  const bytes = Object.values(files).at(0);
  return { title, xml: bytes ? decodeText(bytes).text : '' };
}

function relationships(archive: Uint8Array, part: string): { id: string; type: string; path: string }[] {
  const folder = posix.dirname(part);
  const links = readPart(archive, posix.join(folder, '_rels', `${posix.basename(part)}.rels`));
  return Array.from(
    elements(links, 'Relationship'),
    ({ attributes: { Id = '', Type = '', Target = '' } }) => ({
      id: Id,
      type: posix.basename(Type),
      path: posix.resolve('/', folder, Target).slice(1),
    }),
  );
}

function readSheet(archive: Uint8Array, path: string, name: string): Part {
  const part = readPart(archive, path, `Sheet ${quote(name)}`);
  if (!/\S/.test(part.xml)) throw damaged(part, `${path} is missing or empty`);
  return part;
}

export function openWorkbook(archive: Uint8Array): Workbook {
  const main =
    relationships(archive, '').find((link) => link.type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const book = readPart(archive, main);
  const links = relationships(archive, main);
  const linked = (type: string): Part => {
    const link = links.find((link) => link.type === type);
    return link ? readPart(archive, link.path) : { title: type, xml: '' };
  };
  const sheets = [...elements(book, 'sheet')].flatMap(({ attributes }) => {
    const linkId = Object.entries(attributes).find(([key]) => /(?:^|:)id$/.test(key))?.[1];
    const link = links.find(({ id, type }) => id === linkId && type === 'worksheet');
    const name = unescapeText(attributes.name ?? '');
    const hidden = /hidden/i.test(attributes.state ?? '');
    return link ? [{ name, hidden, read: () => readSheet(archive, link.path, name) }] : [];
  });
  if (sheets.length === 0)
    throw new RunError('This archive is not an xlsx workbook. Save the data as xlsx or CSV.');
  return {
    sheets,
    strings: Array.from(elements(linked('sharedStrings'), 'si'), richText),
    timeStyles: findTimeStyles(linked('styles')),
    from1904: /^(?:1|true)$/.test(elements(book, 'workbookPr').next().value?.attributes.date1904 ?? ''),
  };
}
