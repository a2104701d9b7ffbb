/** English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTH_NAMES = [
  'january januar jänner janvier enero gennaio janeiro januari',
  'february februar février fevrier febrero febbraio fevereiro februari',
  'march märz maerz mrz mars marzo março maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio maio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august août aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember décembre decembre diciembre dicembre dezembro',
];

/** Each word, cut to three letters or more. */
const shortenings = (words: string): string[] =>
  words.split(' ').flatMap((word) => Array.from({ length: word.length - 2 }, (_, i) => word.slice(0, i + 3)));

/** From 1, by a name in lower case. `jui` could be two. */
export const MONTHS: ReadonlyMap<string, number> = new Map(
  MONTH_NAMES.flatMap((names, i) => shortenings(names).map((name) => [name, i + 1] as const)).filter(
    ([name]) => name !== 'jui',
  ),
);

export const WEEKDAYS: ReadonlySet<string> = new Set(
  shortenings('monday tuesday wednesday thursday friday saturday sunday'),
);

/** Hours ahead of UTC. The American names mean what they do in RFC 5322. */
export const ZONES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{
      z: 0,
      ut: 0,
      utc: 0,
      gmt: 0,
      wet: 0,
      west: 1,
      bst: 1,
      cet: 1,
      cest: 2,
      mez: 1,
      mesz: 2,
      eet: 2,
      eest: 3,
    },
    ...{
      est: -5,
      edt: -4,
      cst: -6,
      cdt: -5,
      mst: -7,
      mdt: -6,
      pst: -8,
      pdt: -7,
      akst: -9,
      akdt: -8,
      hst: -10,
    },
    ...{ msk: 3, hkt: 8, sgt: 8, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);
