// A warranty drawn along its clock: a block for each stage, as high as the maker's share.

import { svg } from '../../page/dom.js';
import { numberOf, readable } from '../../page/numbers.js';
import { endOf, sharesOf, spanOf, stageName, stagesOf } from '../../study/stages.js';
import { isTrue } from '../../study/work.js';

const width = 800;
const height = 38;
const letterWidth = 6.8;

const inWords = stage => `${stageName(stage)} until ${spanOf(stage)}`;

/** With a reach, it is a small picture without words, to that scale. */
export function timeline(warranty, reach) {
  const stages = stagesOf(warranty);
  const stated = stages.map(endOf);
  const inOrder = stated.every((end, index) => end > (stated[index - 1] ?? 0));
  const ends = stages.map((_, index) => width * (inOrder ? stated[index] / (reach || stated.at(-1)) : (index + 1) / stages.length));
  const worded = reach === undefined;
  const blocks = stages.map((stage, index) => {
    const isLast = index === stages.length - 1;
    const left = ends[index - 1] ?? 0;
    const right = Math.max(left + 1, ends[index] - (isLast ? 0 : 3));
    const [first, last] = sharesOf(stage);
    const fits = words => words.length * letterWidth + 16 < right - left;
    const tick = isLast || Number.isNaN(numberOf(stage.until)) ? spanOf(stage) : readable(numberOf(stage.until));
    return svg(
      'g',
      {},
      svg('title', {}, inWords(stage)),
      svg('rect', { class: 'whole', x: left, width: right - left, height }),
      svg('path', {
        class: `${stage.remedy}${isTrue(stage.renews) ? ' renews' : ''}`,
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
      'aria-label': stages.map(inWords).join('; then '),
    },
    blocks,
    worded && stages.length > 0 && svg('text', { class: 'tick', y: height + 16 }, 'Sale'),
  );
}
