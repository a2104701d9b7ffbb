import { SaxesParser } from 'saxes';
import { RunError } from '../../run-error.js';

/** One XML file of a workbook. */
export interface Part {
  /** What messages call it, such as `Sheet "Run 2"`. */
  readonly title: string;
  /** Empty if the archive has no such file. */
  readonly xml: string;
}

export interface XmlElement {
  /** Without its namespace prefix, which differs between the programs that write workbooks. */
  readonly name: string;
  readonly attributes: Partial<Record<string, string>>;
  readonly children: XmlElement[];
  /** Its own text, not its children's. */
  text: string;
}

const PIECE_LENGTH = 1 << 14;

export const damaged = ({ title }: Part, cause: string): RunError =>
  new RunError(`${title} is damaged or incomplete (${cause}). Save it again.`);

/** Instruments leave control characters in text: XML 1.1 allows them as references, and bare ones are let pass. */
function parserFor(part: Part) {
  const parser = new SaxesParser({
    xmlns: false,
    position: false,
    defaultXMLVersion: '1.1',
    forceXMLVersion: true,
  });
  // If `on` has to add these fields, V8 turns the parser into a hash table, which runs at half the speed.
  parser['openTagHandler'] = parser['closeTagHandler'] = undefined;
  parser['textHandler'] = parser['cdataHandler'] = parser['errorHandler'] = undefined;
  parser.on('error', ({ message }) => {
    if (message !== 'disallowed character.') throw damaged(part, message.replace(/\.$/, ''));
  });
  return parser;
}

/**
 * The outermost elements of one name. The text is parsed a piece at a time as they are asked for, so a large sheet
 * never becomes one tree. Entities that the file defines for itself are an error: none is expanded or fetched.
 */
export function* elements(part: Part, wanted: string): Generator<XmlElement, undefined> {
  const xml = part.xml.trimStart();
  if (xml === '') return;
  const open: XmlElement[] = [];
  let finished: XmlElement[] = [];
  const addText = (text: string): void => {
    if (open.length > 0) open[open.length - 1].text += text;
  };

  const parser = parserFor(part);
  parser.on('opentag', ({ name: qualified, attributes }) => {
    const name = qualified.slice(qualified.indexOf(':') + 1);
    if (open.length > 0 || name === wanted) open.push({ name, attributes, children: [], text: '' });
  });
  parser.on('closetag', () => {
    const element = open.pop();
    if (element) (open.length > 0 ? open[open.length - 1].children : finished).push(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);

  for (let at = 0; at < xml.length; at += PIECE_LENGTH) {
    parser.write(xml.slice(at, at + PIECE_LENGTH));
    yield* finished;
    finished = [];
  }
  parser.close();
}

export const child = ({ children }: XmlElement, wanted: string): XmlElement | undefined =>
  children.find(({ name }) => name === wanted);

/** Resolves the escapes, such as `_x000D_`, that spreadsheets add to XML's own. */
export const unescapeText = (text: string): string =>
  text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The runs of a shared or inline string, without the phonetic guide that follows them. */
export function richText({ children }: XmlElement): string {
  let text = '';
  for (const run of children) {
    if (run.name === 't') text += run.text;
    else if (run.name === 'r') text += child(run, 't')?.text ?? '';
  }
  return unescapeText(text);
}
