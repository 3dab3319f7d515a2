// The ways out: the report, the workbook and the scenario.

import { h, reporting, toast } from './dom.js';
import { withFiles } from './files.js';
import { post } from './http.js';
import { goTo, work } from './work.js';

async function download(path, name) {
  const stop = new AbortController();
  toast(`Preparing ${name}…`, { actions: [['Cancel', () => stop.abort()]], stays: true });
  const content = await withFiles(work.scenario, async body => (await post(path, body, stop.signal)).blob());
  const link = h('a', { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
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
