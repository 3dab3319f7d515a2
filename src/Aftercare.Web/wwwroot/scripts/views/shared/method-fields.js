// How a lifetime is fitted, beyond its family: covariates, a prior, and further questions.

import { choice, disclosure, formats, text } from '../../page/fields.js';
import { hint } from '../../page/parts.js';
import { get, put } from '../../study/work.js';
import { duration } from './common.js';

const terms = { show: value => [value].flat().join('; '), read: words => words.split(';').map(each => each.trim()).filter(Boolean) };

const conditions = {
  show: value => (Array.isArray(value) ? 'a mix: edit it as text' : Object.entries(value).map(pair => pair.join('=')).join('; ')),
  read: words => Object.fromEntries(terms.read(words).map(pair => [pair.split('=')[0].trim(), pair.split('=')[1]?.trim() ?? ''])),
};

const range = { ...formats.list, show: value => [value].flat().join(' to '), read: words => words.split(/\s+to\s+|\s*:\s*/) };

export const covariateFields = () =>
  disclosure(
    'Stress test',
    ['lifetime.covariates', 'lifetime.at'],
    text('lifetime.covariates', 'Covariates', { format: terms, wide: true, hint: 'Such as: arrhenius(celsius); log(volts); supplier' }),
    text('lifetime.at', 'Use conditions', { format: conditions, wide: true, hint: 'Such as: celsius=40; volts=12' }),
  );

export const priorFields = () =>
  disclosure(
    'What you know beforehand',
    ['lifetime.prior'],
    get('lifetime.family') === 'lognormal'
      ? text('lifetime.prior.sigma', 'Range of sigma', { format: range, placeholder: '0.4 to 1' })
      : text('lifetime.prior.shape', 'Range of the shape', { format: range, placeholder: '1.5 to 3' }),
    duration('lifetime.prior.b10_life', 'Range of the B10 life', { format: range }),
    hint('Give ranges that you are 99% sure of.'),
  );

const estimators = [
  [undefined, 'Maximum likelihood'],
  ['rank-regression', 'Rank regression'],
];

export const questionFields = () =>
  disclosure(
    'Further questions',
    ['fit', 'lifetime.estimator'],
    text('fit.b_lives', 'B-lives', { format: formats.list, unit: '%', placeholder: '1, 50' }),
    duration('fit.failed_by', 'Share failed by', { format: { ...formats.list, read: words => words } }),
    duration('fit.next', 'Rank units for the next'),
    choice('lifetime.estimator', 'Estimator', estimators, { wide: true }),
  );

/** These say how to fit, and so outlast a change of family. */
export function keepingMethod(change) {
  const kept = ['covariates', 'at', 'prior', 'estimator'].map(key => [`lifetime.${key}`, get(`lifetime.${key}`)]);
  change();
  kept.forEach(([key, value]) => put(key, value));
}
