import type { Language } from '../target.js';

// Generated code and the shared templates are written in a small part of C. D and JavaScript have the
// same statements and expressions, so only declarations need respelling.

const PROTOTYPE = /^static \w+ \w+\([^)]*\);\n/gm;
const TABLE = /^static const double (\w+)\[(\d+)\] = \{([^}]*)\};/gm;
const ARRAY = /\bdouble (\w+)\[(\w+)\];/g;
const FUNCTION = /^static (?:INLINE |OUTLINE )?\w+ (\w+)\(([^)]*)\)/gm;

function toD(code: string): string {
  return code
    .replace(PROTOTYPE, '')
    .replace(TABLE, 'private immutable double[$2] $1_ = [$3];\nprivate immutable double* $1 = &$1_[0];')
    .replace(ARRAY, 'double[$2] $1_ = void; double* $1 = $1_.ptr;')
    .replace(/(?<=\(|, )(?=[VM] \w+[,)])/g, 'in ')
    .replace(/^static INLINE /gm, 'private pragma(inline, true) ')
    .replace(/^static OUTLINE /gm, 'private pragma(inline, false) ')
    .replace(/^static /gm, 'private ')
    .replace(/(?<=, )(?=(?:integrand|survey|probe)\d+,)/g, '&')
    .replace(/__asm__\((.*)\);/g, 'asm { $1; }');
}

function toJavaScript(code: string): string {
  return code
    .replace(PROTOTYPE, '')
    .replace(TABLE, 'const $1 = new Float64Array([$3]);')
    .replace(ARRAY, 'const $1 = new Array($2).fill(NAN);')
    .replace(
      FUNCTION,
      (_, name: string, parameters: string) =>
        `function ${name}(${parameters.replace(/(?:const )?\w+\*? (?=\w)/g, '')})`,
    )
    .replace(/\b(?:double|int|bool|Index) (?=\w+ =)/g, 'let ');
}

export function translate(code: string, language: Language): string {
  return language === 'c' ? code : language === 'd' ? toD(code) : toJavaScript(code);
}
