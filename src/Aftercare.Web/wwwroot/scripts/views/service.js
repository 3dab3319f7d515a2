// Repair or replace: the rule as a chart, and the decision for one failed unit.

import { h } from '../dom.js';
import { choice, formats, group, text } from '../fields.js';
import { get, put, set } from '../work.js';
import { duration, message, needsLifetime, needsWarranty, primary, removal, termField } from './common.js';
import { stagesOf } from './timeline.js';

const inspects = () => stagesOf(get('warranty')).some(stage => stage.remedy === 'by-condition');

const isAsked = () => get('service') !== undefined || inspects();

const conditions = () => Number(get('lifetime.generator')?.length ?? get('lifetime.means')?.length ?? get('lifetime.phases') ?? 0);

const basis = () => get('service.decide_by') ?? (get('service.age') === undefined && conditions() > 0 ? 'condition' : 'age');

const lookUp = () => group('Decide one failure', null,
  basis() === 'age'
    ? duration('service.age', 'Age of the unit')
    : choice('service.condition', 'Found in condition', [[undefined, 'Choose…'], ...Array.from({ length: Math.min(conditions(), 100) }, (_, index) => [index + 1, `${index + 1}`])]),
  duration('service.remaining', 'Warranty left'),
  h('p', { class: 'hint' }, 'Fill in both to see what each remedy would cost from here.'));

export default {
  tab: 'Repair or replace',
  question: 'It failed under warranty: repair or replace?',
  command: 'service',
  owns: ['service'],

  lacks: () => needsLifetime() || needsWarranty() || (!isAsked() && message(
    'A rule for the service desk',
    'Find when a failed unit is worth repairing and when replacing, given its age or condition and the warranty left.',
    primary('Work out the rule', () => set('service', { decide_by: basis() })))),

  controls: () => isAsked() && get('warranty') && [
    lookUp(),
    group('Rule', 'service',
      choice('service.decide_by', 'The desk knows its', [['age', 'Age'], ['condition', 'Condition']], { value: basis(), store: chosen => put('service', { decide_by: chosen }) }),
      termField()),
    group('What it costs you', 'costs',
      text('costs.replace', 'Replacement', { slide: true }),
      text('costs.repair', 'Repair', { slide: true, format: formats.numberOrList, hint: basis() === 'condition' && 'One cost, or one for each condition: 10, 20, 40' })),
    !inspects() && group('', null, removal('the rule', 'service')),
  ],
};
