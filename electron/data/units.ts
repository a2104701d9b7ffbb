const PREFIXED =
  /[fpnuµμmcdhkMGT]?(?:m|g|s|A|K|mol|cd|Hz|N|Pa|J|W|Wh|Ah|C|V|F|Ω|[oO]hms?|S|T|H|[lL]|eV|bar|rad|B|M|Bq|Sv|Gy|Nm|VA)/;
const OTHER =
  /%|‰|°[CFK]?|℃|℉|Å|[dD]eg(?:rees?)? ?[CF]?|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|years?|dB[mAV]?|pp[mb]|rpm|psi|atm|[tT]orr|mmHg|in|ft|lbs?|mph|px|lx|a\.?u\.?|counts?|cps|[vV]olts?|[aA]mp(?:ere)?s?|[sS]econds?|Hertz|[wW]atts?|[kK]elvin|[cC]elsius|[mM]et(?:er|re)s?|V vs\.? ?Ref\.?|%RH|USD|EUR|GBP|CHF|[$€£¥]/;
const FACTOR = `(?:${PREFIXED.source}|${OTHER.source})(?:\\^?-?[1-4]|⁻?[¹²³])?`;
const UNIT = new RegExp(`^(?:1/)?${FACTOR}(?:[/·*]${FACTOR}){0,3}$`);

/** Whether the text is a common unit of measurement, such as `mV`, `°C` or `m/s²`. */
export const isUnit = (text: string): boolean => UNIT.test(text);
