// Controls bound to scenario keys. They pass on what was typed; the server judges it, by the command line's rules.

import { byId, h } from './dom.js';
import { amountOf, numberOf, roundBelow, rounded } from './numbers.js';
import { changed, get, put } from './work.js';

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

function field(key, id, label, hint, control, kind = '') {
  return h(
    'div',
    { class: `field ${kind}`, 'data-key': key },
    h('label', { for: id }, label),
    control,
    hint && h('p', { class: 'hint', id: `${id}:hint` }, hint),
    h('p', { class: 'error', id: `${id}:error` }),
  );
}

const described = id => ({ id, 'aria-describedby': `${id}:error ${id}:hint` });

function slider(label, input, write, range) {
  const control = h('input', { type: 'range', id: `${input.id}:slider`, 'aria-label': `${label} slider` });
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
  ['input', 'sync'].forEach(event => input.addEventListener(event, follow));
  follow();
  return control;
}

/** A box to type in. With slide (true, or { min, max, step }), a slider goes with it. */
export function text(
  key,
  label,
  { unit, hint, placeholder, format = formats.plain, slide, wide, id = key, store = value => put(key, value) } = {},
) {
  const current = () => (get(key) === undefined ? '' : format.show(get(key)));
  const input = h('input', { type: 'text', ...described(id), placeholder, value: current(), spellcheck: 'false' });
  const write = kind => {
    store(input.value.trim() === '' ? undefined : format.read(input.value.trim()));
    changed(kind);
  };
  input.addEventListener('input', () => write('typed'));
  input.addEventListener('sync', () => {
    input.value = current();
  });

  // "3 years" brings its own unit.
  const suffix = h('span', { class: 'unit' }, unit),
    showUnit = () => {
      suffix.hidden = !unit || /[a-z]{2}/i.test(input.value);
    };
  ['input', 'sync'].forEach(event => input.addEventListener(event, showUnit));
  showUnit();
  const box = h('span', { class: 'box' }, input, suffix);
  return field(key, id, label, hint, [box, slide && slider(label, input, write, slide === true ? null : slide)], wide ? 'wide' : '');
}

/** A choice among [value, label] pairs; an undefined value leaves the key out. A value that is none of them is offered as it is. */
export function choice(key, label, options, { hint, wide, value = get(key), store = chosen => put(key, chosen) } = {}) {
  const same = ([option]) => shown(option) === shown(value);
  const all = options.some(same) ? options : [[value, value == null ? 'Choose…' : shown(value)], ...options];
  const select = h(
    'select',
    described(key),
    all.map(option =>
      h('option', { value: shown(option[0] ?? ''), selected: same(option), disabled: !options.includes(option) }, option[1]),
    ),
  );
  select.addEventListener('change', () => {
    store(structuredClone(all[select.selectedIndex][0]));
    changed();
  });
  return field(key, key, label, hint, select, wide ? 'wide' : '');
}

export function flag(key, label, { hint, isOn = () => /^(true|yes)$/i.test(get(key)), store = on => put(key, on || undefined) } = {}) {
  const input = h('input', { type: 'checkbox', ...described(key), checked: isOn() });
  input.addEventListener('sync', () => {
    input.checked = isOn();
  });
  input.addEventListener('change', () => {
    store(input.checked);
    changed();
  });
  return field(key, key, label, hint, input, 'flag');
}

/** Fields under a heading. With a key, it takes the errors of that section which no one field does. */
export const group = (title, key, ...fields) =>
  h('fieldset', { 'data-key': key }, h('legend', {}, title), fields, h('p', { class: 'error' }));

const opened = new Map();

/** Fields that most users never need. They show at first only if one of these keys is in use. */
export function more(title, keys, ...fields) {
  const summary = h('summary', { onclick: () => opened.set(title, !details.open) }, title);
  const details = h('details', { open: opened.get(title) ?? keys.some(key => get(key) !== undefined) }, summary, fields);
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

export function clearErrors() {
  byId('bench')
    .querySelectorAll('.error')
    .forEach(error => {
      error.textContent = '';
    });
  byId('bench')
    .querySelectorAll('[aria-invalid]')
    .forEach(control => control.removeAttribute('aria-invalid'));
}

/** Writes a message beside the field with this key, or the nearest section around it. Returns that element, if there is one. */
export function showError(key, message, gentle) {
  const holder = [...byId('controls').querySelectorAll('[data-key]')]
    .filter(element => `${key}.`.startsWith(`${element.dataset.key}.`))
    .sort((first, second) => second.dataset.key.length - first.dataset.key.length)[0];
  if (holder) {
    const error = holder.querySelector(':scope > .error');
    error.textContent = message;
    error.classList.toggle('gentle', gentle);
    holder.matches('.field') && holder.querySelector('input, select').setAttribute('aria-invalid', 'true');
    holder.closest('details')?.setAttribute('open', '');
    error.scrollIntoView({ block: 'nearest' });
  }
  return holder;
}
