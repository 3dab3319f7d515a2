// The passing message at the foot of the page.

import { byId, fill, html } from './dom.js';
import { button } from './parts.js';

let toastTimer;

/** Shows a message, with any [label, action] pairs. One that stays is cleared by the next. */
export function toast(message, { actions = [], stays = false } = {}) {
  const clear = () => fill(byId('toast'));
  clearTimeout(toastTimer);
  const offers = actions.map(([label, action]) =>
    button(label, () => {
      clear();
      action();
    }),
  );
  fill(byId('toast'), html('span', {}, message), offers, button('×', clear, { 'aria-label': 'Dismiss' }));
  toastTimer = stays ? undefined : setTimeout(clear, actions.length > 0 ? 12000 : 5000);
}

/** Makes an event handler of a task whose failure the user must hear of. */
export const reporting =
  task =>
  async (...values) => {
    try {
      await task(...values);
    } catch (problem) {
      const cancelled = problem.name === 'AbortError';
      toast(cancelled ? 'Cancelled.' : problem.message, { stays: !cancelled });
    }
  };
