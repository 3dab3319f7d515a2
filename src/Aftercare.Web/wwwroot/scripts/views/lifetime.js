// The lifetime: a family to fit, parameters that are known, or all of them.

import { choice, disclosure, flag, formats, group, text } from '../page/fields.js';
import { hint, link, message, row } from '../page/parts.js';
import { facts } from '../study/facts.js';
import { get, put } from '../study/work.js';
import { editAsText } from '../transfer/opening.js';
import { confidenceField, duration, repairEffectFields, timeUnitField } from './shared/common.js';
import { covariateFields, keepingMethod, priorFields, questionFields } from './shared/method-fields.js';

/** A family can be fitted to data or given by its parameters, unless it says "only". */
const families = {
  weibull: { label: 'Weibull', parameters: ['shape', 'scale'] },
  lognormal: { label: 'Lognormal', parameters: ['mu', 'sigma'] },
  exponential: { label: 'Exponential', parameters: ['mean'] },
  gamma: { label: 'Gamma', parameters: ['shape', 'scale'] },
  loglogistic: { label: 'Loglogistic', parameters: ['shape', 'scale'] },
  gompertz: { label: 'Gompertz', parameters: ['shape', 'scale'] },
  'weibull-threshold': { label: 'Weibull with a failure-free start', parameters: ['shape', 'scale'], only: 'fitted' },
  'weibull-defective': { label: 'Weibull where only some can fail', parameters: ['shape', 'scale'], only: 'fitted' },
  'weibull-mixture': { label: 'Mixture of two Weibulls', parameters: [], only: 'fitted' },
  'phase-type': { label: 'Phase-type (conditions of wear)', parameters: ['phases'], only: 'fitted' },
  erlang: { label: 'Erlang (equal conditions of wear)', parameters: ['phases', 'mean'], only: 'given' },
  hypoexponential: { label: 'Conditions of wear, in series', parameters: ['means'], only: 'given' },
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
  const phases = families[family]?.parameters.includes('phases') ? 3 : undefined;
  Object.entries({ family, time_unit, dead_on_arrival, phases }).forEach(([key, value]) => put(`lifetime.${key}`, value));
}

function familyField() {
  const use = get('data') ? 'fitted' : 'given';
  const offered = Object.entries(families)
    .filter(([name, { only = use }]) => only === use || name === get('lifetime.family'))
    .map(([name, { label }]) => [name, label]);
  const options = get('data') ? [[undefined, 'The one that fits best'], ...offered] : offered;
  return choice('lifetime.family', 'Family', options, { wide: true, store: family => keepingMethod(() => useFamily(family)) });
}

function parameterFields() {
  const nested = ['generator', 'parts', 'weights'].some(key => get(`lifetime.${key}`));
  const wanted = nested ? [] : (families[get('lifetime.family')]?.parameters ?? []);
  const names = Object.keys(parameters).filter(name => wanted.includes(name) || get(`lifetime.${name}`) !== undefined);
  return (
    (nested || names.length > 0) &&
    group(
      get('data') ? 'Known parameters' : 'Parameters',
      null,
      names.map(name => parameters[name]()),
      get('data') &&
        names.length > 0 &&
        hint('Fill in what you know from elsewhere; the rest is fitted. With few failures, give the shape.'),
      nested && row(link('Edit its parts as text…', editAsText)),
    )
  );
}

function splitFields() {
  const columns = (facts().tables ?? [])
    .flatMap(table => table.columns)
    .filter(column => column.header && [null, 'by', 'where', 'mode'].includes(column.role));
  return (
    get('data') &&
    (columns.length > 0 || get('data.by') || get('data.modes')) &&
    group(
      'Split',
      null,
      choice('data.by', 'Compare by', [
        [undefined, 'Nothing'],
        ...[...new Set(columns.map(column => column.header))].map(header => [header, header]),
      ]),
      flag('data.modes', 'Fit each failure mode'),
    )
  );
}

export default {
  tab: 'Lifetime',
  question: 'How long does it last?',
  command: 'lifetime',
  owns: ['lifetime', 'data.by', 'data.modes', 'confidence', 'fit', 'imperfect_repair'],

  lacks: () =>
    !get('data') &&
    !get('lifetime') &&
    message('Choose a family', 'With no data to fit, give a family and its parameters: from a supplier, a test or a handbook.'),

  controls: () => [
    group('Lifetime', 'lifetime', familyField(), !get('data') && timeUnitField()),
    parameterFields(),
    splitFields(),
    get('data') && !facts().has_histories && covariateFields(),
    priorFields(),
    facts().has_histories && repairEffectFields(),
    get('data') && questionFields(),
    disclosure(
      'More',
      ['lifetime.defective', 'lifetime.dead_on_arrival', 'confidence'],
      text('lifetime.dead_on_arrival', 'Dead on arrival', { unit: '%', format: formats.percent, placeholder: '0' }),
      text('lifetime.defective', 'Able to fail', {
        unit: '%',
        format: formats.percent,
        placeholder: '100',
        hint: get('data') && 'For either share, type “fit” to estimate it.',
      }),
      get('data') && confidenceField('confidence'),
    ),
  ],
};
