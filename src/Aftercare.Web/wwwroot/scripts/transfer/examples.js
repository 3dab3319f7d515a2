// The bundled examples, as cards on the start page.

import { byId, fill, html } from '../page/dom.js';
import { cardButton } from '../page/parts.js';
import { reporting } from '../page/toast.js';
import { getJson } from '../study/http.js';
import { adopt, begin } from './opening.js';

const openExample = reporting(async (name, view) => begin(name, await adopt(await getJson(`/api/v1/examples/${name}`)), view));

const isPublished = example => example.name.startsWith('published');

/** Those that reproduce published tables are for specialists, and come last. */
export const listExamples = reporting(async viewOf => {
  const examples = (await getJson('/api/v1/examples')).sort((first, second) => isPublished(first) - isPublished(second));
  const card = ({ name, summary, command }) =>
    cardButton(name.replaceAll('-', ' '), () => openExample(name, viewOf(command)), html('span', {}, summary));
  fill(byId('examples'), examples.map(card));
});
