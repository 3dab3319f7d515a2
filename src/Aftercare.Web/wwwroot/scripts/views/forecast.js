// The claims to come from the units in the field, and the reserve for them.

import { h } from '../dom.js';
import { facts } from '../facts.js';
import { formats, group, more, text } from '../fields.js';
import { get, goTo } from '../work.js';
import { costFields, duration, inclusion, level, message, primary, termField } from './common.js';
import { presetChoice } from './presets.js';

// One number stands for every period.
const sales = { ...formats.list, read: words => (formats.list.read(words).length > 1 ? formats.list.read(words) : words) };

export default {
  tab: 'Forecast',
  question: 'What will the units in the field claim, and what reserve covers that?',
  command: 'forecast',
  owns: ['forecast'],

  lacks: () =>
    !get('data') &&
    message(
      'This needs data',
      'A forecast starts from the units in the field and their ages.',
      primary('Add data', () => goTo('data')),
    ),

  controls: () =>
    get('data') && [
      group(
        'Warranty',
        'warranty',
        presetChoice(),
        termField(),
        !get('warranty') && h('p', { class: 'hint' }, 'With no warranty, every failure counts, at any age.'),
      ),
      group('What it costs you', 'costs', costFields()),
      group(
        'Forecast',
        'forecast',
        level('forecast.confidence', 'Confidence'),
        text('forecast.periods', 'Periods ahead', { placeholder: get('warranty') ? 'until cover ends' : '12' }),
        duration('forecast.period', 'Length of a period', { placeholder: 'the data’s' }),
        text('forecast.future_sales', 'Sales to come', {
          format: sales,
          wide: true,
          placeholder: 'none',
          hint: 'One number for every period, or a list: 900, 1000, 1200',
        }),
        facts().is_forecast === false && inclusion('forecast', { confidence: get('confidence') ?? 0.95 }),
      ),
      more(
        'Test it on the past',
        ['forecast.backtest'],
        text('forecast.backtest', 'Cut the data at', {
          placeholder: 'a date',
          hint: 'Forecasts from what was known then, and compares with what happened.',
        }),
      ),
    ],
};
