// What the controls need to know about the data: its time unit, its columns and how far its ages reach.

import { withFiles } from './files.js';
import { postForJson } from './http.js';
import { get } from './work.js';

const pluralUnits = ['hour', 'day', 'week', 'month', 'quarter', 'year'];
let known = { files: null, key: null, facts: {} };

const dataKey = () => JSON.stringify([get('data'), get('time_unit')]);

/** Those last read from these files; empty until there are any. */
export const facts = () => (known.files === JSON.stringify(get('data.files')) ? known.facts : {});

export const timeUnit = () => get('time_unit') ?? facts().time_unit ?? get('lifetime.time_unit');

/** The unit as it stands after a number: "months", "km", or nothing. */
export const timeUnits = () => (pluralUnits.includes(timeUnit()) ? `${timeUnit()}s` : String(timeUnit() ?? ''));

/** Reads the facts if the data or its settings have changed, and tells whether there are new ones. */
export async function learnFacts() {
  const key = dataKey();
  const files = JSON.stringify(get('data.files'));
  if (known.key === key || get('data') === undefined) {
    return false;
  }

  // On a failure, the view's own request says what is wrong.
  const scenario = { data: get('data'), time_unit: get('time_unit') };
  const learnt = await withFiles(scenario, body => postForJson('/workbench/facts', body)).catch(() => null);
  if (!learnt || key !== dataKey() || known.key === key) {
    return false;
  }
  known = { files, key, facts: learnt };
  return true;
}
