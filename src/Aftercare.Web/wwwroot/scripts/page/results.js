// The answer pane. Only the latest request may write to it, so a stale answer never replaces a newer one.

import { withFiles } from '../study/files.js';
import { lines, post, Problem, unreachable } from '../study/http.js';
import { work } from '../study/work.js';
import { equipCharts } from './charts.js';
import { byId, fill } from './dom.js';
import { button, message } from './parts.js';

/** How long work may run before its progress shows, and before a newer edit cuts it short, in milliseconds. */
const patience = 400;

const pane = byId('results');
let latest = null;
let startTimer;
let progressTimer;

/** Asks for a view of the scenario, and passes on each event up to the last. */
const ask = (view, scenario, signal, onEvent) =>
  withFiles(scenario, async body => {
    try {
      for await (const event of lines(await post(`/workbench/views/${view}`, body, signal))) {
        if (event.problem) {
          throw new Problem(event.problem);
        }
        onEvent(event);
        if ('evidence' in event) {
          return;
        }
      }
    } catch (failure) {
      throw failure instanceof TypeError ? unreachable() : failure;
    }
    throw unreachable();
  });

function setBusy(busy) {
  pane.setAttribute('aria-busy', busy);
  if (!busy) {
    clearTimeout(progressTimer);
    byId('progress').hidden = true;
  }
}

function showProgress(job, share) {
  const bar = byId('progress').querySelector('progress');
  byId('job').textContent = `${job}…`;
  share > 0 ? bar.setAttribute('value', share) : bar.removeAttribute('value');
}

/** Stops any work, and puts these elements where the answer was. */
export function showInstead(...notice) {
  clearTimeout(startTimer);
  latest?.stop.abort();
  latest = null;
  fill(byId('answer'));
  fill(byId('evidence'));
  fill(byId('notice'), notice);
  setBusy(false);
}

async function run(job) {
  latest?.stop.abort();

  // Once a newer edit is waiting, "next" is what to do when this answer has come.
  const mine = { job, stop: new AbortController(), started: performance.now(), answered: false, next: null };
  latest = mine;
  pane.classList.remove('answered');
  showProgress('Working');
  clearTimeout(progressTimer);
  progressTimer = setTimeout(() => {
    byId('progress').hidden = false;
  }, patience);
  try {
    await ask(job.view, work.scenario, mine.stop.signal, event => latest === mine && show(event, mine));
  } catch (problem) {
    if (latest === mine && !mine.next) {
      showInstead();
      job.onProblem(problem);
    }
  }
}

// The HTML comes from the report renderer, which escapes all users' text.
function show(event, mine) {
  if (event.progress) {
    showProgress(event.progress.job, event.progress.share);
  } else if ('answer' in event) {
    mine.answered = true;
    fill(byId('notice'));
    byId('answer').innerHTML = event.answer;
    pane.classList.add('answered');
    showProgress('Drawing the charts');

    // Reading the style makes it count, so that a stream of quick answers never starts to fade.
    getComputedStyle(byId('answer')).opacity;
    mine.job.onAnswer(event.result, event.doubts);
    mine.next?.();
  } else {
    byId('evidence').innerHTML = event.evidence;
    equipCharts(byId('evidence'));
    if (!mine.next) {
      setBusy(false);
    }
  }
}

/**
 * Computes { view, onAnswer, onProblem } after a pause. While a slider moves, a young request is left to give its answer first;
 * otherwise each would be cut short by the next, and the numbers would not follow.
 */
export function compute(job, pause = 0) {
  const start = () => {
    clearTimeout(startTimer);
    run(job);
  };
  const grace = latest && !latest.answered && !pause ? latest.started + patience - performance.now() : 0;
  clearTimeout(startTimer);
  startTimer = setTimeout(start, Math.max(pause, grace));
  if (latest) {
    latest.next = grace > 0 ? start : () => {};
  }
  pane.classList.remove('answered');
  setBusy(true);
}

byId('cancel').addEventListener('click', () => {
  const { job } = latest;
  const again = button('Run again', () => {
    showInstead();
    compute(job);
  });
  showInstead(message('Cancelled', 'Change a setting, or run it again.', again));
  again.focus();
});
