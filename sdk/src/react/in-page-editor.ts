'use client';

import { useEffect } from 'react';
import { loadEditor } from '../editor/load.ts';

/** Lets the dashboard open this site for editing. `url` is the service's. A visitor loads nothing more for it. */
export function InPageEditor({ url }: { url: string }): null {
  useEffect(() => loadEditor(url.replace(/\/$/, '')), [url]);
  return null;
}
