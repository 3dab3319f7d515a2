// Numbers as the page's own labels and sliders need them. Results are worded by the server.

/** The value as a number; NaN for anything else, such as "3 years" or a formula. */
export const numberOf = value =>
  typeof value === 'number' || /^\s*-?[\d.]+(e[+-]?\d+)?\s*$/i.test(typeof value === 'string' ? value : '') ? Number(value) : NaN;

/** The number and the unit of a duration such as "3 years". A plain number has no unit, and other text no number. */
export function amountOf(value) {
  const [, amount, unit] = /^\s*([\d.]+)\s*([a-z]+)\s*$/i.exec(value) ?? [];
  return unit ? [Number(amount), unit] : [numberOf(value), ''];
}

export const rounded = (value, digits) => Number(value.toPrecision(digits));

export const readable = (value, digits = 4) =>
  value.toLocaleString('en-US', Math.abs(value) >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });

export const money = value =>
  Math.abs(value) >= 1 && Math.abs(value) < 1000
    ? value.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 })
    : readable(value, 3);

/** The largest of 1, 2 and 5 times a power of ten that is not above the value. */
export function roundBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return rounded(power * ([5, 2].find(multiple => multiple * power <= value) ?? 1), 1);
}
