// The work in hand: one scenario, exactly as the command line would read it. Fields edit it in place by dotted key,
// so keys that the page has no field for are kept.

import { toast } from '../page/toast.js';

const storageKey = 'aftercare.work';
const listeners = [];
const blank = () => ({ scenario: null, name: 'aftercare', view: 'start', project: null, closes: [], job: null });

export const work = { ...blank(), ...recall() };

// An address such as /#forecast opens that view of the work in hand.
work.view = (work.scenario && location.hash.slice(1)) || work.view;

// Each tab has its own work; a new tab starts from the latest.
function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(storageKey) ?? localStorage.getItem(storageKey));
  } catch {
    return null;
  }
}

function remember() {
  try {
    for (const storage of [sessionStorage, localStorage]) {
      storage.setItem(storageKey, JSON.stringify(work));
    }
  } catch {
    toast('This browser cannot keep the work over a reload. Download the scenario to save it.', { stays: true });
  }
}

export const isSection = value => typeof value === 'object' && value !== null && !Array.isArray(value);

export const isTrue = value => /^(true|yes)$/i.test(value);

export const get = key =>
  key.split('.').reduce((node, part) => (typeof node === 'object' ? node?.[part] : undefined), work.scenario) ?? undefined;

/** Sets a value, or removes it when it is undefined, along with any section that this leaves empty. */
export function put(key, value) {
  const write = (node, [part, ...rest]) => {
    const child = rest.length === 0 ? value : write(typeof node[part] === 'object' && node[part] !== null ? node[part] : {}, rest);
    if (!Array.isArray(node) && (child === undefined || (rest.length > 0 && Object.keys(child).length === 0))) {
      delete node[part];
    } else {
      node[part] = child;
    }
    return node;
  };
  write(work.scenario, key.split('.'));
}

/** Announces an edit: "typed" or "moved" leaves the controls as they are, "shape" draws them anew, and "view" the whole page. */
export function changed(kind = 'shape') {
  remember();
  listeners.forEach(listener => listener(kind));
}

export const onChange = listener => listeners.push(listener);

export function set(key, value) {
  put(key, value);
  changed();
}

export function goTo(view) {
  history.replaceState(work.view, '', `/#${work.view}`);
  history.pushState(view, '', `/#${view}`);
  work.view = view;
  changed('view');
}

addEventListener('popstate', ({ state }) => {
  // A link within the answer, such as #warnings, is no view.
  const view = state ?? (document.getElementById(location.hash.slice(1)) ? null : location.hash.slice(1));
  if (view && view !== work.view && work.scenario) {
    work.view = view;
    changed('view');
  }
});

/** Makes a change that discards something, and offers to take it back, or to make one of these [label, change] instead. */
export function undoably(message, change, ...others) {
  const before = structuredClone(work);
  change();
  changed('view');
  if (before.scenario) {
    const instead = other => () => {
      Object.assign(work, before);
      other?.();
      changed('view');
    };
    toast(message, { actions: [...others.map(([label, other]) => [label, instead(other)]), ['Undo', instead()]] });
  }
}

/** Puts other work in hand, with nothing left of the last. */
export const replaceWork = other => Object.assign(work, blank(), other);

export function forgetWork() {
  replaceWork();
  changed('view');
}
