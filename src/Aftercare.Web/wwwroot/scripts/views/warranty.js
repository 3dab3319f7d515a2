// The warranty and its price, with pinned alternatives beside it.

import { button, h } from '../dom.js';
import { learnFacts, timeUnit } from '../facts.js';
import { choice, formats, group, more, text } from '../fields.js';
import { money } from '../numbers.js';
import { changed, get, put, undoably, work } from '../work.js';
import { costFields, link, needsLifetime, termField } from './common.js';
import { presetCards, presetChoice, presetName } from './presets.js';
import { stageEditor } from './stages.js';
import { endOf, spanOf, stagesOf, timeline } from './timeline.js';

const pinned = () => Object.entries(work.scenario.alternatives ?? {});

const keep = entries => put('alternatives', entries.length > 0 ? Object.fromEntries(entries) : undefined);

async function pin() {
  await learnFacts();
  const warranty = structuredClone(get('warranty'));
  const base = `${presetName(warranty) ?? 'In stages'}, ${spanOf(stagesOf(warranty).at(-1) ?? {})}`;
  let name = base;
  for (let copy = 2; pinned().some(([taken]) => taken === name); copy++) {
    name = `${base} (${copy})`;
  }
  if (!pinned().some(([, other]) => JSON.stringify(other) === JSON.stringify(warranty))) {
    keep([...pinned(), [name, warranty]]);
    changed();
  }
}

function comparison(result) {
  const reach = Math.max(
    0,
    ...[get('warranty'), ...pinned().map(([, warranty]) => warranty)].flatMap(stagesOf).map(endOf).filter(Number.isFinite),
  );
  const card = (name, warranty, price, actions) =>
    h(
      'div',
      { class: actions ? 'card' : 'card current' },
      h('strong', {}, name),
      timeline(warranty, reach),
      price?.mean != null && [
        h('span', { class: 'cost' }, money(price.mean), h('small', {}, ' per unit')),
        h('span', {}, `spread ${money(price.sd)}`),
      ],
      actions && h('div', { class: 'row' }, actions),
    );
  return h(
    'div',
    { class: 'cards pins', role: 'group', 'aria-label': 'Pinned alternatives' },
    card('This warranty', get('warranty'), result),
    pinned().map(([name, warranty]) =>
      card(name, warranty, result?.alternatives[name], [
        link('Use', () => undoably(`Now pricing ${name}.`, () => put('warranty', structuredClone(warranty))), {
          'aria-label': `Use ${name}`,
        }),
        link('Unpin', () => undoably(`Unpinned ${name}.`, () => keep(pinned().filter(([other]) => other !== name))), {
          'aria-label': `Unpin ${name}`,
        }),
      ]),
    ),
  );
}

const usageFields = () =>
  more(
    'Usage limit',
    ['warranty.usage_limit', 'usage'],
    text('warranty.usage_limit', 'Most usage covered', { placeholder: 'no limit' }),
    h(
      'div',
      { 'data-key': 'usage' },
      choice(
        'usage.rate.family',
        `Usage per ${timeUnit() ?? 'unit of time'}`,
        [
          [undefined, 'From the data'],
          ['lognormal', 'Lognormal'],
        ],
        {
          store: family => put('usage.rate', family && { family }),
        },
      ),
      get('usage.rate.family') === 'lognormal' && [text('usage.rate.mu', 'Mu (of log usage)'), text('usage.rate.sigma', 'Sigma')],
      text('usage.nominal', 'Nominal rate', { hint: 'The rate of usage at which the lifetime holds.' }),
      text('usage.acceleration', 'Acceleration', {
        placeholder: '0',
        hint: 'At 1, twice the usage halves the life. At 0, usage does not age it.',
      }),
      h('p', { class: 'error' }),
    ),
  );

export default {
  tab: 'Warranty',
  question: 'What will this warranty cost, and how bad can it get?',
  command: 'price',
  owns: ['warranty', 'alternatives', 'costs', 'units', 'usage'],

  lacks: () => needsLifetime() || (!get('warranty') && presetCards()),

  controls: () => [
    group('Warranty', 'warranty', presetChoice(), termField()),
    get('warranty') && [
      group(
        'What it costs you',
        'costs',
        costFields(),
        text('units', 'Units sold', { placeholder: '1' }),
        button('Pin this warranty to compare', pin, { class: 'full' }),
      ),
      stageEditor(),
      more(
        'Handling and discounting',
        ['costs.claim', 'costs.discount_rate'],
        text('costs.claim', 'Handling, per claim', { placeholder: '0' }),
        text('costs.discount_rate', 'Discount rate', { unit: '% a year', format: formats.percent, placeholder: '0' }),
      ),
      usageFields(),
    ],
  ],

  above: () => get('warranty') && timeline(get('warranty')),

  between: result => pinned().length > 0 && get('warranty') && comparison(result),
};
