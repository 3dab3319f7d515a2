// The warranty, stage by stage.

import { html } from '../../page/dom.js';
import { choice, disclosure, flag, formats, text } from '../../page/fields.js';
import { numberOf, rounded } from '../../page/numbers.js';
import { errorLine, link, row } from '../../page/parts.js';
import { isProRata, stagesOf } from '../../study/stages.js';
import { get, put, set } from '../../study/work.js';
import { duration } from './common.js';
import { currentTerm, presetName } from './presets.js';

const remedies = [
  ['replace', 'Replace'],
  ['repair', 'Repair'],
  ['by-condition', 'By condition'],
];
const shareKinds = [
  ['all', 'All'],
  ['pro-rata', 'Pro rata, to 0'],
  ['part', 'A fixed part'],
  ['sliding', 'A sliding part'],
];
const firstShares = { 'pro-rata': 'pro-rata', part: 0.5, sliding: [0.5, 0] };

function shareFields(key) {
  const share = get(key);
  const kind = share === undefined ? 'all' : Array.isArray(share) ? 'sliding' : isProRata(share) ? 'pro-rata' : 'part';
  const percent = { unit: '%', format: formats.percent };
  return [
    choice(key, 'You pay', shareKinds, { value: kind, store: chosen => put(key, structuredClone(firstShares[chosen])) }),
    kind === 'part' && text(key, 'Your part', { id: `${key}:part`, ...percent }),
    kind === 'sliding' && [text(`${key}.0`, 'At the start', percent), text(`${key}.1`, 'At the end', percent)],
  ];
}

function stageFields(stage, index, stages) {
  const key = `warranty.stages.${index}`;
  const removal = link('Remove', () => set('warranty.stages', stages.toSpliced(index, 1)), { 'aria-label': `Remove stage ${index + 1}` });
  const useRemedy = remedy => {
    stage.remedy = remedy;
    put(`${key}.repair_up_to`, undefined);
    put(`${key}.renews`, remedy === 'repair' ? undefined : stage.renews);
  };
  return html(
    'div',
    { class: 'stage', role: 'group', 'aria-label': `Stage ${index + 1}`, 'data-key': key },
    row(html('strong', {}, `Stage ${index + 1}`), stages.length > 1 && removal),
    duration(`${key}.until`, 'Until'),
    choice(`${key}.remedy`, 'On a failure', remedies, { store: useRemedy }),
    shareFields(`${key}.share`),
    stage.remedy === 'by-condition' && text(`${key}.repair_up_to`, 'Repair up to condition', { placeholder: 'the best rule' }),
    (stage.remedy !== 'repair' || stage.renews) && flag(`${key}.renews`, 'A replacement restarts the warranty'),
    errorLine(),
  );
}

export function stageEditor() {
  const stages = stagesOf(get('warranty'));
  const add = () => {
    const until = rounded(currentTerm() + (numberOf(stages[0]?.until) || currentTerm()), 6);
    set('warranty.stages', [...stages, { until, remedy: 'repair' }]);
  };
  return disclosure('Stage by stage', presetName(get('warranty')) ? [] : ['warranty'], stages.map(stageFields), link('Add a stage', add));
}
