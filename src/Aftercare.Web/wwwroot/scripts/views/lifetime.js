// The lifetime: a family to fit, parameters that are known, or all of them.

import { h } from '../dom.js';
import { facts } from '../facts.js';
import { choice, flag, formats, group, more, text } from '../fields.js';
import { editAsText } from '../opening.js';
import { get, put } from '../work.js';
import { duration, level, link, message, timeUnitField } from './common.js';

/** Each family's label, its parameters, and whether it can be fitted or given or both. */
const families = {
  weibull: ['Weibull', ['shape', 'scale'], 'both'],
  lognormal: ['Lognormal', ['mu', 'sigma'], 'both'],
  exponential: ['Exponential', ['mean'], 'both'],
  gamma: ['Gamma', ['shape', 'scale'], 'both'],
  loglogistic: ['Loglogistic', ['shape', 'scale'], 'both'],
  gompertz: ['Gompertz', ['shape', 'scale'], 'both'],
  'weibull-threshold': ['Weibull with a failure-free start', ['shape', 'scale'], 'fitted'],
  'weibull-defective': ['Weibull where only some can fail', ['shape', 'scale'], 'fitted'],
  'weibull-mixture': ['Mixture of two Weibulls', [], 'fitted'],
  'phase-type': ['Phase-type (conditions of wear)', ['phases'], 'fitted'],
  erlang: ['Erlang (equal conditions of wear)', ['phases', 'mean'], 'given'],
  hypoexponential: ['Conditions of wear, in series', ['means'], 'given'],
};

const placeholder = () => (get('data') ? 'fitted' : undefined);

// A lifetime may be in a unit of its own.
const age = (key, label, options) =>
  get('lifetime.time_unit') ? text(key, label, { unit: String(get('lifetime.time_unit')), ...options }) : duration(key, label, options);

const parameters = {
  shape: () => text('lifetime.shape', 'Shape', { placeholder: placeholder() }),
  scale: () => age('lifetime.scale', 'Scale', { placeholder: placeholder() }),
  mean: () => age('lifetime.mean', 'Mean life', { placeholder: placeholder() }),
  mu: () => text('lifetime.mu', 'Mu (mean of log life)', { placeholder: placeholder() }),
  sigma: () => text('lifetime.sigma', 'Sigma', { placeholder: placeholder() }),
  threshold: () => age('lifetime.threshold', 'Threshold'),
  phases: () => text('lifetime.phases', 'Phases'),
  means: () => age('lifetime.means', 'Mean time in each condition', { format: formats.list, wide: true, placeholder: 'such as 12, 8, 4' }),
};

/** One family's parameters mean nothing to another. */
function useFamily(family) {
  const { time_unit, dead_on_arrival } = get('lifetime') ?? {};
  put('lifetime', undefined);
  Object.entries({ family, time_unit, dead_on_arrival, phases: families[family]?.[1].includes('phases') ? 3 : undefined }).forEach(
    ([key, value]) => put(`lifetime.${key}`, value),
  );
}

function familyField() {
  const offered = Object.entries(families).filter(
    ([name, [, , use]]) => use !== (get('data') ? 'given' : 'fitted') || name === get('lifetime.family'),
  );
  const options = [...(get('data') ? [[undefined, 'The one that fits best']] : []), ...offered.map(([name, [label]]) => [name, label])];
  return choice('lifetime.family', 'Family', options, { wide: true, store: useFamily });
}

function parameterFields() {
  const nested = ['generator', 'parts', 'weights'].some(key => get(`lifetime.${key}`));
  const wanted = nested ? [] : (families[get('lifetime.family')]?.[1] ?? []);
  const names = Object.keys(parameters).filter(name => wanted.includes(name) || get(`lifetime.${name}`) !== undefined);
  return (
    (nested || names.length > 0) &&
    group(
      get('data') ? 'Known parameters' : 'Parameters',
      null,
      names.map(name => parameters[name]()),
      get('data') &&
        names.length > 0 &&
        h('p', { class: 'hint' }, 'Fill in what you know from elsewhere; the rest is fitted. With few failures, give the shape.'),
      nested && h('div', { class: 'row' }, link('Edit its parts as text…', editAsText)),
    )
  );
}

function splitFields() {
  const headers = (facts().tables ?? [])
    .flatMap(table => table.columns)
    .filter(column => column.header && [null, 'by', 'mode'].includes(column.role));
  return (
    get('data') &&
    (headers.length > 0 || get('data.by') || get('data.modes')) &&
    group(
      'Split',
      null,
      choice('data.by', 'Compare by', [
        [undefined, 'Nothing'],
        ...[...new Set(headers.map(column => column.header))].map(header => [header, header]),
      ]),
      flag('data.modes', 'Fit each failure mode'),
    )
  );
}

export default {
  tab: 'Lifetime',
  question: 'How long does it last?',
  command: 'lifetime',
  owns: ['lifetime', 'data.by', 'data.modes', 'confidence'],

  lacks: () =>
    !get('data') &&
    !get('lifetime') &&
    message('Choose a family', 'With no data to fit, give a family and its parameters: from a supplier, a test or a handbook.'),

  controls: () => [
    group('Lifetime', 'lifetime', familyField(), !get('data') && timeUnitField()),
    parameterFields(),
    splitFields(),
    more(
      'More',
      ['lifetime.defective', 'lifetime.dead_on_arrival', 'confidence'],
      text('lifetime.dead_on_arrival', 'Dead on arrival', { unit: '%', format: formats.percent, placeholder: '0' }),
      text('lifetime.defective', 'Able to fail', {
        unit: '%',
        format: formats.percent,
        placeholder: '100',
        hint: get('data') && 'For either share, type “fit” to estimate it.',
      }),
      get('data') && level('confidence', 'Confidence'),
    ),
  ],
};
