// The server's advice names command-line options. On the page, each is a field with a label.

const options = {
  age: ['service.age', 'Age of the unit'],
  ages: ['data.ages', 'Ages at return'],
  'as-of': ['data.as_of', 'As of'],
  backtest: ['forecast.backtest', 'Cut the data at'],
  by: ['data.by', 'Compare by'],
  cost: ['costs.replace', 'Replacement'],
  condition: ['service.condition', 'Found in condition'],
  'covered-for': ['data.covered_for', 'Covered for'],
  'date-order': ['data.date_order', 'Date order'],
  'decimal-mark': ['data.decimal_mark', 'Decimal mark'],
  encoding: ['data.encoding', 'Encoding'],
  'failed-status': ['data.failed_status', 'Failed status'],
  family: ['lifetime.family', 'Family'],
  fix: ['lifetime', 'Known parameters'],
  'late-reports': ['data.late_reports', 'Late reports'],
  layout: ['data.layout', 'Layout'],
  modes: ['data.modes', 'Fit each failure mode'],
  periods: ['forecast.periods', 'Periods ahead'],
  phases: ['lifetime.phases', 'Phases'],
  remaining: ['service.remaining', 'Warranty left'],
  sheet: ['data.sheet', 'Sheet'],
  'skip-bad-rows': ['data.skip_bad_rows', 'Skip bad rows'],
  term: ['warranty', 'Term'],
  'time-unit': ['time_unit', 'Time unit'],
  units: ['units', 'Units sold'],
};

const mention = new RegExp(`(?<![\\w-])--(${Object.keys(options).join('|')})\\b(?: [A-Z]{4,}\\b)?`, 'g');

/** The scenario keys of the options that a text names. */
export const keysIn = text => [...text.matchAll(mention)].map(([, name]) => options[name][0]);

export const inPageWords = text =>
  text
    .replace(/ \(--([a-z-]+( [\d.]+)?|set [^)]+)\)/g, '')
    .replace('add --set lifetime.dead_on_arrival=fit', 'type “fit” in “Dead on arrival”')
    .replace(' and list them in that file', '')
    .replace(/--column (\w+)=HEADER/g, 'the role “$1”')
    .replace(mention, (_, name) => `“${options[name][1]}”`);

export function reword(element) {
  for (const sentence of element.querySelectorAll('li, figcaption, p:not(:has(*))')) {
    sentence.textContent = inPageWords(sentence.textContent);
  }
}
