import { Hono } from 'hono';
import { digest } from '../store/ids.ts';
import chartsStyle from './assets/charts.css?raw';
import script from './assets/dashboard.js?raw';
import editorStyle from './assets/editor.css?raw';
import formsStyle from './assets/forms.css?raw';
import icon from './assets/icon.svg?raw';
import pageStyle from './assets/page.css?raw';
import partsStyle from './assets/parts.css?raw';
import previewScript from './assets/preview.js?raw';
import tablesStyle from './assets/tables.css?raw';

const asset = (extension: string, type: string, text: string) => ({
  path: `/assets/${digest(text).slice(0, 12)}.${extension}`,
  type,
  text,
});

export const ASSETS = {
  style: asset('css', 'text/css', pageStyle + formsStyle + partsStyle + tablesStyle + editorStyle + chartsStyle),
  script: asset('js', 'text/javascript', script + previewScript),
  icon: asset('svg', 'image/svg+xml', icon),
};

export function assetRoutes() {
  const app = new Hono();
  for (const { path, type, text } of Object.values(ASSETS)) {
    const headers = {
      'Content-Type': `${type}; charset=utf-8`,
      'Cache-Control': 'public, max-age=31536000, immutable',
    };
    app.get(path, (c) => c.body(text, 200, headers));
  }
  return app;
}
