// The named warranties. Each gives its stages for a term.

import { html } from '../../page/dom.js';
import { choice } from '../../page/fields.js';
import { roundBelow, rounded } from '../../page/numbers.js';
import { cardButton } from '../../page/parts.js';
import { facts, learnFacts, timeUnit } from '../../study/facts.js';
import { endOf, stageName, stagesOf } from '../../study/stages.js';
import { changed, get, put } from '../../study/work.js';
import { timeline } from './timeline.js';

const part = (term, share) => term && rounded(term * share, 4);

const presets = [
  ['Free replacement', 'Every failure until the term ends is replaced free.', term => [{ until: term, remedy: 'replace' }]],
  [
    'Renewing free replacement',
    'Each free replacement starts a full new term.',
    term => [{ until: term, remedy: 'replace', renews: true }],
  ],
  ['Free repair', 'Failures are repaired, and the unit is as old as before.', term => [{ until: term, remedy: 'repair' }]],
  [
    'Pro-rata',
    'Your share of a replacement falls to nothing over the term.',
    term => [{ until: term, remedy: 'replace', share: 'pro-rata' }],
  ],
  [
    'Free, then pro-rata',
    'Free replacement at first, then a falling share, as with batteries and tyres.',
    term => [
      { until: part(term, 0.5), remedy: 'replace' },
      { until: term, remedy: 'replace', share: 'pro-rata' },
    ],
  ],
  [
    'Replace, then repair',
    'Early failures get a new unit; later ones are repaired.',
    term => [
      { until: part(term, 0.25), remedy: 'replace' },
      { until: term, remedy: 'repair' },
    ],
  ],
];

const formOf = stages => stages.map(stageName).join(';');

export const presetName = warranty => presets.find(([, , stages]) => formOf(stages(1)) === formOf(stagesOf(warranty)))?.[0];

/** An offer starts from the term that was sold, else a year by the calendar, else a round figure within the data. */
function firstTerm() {
  if (termOf('sold_under') || facts().cover) {
    return termOf('sold_under') || facts().cover;
  }
  const reach = facts().longest_age ?? Number(get('lifetime.scale') ?? get('lifetime.mean')) / 2;
  return { day: 365, week: 52, month: 12, quarter: 4, year: 1 }[timeUnit()] ?? (reach > 0 ? roundBelow(reach) : 1);
}

const termOf = key => endOf(stagesOf(get(key)).at(-1) ?? {});

export const currentTerm = () => termOf('warranty') || firstTerm();

const usePreset = (name, key = 'warranty', term = currentTerm()) => put(`${key}.stages`, presets.find(([known]) => known === name)[2](term));

function kindChoice(key, store) {
  const options = presets.map(([name]) => [name, name]);
  const value = get(`${key}.stages`) ? (presetName(get(key)) ?? 'Your own stages') : null;
  return choice(`${key}.stages`, 'Kind', options, { value, store, wide: true });
}

export const presetChoice = () => kindChoice('warranty', usePreset);

/** The term that was sold moves the reserve, so it is the claims' own cover, or else left for the user to give. */
export const soldChoice = key => kindChoice(key, name => usePreset(name, key, termOf(key) || (facts().cover ?? undefined)));

function presetCard([name, meaning, stages]) {
  const start = async () => {
    await learnFacts();
    usePreset(name);
    changed('view');
  };
  return cardButton(name, start, timeline({ stages: stages(1) }, 1), html('span', {}, meaning));
}

export const presetCards = () => [
  html('p', {}, 'Choose the kind of warranty. You can change its term, and every stage, afterwards.'),
  html('div', { class: 'cards' }, presets.map(presetCard)),
];
