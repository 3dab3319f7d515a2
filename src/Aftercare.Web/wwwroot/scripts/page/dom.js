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

export const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const fill = (element, ...children) => element.replaceChildren(...present(children));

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
