import { FORMAT_VERSION } from './worksheet.js';

/** Why this release must neither read nor overwrite the text; undefined if it may. */
export function versionRefusal(text: string): string | undefined {
  const version = Number(/^\uFEFF?#ordinate[ \t]+(\d+)/.exec(text)?.[1] ?? 1);
  if (version <= FORMAT_VERSION) return undefined;
  return `This worksheet is in format version ${version}, which is newer than this Ordinate reads (${FORMAT_VERSION}). Update Ordinate to open it.`;
}
