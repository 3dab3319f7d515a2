// The small pieces that views are made of. Their classes are those of the style sheets.

import { html } from './dom.js';

export const button = (label, onclick, attributes = {}) => html('button', { type: 'button', onclick, ...attributes }, label);

export const primary = (label, action) => button(label, action, { class: 'primary' });

export const link = (label, action, attributes) => button(label, action, { class: 'link', ...attributes });

export const cardButton = (title, action, ...content) => button([html('strong', {}, title), content], action, { class: 'card' });

export const row = (...children) => html('div', { class: 'row' }, children);

export const apart = (...children) => html('div', { class: 'apart' }, children);

export const hint = (words, id) => html('p', { class: 'hint', id }, words);

/** Where a problem with the field or group around it is written. */
export const errorLine = id => html('p', { class: 'error', id });

const notice =
  kind =>
  (title, words, ...actions) =>
    html('div', { class: kind }, html('p', {}, html('strong', {}, title), words), actions.some(Boolean) && row(actions));

/** Stands where the answer would: a title, words, and any buttons. */
export const message = notice('message');

export const refusal = notice('message refused');
