// The warranty, stage by stage.

import { h } from '../dom.js';
import { choice, flag, formats, more, text } from '../fields.js';
import { numberOf, rounded } from '../numbers.js';
import { changed, get, put } from '../work.js';
import { duration, link } from './common.js';
import { currentTerm, presetName } from './presets.js';
import { stagesOf } from './timeline.js';

function shareFields(key) {
  const share = get(key),
    kind = share === undefined ? 'all' : Array.isArray(share) ? 'sliding' : /^pro.rata$/i.test(share) ? 'pro-rata' : 'part';
  const percent = { unit: '%', format: formats.percent };
  return [
    choice(
      key,
      'You pay',
      [
        ['all', 'All'],
        ['pro-rata', 'Pro rata, to 0'],
        ['part', 'A fixed part'],
        ['sliding', 'A sliding part'],
      ],
      {
        value: kind,
        store: chosen => put(key, { 'pro-rata': 'pro-rata', part: 0.5, sliding: [0.5, 0] }[chosen]),
      },
    ),
    kind === 'part' && text(key, 'Your part', { id: `${key}:part`, ...percent }),
    kind === 'sliding' && [text(`${key}.0`, 'At the start', percent), text(`${key}.1`, 'At the end', percent)],
  ];
}

function stageFields(stage, index, stages) {
  const key = `warranty.stages.${index}`;
  const remove = () => {
    put('warranty.stages', stages.toSpliced(index, 1));
    changed();
  };
  const useRemedy = remedy => {
    stage.remedy = remedy;
    put(`${key}.repair_up_to`, undefined);
    put(`${key}.renews`, remedy === 'repair' ? undefined : stage.renews);
  };
  return h(
    'div',
    { class: 'stage', role: 'group', 'aria-label': `Stage ${index + 1}`, 'data-key': key },
    h(
      'div',
      { class: 'row' },
      h('strong', {}, `Stage ${index + 1}`),
      stages.length > 1 && link('Remove', remove, { 'aria-label': `Remove stage ${index + 1}` }),
    ),
    duration(`${key}.until`, 'Until'),
    choice(
      `${key}.remedy`,
      'On a failure',
      [
        ['replace', 'Replace'],
        ['repair', 'Repair'],
        ['by-condition', 'By condition'],
      ],
      { store: useRemedy },
    ),
    shareFields(`${key}.share`),
    stage.remedy === 'by-condition' && text(`${key}.repair_up_to`, 'Repair up to condition', { placeholder: 'the best rule' }),
    (stage.remedy !== 'repair' || stage.renews) && flag(`${key}.renews`, 'A replacement restarts the warranty'),
    h('p', { class: 'error' }),
  );
}

export function stageEditor() {
  const stages = stagesOf(get('warranty'));
  const add = () => {
    put('warranty.stages', [
      ...stages,
      { until: rounded(currentTerm() + (numberOf(stages[0]?.until) || currentTerm()), 6), remedy: 'repair' },
    ]);
    changed();
  };
  return more('Stage by stage', presetName(get('warranty')) ? [] : ['warranty'], stages.map(stageFields), link('Add a stage', add));
}
