// The ways out: the report, the workbook and the scenario.

import { html } from '../page/dom.js';
import { reporting, toast } from '../page/toast.js';
import { withFiles } from '../study/files.js';
import { post } from '../study/http.js';
import { goTo, work } from '../study/work.js';

function saveBlob(content, name) {
  const anchor = html('a', { href: URL.createObjectURL(content), download: name });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60000);
}

export const saveText = ({ name, text }) => saveBlob(new Blob([text]), name);

async function download(path, name) {
  const stop = new AbortController();
  toast(`Preparing ${name}…`, { actions: [['Cancel', () => stop.abort()]], stays: true });
  const content = await withFiles(work.scenario, async body => (await post(path, body, stop.signal)).blob());
  saveBlob(content, name);
  toast(`Downloaded ${name}.`);
}

/** One command's report ("html") or workbook ("xlsx"); by default, the whole study's. */
export const downloadResult = reporting(async (format, command = 'analyze') => {
  try {
    await download(`/api/v1/${command}?format=${format}`, `${work.name}-${command === 'analyze' ? 'report' : command}.${format}`);
  } catch (problem) {
    if (command !== 'analyze' || !['refused', 'no_answer'].includes(problem.code)) {
      throw problem;
    }

    // That view runs the same study, and leads to the field at fault.
    toast('The report needs something put right first.');
    goTo('report');
  }
});

export const downloadScenario = reporting(() => download('/workbench/save', `${work.name}.yaml`));
