// Requests to the server. A failure is always a Problem, with the server's code, key and reason where it gave them.

export class Problem extends Error {
  constructor({ detail, ...rest }) {
    super(detail);
    Object.assign(this, rest);
  }
}

export const unreachable = () =>
  new Problem({
    code: 'unreachable',
    detail: 'Aftercare is not answering. Start "aftercare serve" again; your work is kept in this browser.',
  });

async function request(path, options = {}) {
  const response = await fetch(path, options).catch(failure => {
    throw failure.name === 'AbortError' ? failure : unreachable();
  });
  if (!response.ok) {
    throw new Problem(await response.json().catch(() => ({ detail: `The server refused the request (${response.status}).` })));
  }
  return response;
}

export const post = (path, body, signal) => request(path, { method: 'POST', body, signal });

export const postForJson = async (path, body) => (await post(path, body)).json();

export const getJson = async path => (await request(path)).json();

/** Each line of a streamed response, as JSON. */
export async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', read; !(read = await reader.read()).done;) {
    const complete = (rest + read.value).split('\n');
    rest = complete.pop();
    yield* complete.map(line => JSON.parse(line));
  }
}
