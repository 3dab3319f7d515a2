// Data files. The scenario names each by the server's handle; the browser keeps the bytes, to send again to a server that has restarted.

import { toast } from './dom.js';
import { getJson, post, Problem } from './http.js';

const mostKept = 16;
const held = new Map();

export const isUpload = file => typeof file === 'string' && file.startsWith('upload:');

export const fileName = file => (typeof file === 'string' ? file.split(/[\\/]/).at(-1) : String(file?.name ?? 'data'));

export const filesOf = scenario => [scenario?.data?.files ?? []].flat();

const settled = call =>
  new Promise((resolve, reject) => {
    call.onsuccess = call.oncomplete = () => resolve(call.result);
    call.onerror = call.onabort = () => reject(call.error);
  });

async function shelf() {
  const opening = indexedDB.open('aftercare');
  opening.onupgradeneeded = () => opening.result.createObjectStore('files', { keyPath: 'handle' }).createIndex('added', 'added');
  return (await settled(opening)).transaction('files', 'readwrite').objectStore('files');
}

async function keep(handle, content) {
  const store = await shelf();
  store.put({ handle, content, added: Date.now() });
  (await settled(store.index('added').getAllKeys())).slice(0, -mostKept).forEach(old => store.delete(old));
  await settled(store.transaction);
}

const send = async (name, content) => (await (await post(`/api/v1/files?name=${encodeURIComponent(name)}`, content)).json()).file;

/** Uploads a file, and returns its handle. */
export async function upload(name, file) {
  const limit = (await getJson('/workbench/limits')).upload_bytes;
  if (file.size > limit) {
    throw new Problem({
      detail: `${name} is over the limit of ${limit / 2 ** 20} MiB. Compress it with gzip, or use the command line, which reads files of any size.`,
    });
  }

  // A copy, since a dropped file is only a pointer to something on disk that may change.
  const content = new Blob([await file.arrayBuffer()]);
  const handle = await send(name, content);
  held.set(handle, content);
  await keep(handle, content).catch(() =>
    toast(`This browser cannot keep ${name}; download the scenario to save your work.`, { stays: true }),
  );
  return handle;
}

async function uploadAgain(handle) {
  const content =
    held.get(handle) ??
    (
      await shelf()
        .then(store => settled(store.get(handle)))
        .catch(() => null)
    )?.content;
  if (!content) {
    throw new Problem({ key: 'data.files', detail: `This browser no longer has ${fileName(handle)}. Drop the file here again.` });
  }
  await send(fileName(handle), content);
}

/** Makes a call with the scenario as it is now. If the server has lost its files, sends them and tries once more. */
export async function withFiles(scenario, call) {
  const files = filesOf(scenario),
    body = JSON.stringify(scenario);
  try {
    return await call(body);
  } catch (problem) {
    if (problem.code !== 'upload_gone') {
      throw problem;
    }
    await Promise.all(files.filter(isUpload).map(uploadAgain));
    return call(body);
  }
}

export async function forgetFiles() {
  held.clear();
  await settled((await shelf()).clear());
}
