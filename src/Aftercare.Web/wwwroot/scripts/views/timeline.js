// A warranty drawn along its clock: a block for each stage, as high as the maker's share.

import { svg } from '../dom.js';
import { timeUnit, timeUnits } from '../facts.js';
import { amountOf, numberOf, readable, rounded } from '../numbers.js';
import { isSection } from '../work.js';

const width = 800,
  height = 38,
  letterWidth = 6.8;
const days = { hour: 1 / 24, day: 1, week: 7, month: 365.25 / 12, quarter: 365.25 / 4, year: 365.25 };

export const stagesOf = warranty => (Array.isArray(warranty?.stages) ? warranty.stages.filter(isSection) : []);

const renews = stage => /^(true|yes)$/i.test(stage.renews);

/** A stage's end in the scenario's unit, for drawing; NaN where the page cannot tell. */
export function endOf(stage) {
  const [amount, unit] = amountOf(stage.until);
  return unit ? rounded(amount * (days[unit.toLowerCase().replace(/s$/, '')] / days[timeUnit()]), 12) : amount;
}

const isProRata = stage => /^pro.rata$/i.test(stage.share);

/** The maker's share at the stage's start and end. Pro rata falls from 1 to 0 across the stage. */
function shares(stage) {
  const pair = isProRata(stage) ? [1, 0] : Array.isArray(stage.share) ? stage.share : [stage.share ?? 1, stage.share ?? 1];
  return [0, 1].map(end => Math.min(1, Math.max(0, numberOf(pair[end]) || 0)));
}

export function stageName(stage) {
  const [first, last] = shares(stage).map(share => `${readable(100 * share)}%`);
  const remedy = { replace: 'replacement', repair: 'repair', 'by-condition': 'repair or replacement' }[stage.remedy] ?? 'cover';
  const terms = isProRata(stage)
    ? `Pro-rata ${remedy}`
    : first === '100%' && last === first
      ? `Free ${remedy}`
      : `${first === last ? first : `${first} to ${last}`} of ${remedy}`;
  return terms + (renews(stage) ? ', renewing' : '');
}

export const spanOf = stage =>
  Number.isNaN(numberOf(stage.until)) ? String(stage.until ?? '') : `${readable(numberOf(stage.until))} ${timeUnits()}`.trim();

/** With a reach, it is a small picture without words, to that scale. */
export function timeline(warranty, reach) {
  const stages = stagesOf(warranty),
    stated = stages.map(endOf);
  const inOrder = stated.every((end, index) => end > (stated[index - 1] ?? 0));
  const ends = stages.map((_, index) => width * (inOrder ? stated[index] / (reach || stated.at(-1)) : (index + 1) / stages.length));
  const worded = reach === undefined;
  const blocks = stages.map((stage, index) => {
    const left = ends[index - 1] ?? 0,
      right = Math.max(left + 1, ends[index] - (index < stages.length - 1 ? 3 : 0)),
      [first, last] = shares(stage);
    const isLast = index === stages.length - 1,
      fits = text => text.length * letterWidth + 16 < right - left;
    const tick = isLast || Number.isNaN(numberOf(stage.until)) ? spanOf(stage) : readable(numberOf(stage.until));
    return svg(
      'g',
      {},
      svg('title', {}, `${stageName(stage)} until ${spanOf(stage)}`),
      svg('rect', { class: 'whole', x: left, width: right - left, height }),
      svg('path', {
        class: `${stage.remedy}${renews(stage) ? ' renews' : ''}`,
        d: `M${left} ${height}V${height * (1 - first)}L${right} ${height * (1 - last)}V${height}Z`,
      }),
      worded && fits(stageName(stage)) && svg('text', { class: 'name', x: left + 10, y: height - 9 }, stageName(stage)),
      worded &&
        (isLast || (right - left > 40 && width - right > 120)) &&
        svg('text', { class: 'tick', x: right, y: height + 16, 'text-anchor': isLast ? 'end' : 'middle' }, tick),
    );
  });
  return svg(
    'svg',
    {
      class: 'timeline',
      viewBox: `0 0 ${width} ${height + (worded ? 20 : 0)}`,
      preserveAspectRatio: worded ? null : 'none',
      role: 'img',
      'aria-label': stages.map(stage => `${stageName(stage)} until ${spanOf(stage)}`).join('; then '),
    },
    blocks,
    worded && stages.length > 0 && svg('text', { class: 'tick', y: height + 16 }, 'Sale'),
  );
}
