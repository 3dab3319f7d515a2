// The terms that were sold, apart from an offer being tried. While the scenario has one warranty, that serves as both.

import { get, put } from './work.js';

export const soldKey = () => (get('sold_under') === undefined ? 'warranty' : 'sold_under');

export const hasSoldTerms = () => get(`${soldKey()}.stages`) !== undefined;

/** Called before an offer can be edited, so that trying one never moves the reserve. */
export function keepSoldApart() {
  if (get('data') !== undefined && get('sold_under') === undefined) {
    put('sold_under', structuredClone(get('warranty')) ?? 'none');
  }
}
