// Reads a warranty's stages as the user gave them, well enough to name and draw them. The server judges them.

import { amountOf, numberOf, readable, rounded } from '../page/numbers.js';
import { timeUnit, timeUnits } from './facts.js';
import { isSection, isTrue } from './work.js';

const days = { hour: 1 / 24, day: 1, week: 7, month: 365.25 / 12, quarter: 365.25 / 4, year: 365.25 };

export const stagesOf = warranty => (Array.isArray(warranty?.stages) ? warranty.stages.filter(isSection) : []);

/** A stage's end in the scenario's unit, for drawing; NaN where the page cannot tell. */
export function endOf(stage) {
  const [amount, unit] = amountOf(stage.until);
  return unit ? rounded(amount * (days[unit.toLowerCase().replace(/s$/, '')] / days[timeUnit()]), 12) : amount;
}

export const isProRata = share => /^pro.rata$/i.test(share);

/** The maker's share at the stage's start and end. Pro rata falls from 1 to 0 across the stage. */
export function sharesOf(stage) {
  const pair = isProRata(stage.share) ? [1, 0] : Array.isArray(stage.share) ? stage.share : [stage.share ?? 1, stage.share ?? 1];
  return [0, 1].map(end => Math.min(1, Math.max(0, numberOf(pair[end]) || 0)));
}

export function stageName(stage) {
  const [first, last] = sharesOf(stage).map(share => `${readable(100 * share)}%`);
  const remedy = { replace: 'replacement', repair: 'repair', 'by-condition': 'repair or replacement' }[stage.remedy] ?? 'cover';
  const part = first === last ? first : `${first} to ${last}`;
  const terms = isProRata(stage.share) ? `Pro-rata ${remedy}` : part === '100%' ? `Free ${remedy}` : `${part} of ${remedy}`;
  return terms + (isTrue(stage.renews) ? ', renewing' : '');
}

export const spanOf = stage =>
  Number.isNaN(numberOf(stage.until)) ? String(stage.until ?? '') : `${readable(numberOf(stage.until))} ${timeUnits()}`.trim();
