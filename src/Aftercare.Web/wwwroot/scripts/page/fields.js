// Controls bound to scenario keys. They pass on what was typed; the server judges it, by the command line's rules.

import { changed, get, isTrue, put } from '../study/work.js';
import { byId, html } from './dom.js';
import { amountOf, numberOf, roundBelow, rounded } from './numbers.js';
import { errorLine, hint } from './parts.js';

const shown = value => (typeof value === 'object' ? JSON.stringify(value).replaceAll('"', '').replaceAll(',', ', ') : String(value));

// A comma parts items only before a space, so that 1,200 is refused instead of being read as two numbers.
const items = text =>
  text
    .replace(/^\[|\]$/g, '')
    .split(/,\s+|[;\s]+|,$/)
    .filter(Boolean);

/** How a value and its text turn into each other. */
export const formats = {
  plain: { show: shown, read: text => text },
  list: { show: value => [value].flat().map(shown).join(', '), read: items },
  numberOrList: {
    show: value => formats.list.show(value),
    read: text => (/^\[?[\d.e]+([,;]\s+[\d.e]+)+\]?$/.test(text) ? items(text) : text),
  },
  percent: {
    show: value => (Number.isNaN(numberOf(value)) ? shown(value) : String(rounded(value * 100, 12))),
    read: text => (Number.isNaN(numberOf(text.replace(/%$/, ''))) ? text : rounded(parseFloat(text) / 100, 12)),
  },
};

const field = ({ key, id = key, label, help, kind }, ...controls) =>
  html(
    'div',
    { class: `field ${kind || ''}`, 'data-key': key },
    html('label', { for: id }, label),
    controls,
    help && hint(help, `${id}:hint`),
    errorLine(`${id}:error`),
  );

const described = id => ({ id, 'aria-describedby': `${id}:error ${id}:hint` });

/** Runs now, and whenever the box's text changes. */
function watch(input, react) {
  ['input', 'sync'].forEach(event => input.addEventListener(event, react));
  react();
}

function slider(label, input, write, range) {
  const control = html('input', { type: 'range', id: `${input.id}:slider`, 'aria-label': `${label} slider` });
  const follow = () => {
    const [value] = amountOf(input.value || input.placeholder),
      step = roundBelow((value || 40) / 16);
    control.hidden = !range && !(value >= 0);
    Object.assign(control, range ?? { min: value > 0 ? step : 0, max: rounded(Math.ceil((2.5 * (value || 40)) / step) * step, 6), step });
    control.value = value;
  };
  control.addEventListener('input', () => {
    input.value = `${control.value} ${amountOf(input.value)[1]}`.trim();
    write('moved');
  });
  control.addEventListener('change', () => [control.min, control.max].includes(control.value) && follow());
  watch(input, follow);
  return control;
}

/** A box to type in. With slide (true, or { min, max, step }), a slider goes with it. */
export function text(
  key,
  label,
  { unit, hint: help, placeholder, format = formats.plain, slide, wide, id = key, store = value => put(key, value) } = {},
) {
  const current = () => (get(key) === undefined ? '' : format.show(get(key)));
  const input = html('input', { type: 'text', ...described(id), placeholder, value: current(), spellcheck: 'false' });
  const write = kind => {
    store(input.value.trim() === '' ? undefined : format.read(input.value.trim()));
    changed(kind);
  };
  input.addEventListener('input', () => write('typed'));
  input.addEventListener('sync', () => {
    input.value = current();
  });

  // "3 years" brings its own unit.
  const suffix = html('span', { class: 'unit' }, unit);
  watch(input, () => {
    suffix.hidden = !unit || /[a-z]{2}/i.test(input.value);
  });
  const box = html('span', { class: 'box' }, input, suffix);
  return field({ key, id, label, help, kind: wide && 'wide' }, box, slide && slider(label, input, write, slide === true ? null : slide));
}

/** A choice among [value, label] pairs; an undefined value leaves the key out. A value that is none of them is offered as it is. */
export function choice(key, label, options, { wide, value = get(key), store = chosen => put(key, chosen) } = {}) {
  const same = ([option]) => shown(option) === shown(value);
  const all = options.some(same) ? options : [[value, value == null ? 'Choose…' : shown(value)], ...options];
  const entry = option =>
    html('option', { value: shown(option[0] ?? ''), selected: same(option), disabled: !options.includes(option) }, option[1]);
  const select = html('select', described(key), all.map(entry));
  select.addEventListener('change', () => {
    store(structuredClone(all[select.selectedIndex][0]));
    changed();
  });
  return field({ key, label, kind: wide && 'wide' }, select);
}

export function flag(key, label, { isOn = () => isTrue(get(key)), store = on => put(key, on || undefined) } = {}) {
  const input = html('input', { type: 'checkbox', ...described(key), checked: isOn() });
  input.addEventListener('sync', () => {
    input.checked = isOn();
  });
  input.addEventListener('change', () => {
    store(input.checked);
    changed();
  });
  return field({ key, label, kind: 'flag' }, input);
}

/** Fields under a heading. With a key, it takes the errors of that section which no one field does. */
export const group = (title, key, ...fields) => html('fieldset', { 'data-key': key }, html('legend', {}, title), fields, errorLine());

const opened = new Map();

/** Fields that most users never need. They show at first only if one of these keys is in use. */
export function disclosure(title, keys, ...fields) {
  const summary = html('summary', { onclick: () => opened.set(title, !details.open) }, title);
  const details = html('details', { open: opened.get(title) ?? keys.some(key => get(key) !== undefined) }, summary, fields);
  return details;
}

/** Brings other boxes into line with an edit that changed their keys too. */
export function syncFields() {
  const editing = document.activeElement.closest('.field');
  for (const input of byId('controls').querySelectorAll('input')) {
    if (input.closest('.field') !== editing) {
      input.dispatchEvent(new Event('sync'));
    }
  }
}
