// The longest warranty that a budget buys.

import { choice, group, text } from '../fields.js';
import { get, isSection, put, work } from '../work.js';
import { costFields, message, needsLifetime, needsWarranty } from './common.js';
import { presetChoice } from './presets.js';

const hasTarget = () => get('design.budget') !== undefined || get('design.match') !== undefined;

// Without a target there is no design section, and so none in the report.
function aimAt(key, value) {
  put('design.budget', undefined);
  put('design.match', undefined);
  put(value === undefined ? 'design' : key, value);
}

function targetFields() {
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
    choice('design.quantile', 'Keep within it', [
      [undefined, 'On average'],
      [0.9, '9 times in 10'],
      [0.95, '19 times in 20'],
      [0.99, '99 times in 100'],
    ]),
    text('units', 'Units sold', { placeholder: '1' }),
  ];
}

export default {
  tab: 'Budget',
  question: 'How long a warranty does this budget buy?',
  command: 'design',
  owns: ['design'],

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
