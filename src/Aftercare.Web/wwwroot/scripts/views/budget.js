// The longest warranty that a budget buys.

import { choice, group, text } from '../page/fields.js';
import { message } from '../page/parts.js';
import { get, isSection, put, work } from '../study/work.js';
import { costFields, needsLifetime, needsWarranty, unitsField } from './shared/common.js';
import { presetChoice } from './shared/presets.js';

const hasTarget = () => get('design.budget') !== undefined || get('design.match') !== undefined;

const quantiles = [
  [undefined, 'On average'],
  [0.9, '9 times in 10'],
  [0.95, '19 times in 20'],
  [0.99, '99 times in 100'],
];

// Without a target there is no design section, and so none in the report. Meanwhile the choice on show waits here.
let quantile;

function aimAt(key, value) {
  put('design.budget', undefined);
  put('design.match', undefined);
  put('design.quantile', quantile);
  put(value === undefined ? 'design' : key, value);
}

function useQuantile(chosen) {
  quantile = chosen;
  if (get('design')) {
    put('design.quantile', chosen);
  }
}

function targetFields() {
  quantile = get('design') ? get('design.quantile') : quantile;
  const match = get('design.match');
  const targets = [
    [undefined, 'A sum per unit'],
    ...Object.keys(work.scenario.alternatives ?? {}).map(name => [name, `The cost of ${name}`]),
    ...(isSection(match) ? [[match, 'The cost of the scenario’s other warranty']] : []),
  ];
  return [
    (match || targets.length > 1) &&
      choice('design.match', 'Spend', targets, { store: chosen => aimAt('design.match', chosen), wide: true }),
    !match && text('design.budget', 'Budget per unit', { slide: true, store: budget => aimAt('design.budget', budget) }),
    choice('design.quantile', 'Keep within it', quantiles, { value: quantile, store: useQuantile }),
    unitsField(),
  ];
}

export default {
  tab: 'Budget',
  question: 'How long a warranty does this budget buy?',
  command: 'design',
  owns: ['design'],
  triesOffer: true,

  lacks: () =>
    needsLifetime() ||
    needsWarranty() ||
    (!hasTarget() &&
      message('Fill in “Budget per unit”', 'Give what you can spend on each unit sold, and see the longest term that it pays for.')),

  controls: () =>
    get('warranty') && [
      group('Budget', 'design', targetFields()),
      group('Warranty', 'warranty', presetChoice()),
      group('What it costs you', 'costs', costFields()),
    ],
};
