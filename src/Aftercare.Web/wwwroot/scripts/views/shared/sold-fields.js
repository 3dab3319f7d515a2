// The fields of the views that reserve for units already sold.

import { formats, group, text } from '../../page/fields.js';
import { hint, link } from '../../page/parts.js';
import { hasSoldTerms, soldKey } from '../../study/sold.js';
import { get, put, undoably } from '../../study/work.js';
import { costFields, termField } from './common.js';
import { soldChoice } from './presets.js';

const copyOffer = () => undoably('The units were sold under the offer’s terms.', () => put('sold_under', structuredClone(get('warranty'))));

export const soldFields = (...more) => [
  group(
    'The terms that were sold',
    soldKey(),
    soldChoice(soldKey()),
    termField(soldKey()),
    !hasSoldTerms() && get('warranty') && link('Use the terms of the offer', copyOffer),
    hasSoldTerms() && hint('An offer that you try under Warranty does not change these.'),
    more,
  ),
  group('What it costs you', 'costs', costFields([get(soldKey())])),
];

// Headers may hold spaces, so commas part them.
const columns = { ...formats.list, read: words => words.split(',').map(each => each.trim()).filter(Boolean) };

export const splitField = () =>
  text('data.by', 'Split by', { format: columns, wide: true, placeholder: 'such as model, part', hint: 'Columns of the sales or the claims.' });
