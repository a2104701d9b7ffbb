/** Text as one cell, quoted where need be. A leading apostrophe keeps a spreadsheet from running it. */
export function textCell(text: string, delimiter: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return inert.includes(delimiter) || /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const headerLine = (headers: readonly string[], delimiter: string): string =>
  `${headers.map((header) => textCell(header, delimiter)).join(delimiter)}\n`;
