// Every page works without this. It saves in place, checks as people type, and adds keyboard shortcuts.
const CHECK_AFTER_MS = 250;
const SETTLE_WAITS_MS = [1000, 1500, 3000, 6000, 12_000];

const areasOf = (root) => [...root.querySelectorAll('textarea')];
const editorOf = (element) => element.closest?.('form[data-check]');
const bodyOf = (form, submitter) => new URLSearchParams(new FormData(form, submitter));
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function savedValue(area) {
  const saved = area.dataset.saved ? JSON.parse(area.dataset.saved) : area.defaultValue;
  return saved.replace(/\r\n?/g, '\n');
}

const isChanged = (form) => areasOf(form).some((area) => area.value !== savedValue(area));

function say(form, findings) {
  const isPlural = areasOf(form).length > 1;
  const lines = findings.map(({ severity, key, message }) =>
    Object.assign(document.createElement('p'), {
      className: severity,
      textContent: isPlural && key ? `${key}: ${message}` : message,
    }),
  );
  form.querySelector('.findings').replaceChildren(...lines);
}

async function check(form) {
  const body = bodyOf(form);
  const isLatest = () => String(bodyOf(form)) === String(body);
  await wait(CHECK_AFTER_MS);
  if (!isLatest()) return;
  // Saving checks again and says what went wrong, so a check that fails can stay silent.
  const response = await fetch(form.dataset.check, { method: 'POST', body }).catch(() => undefined);
  const answer = response?.ok && (await response.json());
  if (answer && isLatest()) say(form, answer.findings);
}

function changed(form) {
  form.classList.toggle('changed', isChanged(form));
  form.querySelector('.notice')?.remove();
  if (editorOf(form)) check(form);
}

async function load(url, options) {
  const response = await fetch(url, options);
  return { response, page: new DOMParser().parseFromString(await response.text(), 'text/html') };
}

/** Follows a saved value until the loop has put it in the proposal. */
async function settle(form) {
  for (const ms of SETTLE_WAITS_MS) {
    if (!form.querySelector('[data-settling]')) return;
    await wait(ms);
    const loaded = form.isConnected && (await load(form.querySelector('.key').href).catch(() => undefined));
    const badges = loaded?.page?.getElementById(form.id)?.querySelector('.review-state');
    if (!badges) return;
    form.querySelector('.review-state').replaceWith(badges);
  }
}

function focusAfter(area) {
  const areas = areasOf(document);
  (areas[areas.indexOf(area) + 1] ?? area)?.focus();
}

async function save(form, submitter) {
  if (form.ariaBusy) return;
  const body = bodyOf(form, submitter);
  const setBusy = (isBusy) => {
    form.ariaBusy = isBusy ? 'true' : null;
    for (const area of areasOf(form)) area.readOnly = isBusy;
  };
  setBusy(true);
  const { response, page } = await load(form.getAttribute('action'), { method: 'POST', body }).catch(() => ({}));
  setBusy(false);
  // A key that was renamed meanwhile is answered with its new row.
  const fresh = page?.getElementById(form.id) ?? (response?.redirected && page.querySelector('form.message'));
  if (!fresh) {
    const cause = page?.getElementById('problem')?.textContent ?? 'The server did not confirm it. Try again.';
    return say(form, [{ severity: 'error', message: `Not saved: ${cause}` }]);
  }
  const hadFocus = form.contains(document.activeElement);
  delete fresh.dataset.reloads;
  const aids = fresh.querySelector('[data-aids]');
  if (aids) aids.open = form.querySelector('[data-aids]')?.open;
  form.replaceWith(fresh);
  if (submitter?.value === 'draft') return areasOf(fresh)[0]?.focus();
  if (hadFocus && response.ok) focusAfter(areasOf(fresh).at(-1));
  if (hadFocus && !response.ok) areasOf(fresh)[0]?.focus();
  settle(fresh);
}

let leavingBy;

document.addEventListener('submit', (event) => {
  const { target: form, submitter } = event;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) return event.preventDefault();
  leavingBy = editorOf(form) ? undefined : form;
  if (!editorOf(form)) return;
  if ('reloads' in form.dataset || submitter?.hasAttribute('formaction')) {
    leavingBy = form;
    return;
  }
  event.preventDefault();
  save(form, submitter);
});

// This event does not bubble, so it is caught on its way down.
document.addEventListener(
  'toggle',
  async ({ target }) => {
    const link = target.open && target.querySelector(':scope[data-aids] > a');
    const loaded = link && (await load(link.href).catch(() => undefined));
    const aids = loaded?.page?.querySelector('.aids');
    if (aids) link.replaceWith(aids);
  },
  true,
);

document.addEventListener('reset', (event) => {
  event.preventDefault();
  for (const area of areasOf(event.target)) area.value = savedValue(area);
  changed(event.target);
});

document.addEventListener('input', ({ target }) => {
  if (editorOf(target)) changed(target.form);
  if (!target.dataset.filter) return;
  const text = target.value.trim().toLowerCase();
  for (const row of document.getElementById(target.dataset.filter).tBodies[0].rows) {
    row.hidden = !row.cells[0].textContent.toLowerCase().includes(text);
  }
});

document.addEventListener('change', ({ target }) => {
  if (target.matches('[data-follow] select')) target.form.requestSubmit();
});

document.addEventListener('click', async ({ target }) => {
  if (!target.matches('[data-copy]')) return;
  const input = target.previousElementSibling;
  input.select();
  // Without HTTPS there is no clipboard, and the selection has to do.
  if (!navigator.clipboard) return;
  await navigator.clipboard.writeText(input.value);
  target.textContent = 'Copied';
});

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (key === '/' && !target.matches('input, textarea, select')) {
    const search = document.querySelector('input[type=search]');
    if (search) event.preventDefault();
    search?.focus();
  }
  // An input method uses Enter and Esc to choose a word. Safari marks that only with this code.
  if (!target.matches('textarea') || event.isComposing || event.keyCode === 229) return;
  const { form } = target;
  if (key === 'Escape') form.reset();
  if (key !== 'Enter' || event.shiftKey) return;
  event.preventDefault();
  const isDone = event.ctrlKey || event.metaKey || target === areasOf(form).at(-1);
  if (isDone && isChanged(form)) form.requestSubmit();
  else focusAfter(target);
});

addEventListener('beforeunload', (event) => {
  const editors = [...document.querySelectorAll('form[data-check], form[data-typed]')];
  if (editors.some((form) => form !== leavingBy && isChanged(form))) event.preventDefault();
});

for (const form of document.querySelectorAll('form[data-reloads]')) settle(form);
