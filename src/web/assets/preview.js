// In the in-page editor's window: shows what is typed in the site that opened it.
const panel = document.querySelector('[data-site]');

function preview(form, textOf = (area) => area.value) {
  const values = [...(form?.querySelectorAll('textarea') ?? [])].map((area) => [area.ariaLabel, textOf(area)]);
  // The server has checked this origin against `sites`, and the browser delivers to no other.
  opener?.postMessage({ place: panel.dataset.place, values: values.filter(([, text]) => text) }, panel.dataset.site);
}

if (panel) {
  let formId;
  for (const type of ['focusin', 'input', 'reset']) {
    document.addEventListener(type, ({ target }) => {
      const form = target.closest('form');
      formId = form?.id ?? formId;
      if (form) preview(form);
    });
  }
  // What was not saved leaves the site's page with this window.
  addEventListener('pagehide', () =>
    preview(
      document.getElementById(formId),
      ({ dataset, defaultValue }) => JSON.parse(dataset.saved ?? 'null') ?? defaultValue,
    ),
  );
  panel.querySelector('textarea')?.focus();
}
