// Repair or replace: the rule as a chart, and the decision for one failed unit.

import { choice, group, text } from '../page/fields.js';
import { hint, message } from '../page/parts.js';
import { stagesOf } from '../study/stages.js';
import { get, put } from '../study/work.js';
import { duration, inclusion, needsLifetime, needsWarranty, repairField, termField } from './shared/common.js';

const bases = [
  ['age', 'Age'],
  ['condition', 'Condition'],
];

const inspects = () => stagesOf(get('warranty')).some(stage => stage.remedy === 'by-condition');

const conditions = () => Number(get('lifetime.generator')?.length ?? get('lifetime.means')?.length ?? get('lifetime.phases') ?? 0);

const basis = () =>
  get('service.decide_by') ?? (get('service.age') === undefined && conditions() > 0 && (inspects() || !get('data')) ? 'condition' : 'age');

const lookUp = () =>
  group(
    'Decide one failure',
    null,
    basis() === 'age'
      ? duration('service.age', 'Age of the unit')
      : choice('service.condition', 'Found in condition', [
          [undefined, 'Choose…'],
          ...Array.from({ length: Math.min(conditions(), 100) }, (_, index) => [index + 1, `${index + 1}`]),
        ]),
    duration('service.remaining', 'Warranty left'),
    hint('Fill in both to compare the two remedies.'),
  );

export default {
  tab: 'Repair or replace',
  question: 'It failed under warranty: repair or replace?',
  command: 'service',
  owns: ['service'],
  triesOffer: true,

  lacks: () =>
    needsLifetime() ||
    needsWarranty() ||
    (get('costs.replace') === undefined && message('Fill in “Replacement”', 'The rule weighs a repair against what a new unit costs.')),

  controls: () =>
    get('warranty') && [
      lookUp(),
      group(
        'Rule',
        'service',
        choice('service.decide_by', 'The desk knows its', bases, { value: basis(), store: decide_by => put('service', { decide_by }) }),
        termField(),
        !inspects() && inclusion('service', { decide_by: basis() }),
      ),
      group(
        'What it costs you',
        'costs',
        text('costs.replace', 'Replacement', { slide: true }),
        repairField({ hint: basis() === 'condition' && 'One cost, or one for each condition: 10, 20, 40' }),
      ),
    ],
};
