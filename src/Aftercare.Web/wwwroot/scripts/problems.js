// Shows a problem beside the field that caused it, and says in the answer's place why there is none.

import { button, byId, h } from './dom.js';
import { showError } from './fields.js';
import { editAsText } from './opening.js';
import { showInstead } from './results.js';
import { inPageWords, keysIn } from './wording.js';
import { changed, goTo, work } from './work.js';

const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);

const titles = {
  no_answer: 'There is no answer for this',
  time_limit: 'This takes too long',
  unreachable: 'No connection',
  fault: 'Something went wrong',
};

/** The id of the view whose fields cover this key most closely. */
const ownerOf = (key, views) =>
  Object.entries(views)
    .flatMap(([id, view]) => view.owns.filter(owned => `${key}.`.startsWith(`${owned}.`)).map(owned => ({ id, closeness: owned.length })))
    .sort((first, second) => second.closeness - first.closeness)[0]?.id;

export function showProblem(problem, views) {
  // The page wrote the scenario's lines, so only places in the user's own files are worth naming.
  const inFile = problem.place && !problem.place.startsWith('scenario, line');
  const reason = inPageWords(inFile || !problem.reason ? problem.message : sentence(problem.reason));
  const key = keysIn(problem.key ?? '')[0] ?? (problem.key?.startsWith('--') || (inFile && !problem.key) ? 'data' : problem.key);
  const missing = reason.startsWith('This is missing; give ');
  const holder = key && !inFile ? showError(key, missing ? sentence(reason.replace('This is missing; ', '')) : reason, missing) : null;
  if (holder?.matches('.field')) {
    const label = holder.querySelector('label').textContent;
    showInstead(
      h(
        'div',
        { class: missing ? 'message' : 'message refused' },
        h(
          'p',
          {},
          h('strong', {}, missing ? `Fill in “${label}”` : `Check “${label}”`),
          missing ? 'The answer appears here as you type.' : reason,
        ),
        button('Go to the field', () => holder.querySelector('input, select').focus()),
      ),
    );
    return;
  }

  const remedies = keysIn(problem.message);
  remedies.forEach(remedy => byId(remedy) && showError(remedy, 'This can settle it.', true));
  const owner = ownerOf(key ?? remedies[0], views);
  showInstead(
    h(
      'div',
      { class: problem.code === 'no_answer' ? 'message' : 'message refused' },
      h(
        'p',
        {},
        h('strong', {}, titles[problem.code] ?? 'This needs putting right'),
        key && !inFile && !holder && !key.startsWith('data') ? `${key}: ${reason}` : reason,
      ),
      owner && owner !== work.view
        ? button(`Go to ${views[owner].tab}`, () => goTo(owner))
        : key && !inFile && !holder
          ? button('Edit the scenario as text…', editAsText)
          : ['unreachable', 'busy', 'stopping'].includes(problem.code) && button('Try again', () => changed()),
    ),
  );
}
