// Named projects. Each is a whole piece of work, with its saved closes, and is kept as it is edited.

import { toast } from '../page/toast.js';
import { changed, onChange, replaceWork, work } from './work.js';

const storageKey = 'aftercare.projects';

/** Pairs of a name and its work. */
export function projects() {
  try {
    return JSON.parse(localStorage.getItem(storageKey)) ?? [];
  } catch {
    return [];
  }
}

function store(name, kept) {
  const others = projects().filter(([other]) => other !== name);
  try {
    localStorage.setItem(storageKey, JSON.stringify(kept ? [[name, kept], ...others] : others));
  } catch {
    toast(`This browser cannot keep the project ${name}. Download the scenario to save it.`, { stays: true });
  }
}

onChange(() => work.project && work.scenario && work.view !== 'start' && store(work.project, work));

export const isTaken = name => name !== work.project && projects().some(([other]) => other === name);

export function keepAs(name) {
  Object.assign(work, { project: name, name });
  store(name, work);
  changed('view');
}

export function openProject(name) {
  replaceWork(projects().find(([other]) => other === name)[1]);
  changed('view');
}

export function deleteProject(name) {
  store(name, null);
  work.project = work.project === name ? null : work.project;
  changed('view');
}

export const forgetProjects = () => localStorage.removeItem(storageKey);
