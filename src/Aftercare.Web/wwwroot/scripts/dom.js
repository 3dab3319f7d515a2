// Builds elements. Strings always become text nodes, so users' text cannot become markup.

export const byId = id => document.getElementById(id);

const present = children => children.flat(Infinity).filter(child => child || child === 0);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...present(children));
  return element;
}

export const h = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const fill = (element, ...children) => element.replaceChildren(...present(children));

export const button = (label, onclick, attributes = {}) => h('button', { type: 'button', onclick, ...attributes }, label);

/** Fills an element anew, and gives the focus back to the control that had it, or to its stand-in. */
export function refill(element, ...children) {
  const controls = () => [...element.querySelectorAll('input, select, button, summary')];
  const focused = document.activeElement,
    position = controls().indexOf(focused);
  const nameOf = control => control.id || control.getAttribute('aria-label') || control.textContent;
  fill(element, children);
  if (position >= 0) {
    const heir = controls().find(control => nameOf(control) === nameOf(focused)) ?? controls()[position] ?? controls().at(-1);
    heir?.focus({ preventScroll: true });
    if (heir?.type === 'text' && focused.type === 'text') {
      heir.value = heir.id === focused.id ? focused.value : heir.value;
      heir.setSelectionRange(focused.selectionStart, focused.selectionEnd);
    }
  }
}

let toastTimer;

/** A passing message, with any [label, action] pairs. One that stays is cleared by the next. */
export function toast(message, { actions = [], stays = false } = {}) {
  const clear = () => fill(byId('toast'));
  clearTimeout(toastTimer);
  const offers = actions.map(([label, action]) =>
    button(label, () => {
      clear();
      action();
    }),
  );
  fill(byId('toast'), h('span', {}, message), offers, button('×', clear, { 'aria-label': 'Dismiss' }));
  toastTimer = stays ? undefined : setTimeout(clear, actions.length > 0 ? 12000 : 5000);
}

/** Makes an event handler of a task whose failure the user must hear of. */
export const reporting =
  task =>
  async (...values) => {
    try {
      await task(...values);
    } catch (problem) {
      toast(problem.name === 'AbortError' ? 'Cancelled.' : problem.message, { stays: problem.name !== 'AbortError' });
    }
  };
