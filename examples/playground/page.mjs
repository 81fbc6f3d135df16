const [form, source, status, error, css, messages] = ['options', 'source', 'status', 'error', 'css', 'messages'].map(
  (id) => document.getElementById(id),
);

/** How long a compilation may hold up newer text before its worker, and so its cache, is given up. */
const patienceMs = 1000;

let worker = startWorker();
let isBusy = false;
/** Set while there is newer text than that which is being compiled. */
let restartTimer;

function startWorker() {
  const started = new Worker('worker.js');
  started.onmessage = ({ data }) => finish(data);
  started.onerror = ({ message }) => finish({ error: message ?? 'The compiler could not be loaded.', messages: [] });
  return started;
}

function compile() {
  if (isBusy) {
    restartTimer ??= setTimeout(restart, patienceMs);
    return;
  }
  clearTimeout(restartTimer);
  restartTimer = undefined;
  isBusy = true;
  status.textContent = 'Compiling…';
  const { syntax, edition, style } = Object.fromEntries(new FormData(form));
  worker.postMessage({ source: source.value, options: { syntax, style, edition: Number(edition) } });
}

function restart() {
  worker.terminate();
  worker = startWorker();
  isBusy = false;
  compile();
}

/** Everything goes in as text, never as markup. */
function finish(result) {
  isBusy = false;
  if (result.css !== undefined) css.textContent = result.css;
  error.textContent = result.error ?? '';
  messages.textContent = result.messages.join('\n\n');
  const time = result.ms === undefined ? '' : ` in ${result.ms.toFixed(1)} ms`;
  status.textContent = `${result.error === undefined ? 'Compiled' : 'Failed'}${time}`;
  if (restartTimer !== undefined) compile();
}

source.addEventListener('input', compile);
form.addEventListener('input', compile);
compile();
