import * as complex from '../complex.js';
import { help } from './entry.js';
import type { Composite } from './entry.js';

export const complexParts: Record<string, Composite> = {
  re: { arity: 1, help: help('re(z)', 'Real part.'), expand: (_g, x) => x, complex: (_g, z) => z.re },
  im: {
    arity: 1,
    help: help('im(z)', 'Imaginary part.'),
    expand: (g, x) => g.where(g.op('defined', x), g.zero),
    complex: (_g, z) => z.im,
  },
  arg: {
    arity: 1,
    help: help('arg(z)', 'The angle of z, above -pi and up to pi.'),
    expand: (g, x) => complex.arg(g, complex.real(g, x)),
    complex: complex.arg,
  },
  conj: {
    arity: 1,
    help: help('conj(z)', 'Complex conjugate.'),
    expand: (_g, x) => x,
    complex: (g, z) => ({ re: z.re, im: g.neg(z.im) }),
  },
};
