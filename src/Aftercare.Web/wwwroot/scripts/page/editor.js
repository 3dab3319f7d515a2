// The dialog for a piece of text: pasted cells, or the scenario itself.

import { byId } from './dom.js';

/** Shows the text, and closes once accept has taken it without a problem. */
export function edit({ title, hint, text = '', action, accept }) {
  byId('editor-title').textContent = title;
  byId('editor-hint').textContent = hint;
  byId('editor-text').value = text;
  byId('editor-error').textContent = '';
  byId('editor-accept').textContent = action;
  byId('editor-accept').onclick = async () => {
    try {
      await accept(byId('editor-text').value);
      byId('editor').close();
    } catch (problem) {
      byId('editor-error').textContent = problem.message;
    }
  };
  byId('editor').showModal();
  byId('editor-text').setSelectionRange(0, 0);
}

byId('editor-close').addEventListener('click', () => byId('editor').close());
