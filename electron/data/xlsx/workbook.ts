import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { RunError } from '../../run-error.js';
import { decodeText } from '../decode.js';
import { MAX_FILE_BYTES } from '../table.js';
import { findDateStyles } from './dates.js';
import { attribute, elements, richText, unescapeXml } from './xml.js';

export interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly hidden: boolean; readonly xml: () => string }[];
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly from1904: boolean;
}

/** A file of the archive; empty if there is none. */
function readPart(archive: Uint8Array, path: string): string {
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
  return bytes ? decodeText(bytes).text : '';
}

function relationships(archive: Uint8Array, part: string): { id: string; type: string; path: string }[] {
  const folder = posix.dirname(part);
  const xml = readPart(archive, posix.join(folder, '_rels', `${posix.basename(part)}.rels`));
  return elements(xml, 'Relationship').map((link) => ({
    id: attribute(link, 'Id'),
    type: posix.basename(attribute(link, 'Type')),
    path: posix.resolve('/', folder, unescapeXml(attribute(link, 'Target'))).slice(1),
  }));
}

export function openWorkbook(archive: Uint8Array): Workbook {
  const main =
    relationships(archive, '').find((link) => link.type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const xml = readPart(archive, main);
  const links = relationships(archive, main);
  const linked = (type: string): string => {
    const link = links.find((link) => link.type === type);
    return link ? readPart(archive, link.path) : '';
  };
  const sheets = elements(xml, 'sheet').flatMap((sheet) => {
    const link = links.find(({ id, type }) => id === attribute(sheet, 'id') && type === 'worksheet');
    const hidden = /hidden/i.test(attribute(sheet, 'state'));
    return link
      ? [{ name: unescapeXml(attribute(sheet, 'name')), hidden, xml: () => readPart(archive, link.path) }]
      : [];
  });
  if (sheets.length === 0)
    throw new RunError('This archive is not an xlsx workbook. Save the data as xlsx or CSV.');
  return {
    sheets,
    strings: elements(linked('sharedStrings'), 'si').map((item) => richText(item.content)),
    dateStyles: findDateStyles(linked('styles')),
    from1904: elements(xml, 'workbookPr').some((settings) =>
      /^(?:1|true)$/.test(attribute(settings, 'date1904')),
    ),
  };
}
