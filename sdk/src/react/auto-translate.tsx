'use client';

import { type ReactNode, useEffect, useRef, useState } from 'react';
import { type ClientOptions, createTextClient } from '../text/client.ts';
import { watchPage } from '../text/watch-page.ts';
import { SETTLED, StatusContext } from './translation-status.ts';

export interface AutoTranslateProps extends ClientOptions {
  /** Whether a text may leave the browser. */
  filter?: (text: string) => boolean;
  /** Without children it translates the whole body, portals included. */
  children?: ReactNode;
}

/** Translates what is rendered inside it, once that is hydrated, and again whenever it changes. */
export function AutoTranslate({ locale, endpoint, stream, streamBuffer, filter, children }: AutoTranslateProps) {
  const wrapper = useRef<HTMLDivElement>(null);
  const latestFilter = useRef(filter);
  const [status, setStatus] = useState(SETTLED);
  const wraps = children !== undefined;

  useEffect(() => {
    latestFilter.current = filter;
  });
  useEffect(() => {
    const client = createTextClient({ locale, endpoint, stream, streamBuffer }, (next) => {
      watcher.refresh();
      setStatus(next);
    });
    const root = (wraps && wrapper.current) || document.body;
    const watcher = watchPage(root, (text) => (latestFilter.current?.(text) === false ? undefined : client.get(text)));
    return () => {
      client.stop();
      watcher.stop();
      setStatus(SETTLED);
    };
  }, [locale, endpoint, stream, streamBuffer, wraps]);

  if (!wraps) return null;
  return (
    <div ref={wrapper} style={{ display: 'contents' }}>
      <StatusContext.Provider value={status}>{children}</StatusContext.Provider>
    </div>
  );
}
