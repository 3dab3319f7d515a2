// The ways in: dropped, chosen or pasted data, a saved scenario, an example, or the scenario's text.

import { byId, fill, h, reporting, toast } from './dom.js';
import { edit } from './editor.js';
import { learnFacts, timeUnit } from './facts.js';
import { fileName, filesOf, isUpload, upload } from './files.js';
import { getJson, post, Problem } from './http.js';
import { get, isSection, put, undoably, work } from './work.js';

const isScenario = file => /\.(ya?ml|json)$/i.test(file.name);
const stem = name => name.replace(/(\.\w{1,7})?(\.gz)?$/i, '');

// Text in place is Unicode whatever encoding the scenario names for files; a byte-order mark keeps it so.
function contentOf(file, encoding) {
  try {
    return isSection(file) && Object.keys(file).length === 2 && typeof file.name === 'string' && (file.text ?? file.base64) != null
      ? new Blob(
          file.text == null ? [Uint8Array.from(atob(file.base64), letter => letter.charCodeAt(0))] : [encoding ? '\uFEFF' : '', file.text],
        )
      : null;
  } catch {
    // Left in place, where the server will say what is wrong with it.
    return null;
  }
}

/** Spells data out as { files: [...] }, with an upload for each file that is given in place or that came along. */
async function adopt(scenario, companions = []) {
  if (scenario.data != null) {
    scenario.data =
      isSection(scenario.data) && !('text' in scenario.data || 'base64' in scenario.data) ? scenario.data : { files: scenario.data };
    scenario.data.files = await Promise.all(
      filesOf(scenario).map(file => {
        const content =
          contentOf(file, scenario.data.encoding) ??
          companions.find(companion => typeof file === 'string' && companion.name === fileName(file));
        return content ? upload(isSection(file) ? file.name : content.name, content) : file;
      }),
    );
  }
  return scenario;
}

const parse = async (name, content) => (await post(`/workbench/open?name=${encodeURIComponent(name)}`, content)).json();

function firstView(scenario) {
  const byCondition = JSON.stringify(scenario.warranty ?? '').includes('by-condition');
  return filesOf(scenario).some(isMissing)
    ? 'data'
    : scenario.maintenance
      ? 'maintenance'
      : byCondition || scenario.service
        ? 'service'
        : scenario.forecast
          ? 'forecast'
          : scenario.warranty
            ? 'warranty'
            : scenario.data
              ? 'data'
              : 'lifetime';
}

/** A file that a scenario names by its path, which the server may not read. */
export const isMissing = file => typeof file === 'string' && !isUpload(file);

export function begin(name, scenario, view = firstView(scenario)) {
  undoably(`Opened ${name}.`, () => Object.assign(work, { scenario, name: stem(name), view }));
}

async function openData(files, adding) {
  const handles = await Promise.all(files.map(file => upload(file.name, file)));
  await learnFacts();
  const present = work.view === 'start' ? [] : filesOf(work.scenario);
  const others = handles.filter(handle => !present.some(file => fileName(file) === fileName(handle)));

  // A file takes the place of one with its name: a newer export, or the file that a scenario asked for.
  const add = () => {
    put('data.files', [...present.map(file => handles.find(handle => fileName(handle) === fileName(file)) ?? file), ...others]);
    work.view = 'data';
  };

  // Other data has other columns and a lifetime of its own. The warranty stays, and so must the unit that its term is in.
  const replace = () => {
    work.scenario = work.view === 'start' ? {} : work.scenario;
    put('time_unit', get('warranty') || get('maintenance') ? timeUnit() : undefined);
    put('lifetime', undefined);
    put('data', { files: handles });
    Object.assign(work, { name: stem(files[0].name), view: 'data' });
  };

  const message = `Now using ${files.map(file => file.name).join(' and ')}.`;
  if (adding || others.length === 0) {
    undoably(message, add);
  } else {
    undoably(message, replace, ...(present.length > 0 ? [[`Use it with ${fileName(present[0])}`, add]] : []));
  }
}

export const openFiles = reporting(async (files, adding = false) => {
  const [scenario, another] = files.filter(isScenario),
    data = files.filter(file => !isScenario(file));
  if (another) {
    throw new Problem({ detail: `${scenario.name} and ${another.name} are both scenarios; open one at a time.` });
  }
  if (files.some(file => file.size > 4e6)) {
    toast('Reading…');
  }
  if (scenario) {
    const opened = await adopt(await parse(scenario.name, scenario), data);
    if (data.some(file => !filesOf(opened).map(fileName).includes(file.name))) {
      opened.data = { ...opened.data, files: await Promise.all(data.map(file => upload(file.name, file))) };
    }
    begin(scenario.name, opened);
  } else if (data.length > 0) {
    await openData(data, adding);
  }
});

const openExample = reporting(async (name, view) => begin(name, await adopt(await getJson(`/api/v1/examples/${name}`)), view));

/** Cards for the examples. Those that reproduce published tables are for specialists, and come last. */
export const listExamples = reporting(async viewOf => {
  const examples = (await getJson('/api/v1/examples')).sort(
    (first, second) => first.name.startsWith('published') - second.name.startsWith('published'),
  );
  fill(
    byId('examples'),
    examples.map(({ name, summary, command }) =>
      h(
        'button',
        { type: 'button', class: 'card', onclick: () => openExample(name, viewOf(command)) },
        h('strong', {}, name.replaceAll('-', ' ')),
        h('span', {}, summary),
      ),
    ),
  );
});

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

export const editAsText = reporting(async () =>
  edit({
    title: 'The scenario',
    hint: 'Every setting, as the command line reads it.',
    text: await (await post('/workbench/text', JSON.stringify(work.scenario))).text(),
    action: 'Apply',
    accept: async text => {
      const scenario = await adopt(await parse('the scenario', text));
      undoably('Applied the text.', () => {
        work.scenario = scenario;
      });
    },
  }),
);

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
