// Everything that the scenario allows, as the report will have it.

import { button, h } from '../dom.js';
import { downloadResult, downloadScenario } from '../downloads.js';
import { group, more, text } from '../fields.js';
import { editAsText } from '../opening.js';
import { link, needsLifetime, primary } from './common.js';

const offer = (control, hint) => h('div', { class: 'offer' }, control, h('p', { class: 'hint' }, hint));

export default {
  tab: 'Report',
  question: 'The whole study',
  command: 'analyze',
  owns: ['simulation'],
  lacks: needsLifetime,

  controls: () => [
    group(
      'Download',
      null,
      offer(
        primary('Report', () => downloadResult('html')),
        'One HTML file that opens anywhere and prints well.',
      ),
      offer(
        button('Workbook', () => downloadResult('xlsx')),
        'Every table, at full precision.',
      ),
      offer(
        button('Scenario', downloadScenario),
        'The settings with the data inside. Open it here later, or run it with “aftercare analyze”.',
      ),
    ),
    more(
      'Check by simulation',
      ['simulation'],
      text('simulation.runs', 'Runs', { placeholder: 'such as 100000', hint: 'Plays the policy event by event, apart from the formulas.' }),
    ),
    h('div', { class: 'apart' }, link('Edit the scenario as text…', editAsText)),
  ],
};
