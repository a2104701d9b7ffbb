const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Resolves XML's entities, and the `_x000D_` escapes of spreadsheets. */
export function unescapeXml(text: string): string {
  return text.replace(
    /&(#x?)?(\w+);|_x([\dA-Fa-f]{4})_/g,
    (whole, radix?: string, name?: string, hex?: string) => {
      if (radix === undefined && hex === undefined) return ENTITIES[name ?? ''] ?? whole;
      const point = parseInt(name ?? hex ?? '', radix === '#' ? 10 : 16);
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    },
  );
}

export interface XmlElement {
  readonly attributes: string;
  readonly content: string;
  /** The offset just past it. */
  readonly end: number;
}

/** Finds elements of one name, which must not nest, whatever their namespace prefix. */
export class ElementFinder {
  private readonly opening: RegExp;

  constructor(name: string) {
    this.opening = new RegExp(`<((?:\\w+:)?${name})((?:\\s[^<>]*?)?)(/?)>`, 'g');
  }

  first(xml: string, from = 0): XmlElement | undefined {
    this.opening.lastIndex = from;
    const match = this.opening.exec(xml);
    if (!match) return undefined;
    const start = this.opening.lastIndex;
    if (match[3]) return { attributes: match[2], content: '', end: start };
    const close = xml.indexOf(`</${match[1]}>`, start);
    return close < 0 ? undefined : { attributes: match[2], content: xml.slice(start, close), end: close };
  }

  all(xml: string): XmlElement[] {
    const elements: XmlElement[] = [];
    for (let next = this.first(xml); next; next = this.first(xml, next.end)) elements.push(next);
    return elements;
  }
}

export const elements = (xml: string, name: string): XmlElement[] => new ElementFinder(name).all(xml);

const attributePatterns = new Map<string, RegExp>();

/** Still escaped; empty if it is absent. */
export function attribute({ attributes }: XmlElement, name: string): string {
  let pattern = attributePatterns.get(name);
  if (!pattern) attributePatterns.set(name, (pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`)));
  return pattern.exec(attributes)?.[2] ?? '';
}

const TEXT = new ElementFinder('t');
const PHONETIC = new ElementFinder('rPh');

/** The runs of a shared or inline string, without the phonetic guide that follows them. */
export function richText(xml: string): string {
  const runs = TEXT.all(xml).map((run) => run.content);
  return unescapeXml(runs.slice(0, runs.length - PHONETIC.all(xml).length).join(''));
}
