/** Loads the in-page editor from the service if the dashboard opened this tab, and else does nothing. */
export function loadEditor(url: string): void {
  if (/#localeops=/.test(window.name + location.hash))
    import(/* webpackIgnore: true */ /* @vite-ignore */ `${url}/cdn/editor.js`);
}
