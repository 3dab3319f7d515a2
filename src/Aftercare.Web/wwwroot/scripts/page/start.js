// The start page's own parts: the three jobs, and the projects that this browser keeps.

import { deleteProject, isTaken, keepAs, openProject, projects } from '../study/projects.js';
import { changed, work } from '../study/work.js';
import { byId, fill, html } from './dom.js';
import { button, link, row } from './parts.js';
import { toast } from './toast.js';

/** Each job's views, in the order in which Next leads through them. */
export const jobs = {
  close: { title: 'Close the month', needs: 'Sales and claims, for the reserve and why it moved.', path: ['data', 'forecast', 'close'] },
  design: {
    title: 'Design a warranty',
    needs: 'Failures, a stress test or a known lifetime, for a price and its risk.',
    path: ['data', 'lifetime', 'warranty', 'budget'],
  },
  run: { title: 'Keep equipment running', needs: 'Repair histories, for when to service and replace.', path: ['data', 'lifetime', 'maintenance'] },
};

function jobCard([id, { title, needs }]) {
  const choose = () => {
    work.job = work.job === id ? null : id;
    changed('view');
  };
  return button([html('strong', {}, title), html('span', {}, needs)], choose, { class: 'card', 'aria-pressed': String(work.job === id) });
}

function projectCard([name, kept]) {
  const remove = () => confirm(`Delete the project ${name} from this browser?`) && deleteProject(name);
  return html(
    'div',
    { class: 'card' },
    html('strong', {}, name),
    html('span', {}, kept.closes.length > 0 ? `Last closed on ${kept.closes.at(-1).as_of}` : 'No close is saved yet'),
    row(button(`Open ${name}`, () => openProject(name)), link('Delete', remove, { 'aria-label': `Delete ${name}` })),
  );
}

export function drawStart() {
  fill(byId('jobs'), Object.entries(jobs).map(jobCard));
  const cards = projects().map(projectCard);
  fill(byId('projects'), cards.length > 0 && [html('h2', {}, 'Your projects'), html('div', { class: 'cards' }, cards)]);
}

export function nameProject() {
  const name = prompt('The project’s name', work.project ?? work.name)?.trim();
  if (name && (!isTaken(name) || confirm(`Replace the project ${name}?`))) {
    keepAs(name);
    toast(`${name} is kept in this browser, with every change from now on. Open… lists it.`);
  }
}
