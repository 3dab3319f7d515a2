// How files reach the page: chosen, dropped, or pasted as cells.

import { byId } from '../page/dom.js';
import { edit } from '../page/editor.js';
import { Problem } from '../study/http.js';
import { work } from '../study/work.js';
import { openData, openFiles } from './opening.js';

export function chooseFiles(adding = false) {
  const picker = byId('picker');
  picker.dataset.adding = adding;
  picker.click();
}

const pasted = cells => [new File([cells], 'pasted cells.tsv')];

export const pasteCells = () =>
  edit({
    title: 'Paste cells',
    hint: 'Copy the cells in your spreadsheet, with their header row, and paste them here.',
    action: 'Read the cells',
    accept: async cells => {
      if (cells.trim() === '') {
        throw new Problem({ detail: 'Nothing is pasted yet.' });
      }
      await openData(pasted(cells), false);
    },
  });

export function listenForFiles() {
  const carriesFiles = event => event.dataTransfer.types.includes('Files');
  byId('picker').addEventListener('change', ({ target }) => {
    openFiles([...target.files], target.dataset.adding === 'true');
    target.value = '';
  });
  document.addEventListener('dragover', event => {
    if (carriesFiles(event)) {
      event.preventDefault();
      document.body.classList.add('dragging');
    }
  });
  document.addEventListener('dragleave', event => event.relatedTarget || document.body.classList.remove('dragging'));
  document.addEventListener('drop', event => {
    document.body.classList.remove('dragging');
    if (carriesFiles(event)) {
      event.preventDefault();
      openFiles([...event.dataTransfer.files]);
    }
  });
  document.addEventListener('paste', ({ target, clipboardData }) => {
    const cells = clipboardData.getData('text/plain');
    if (!target.closest?.('input, textarea') && ['start', 'data'].includes(work.view)) {
      openFiles(cells.trim().includes('\n') ? pasted(cells) : [...clipboardData.files]);
    }
  });
}
