'use client';

import { createContext, type ReactNode, useContext, useEffect, useMemo, useState } from 'react';
import { Rewording } from '../react/provider.tsx';
import { type FlagsPayload, payloadReader } from './payload.ts';
import { createTracker, type Tracker } from './tracker.ts';
import { type Assignment, type FlagsData, flagsOf, type Properties, type UserFlags } from './user.ts';

export interface FlagsProviderProps {
  /** The `data` of what `forUser` gave. */
  flags: FlagsData;
  /** Seconds between polls while the page is visible. The default is 30, and 0 turns them off. */
  refresh?: number;
  children?: ReactNode;
}

const Context = createContext<UserFlags | undefined>(undefined);
const trackers = new Map<string, Tracker>();
/** A browser has one user, so `track` needs no hook there. */
let inBrowser: UserFlags | undefined;

function trackerFor({ url, clientKey }: FlagsData): Tracker {
  const tracker = trackers.get(url + clientKey) ?? createTracker({ url, clientKey });
  trackers.set(url + clientKey, tracker);
  return tracker;
}

/** What a private rule decided holds until that flag changes, as a kill changes it. */
function updated(data: FlagsData, payload: FlagsPayload | undefined): FlagsData {
  if (!payload || (payload.dateUpdated ?? '') <= (data.payload.dateUpdated ?? '')) return data;
  const isSame = (name: string) =>
    JSON.stringify(payload.features[name]) === JSON.stringify(data.payload.features[name]);
  const decided = Object.fromEntries(Object.entries(data.decided ?? {}).filter(([name]) => isSame(name)));
  return { ...data, payload, decided };
}

/** Renders first with the flags that it is given, as the server did, and then follows the service. */
export function FlagsProvider({ flags: data, refresh = 30, children }: FlagsProviderProps) {
  const { url, clientKey } = data;
  const [polled, setPolled] = useState<{ clientKey: string; payload?: FlagsPayload }>();
  const latest = polled?.clientKey === clientKey ? polled.payload : undefined;
  const flags = useMemo(() => flagsOf(updated(data, latest), trackerFor(data)), [data, latest]);
  if (typeof document !== 'undefined') inBrowser = flags;

  useEffect(() => {
    if (refresh <= 0) return;
    const read = payloadReader({ url, clientKey }, 0);
    const poll = () => document.hidden || read().then((payload) => setPolled({ clientKey, payload }));
    const timer = setInterval(poll, refresh * 1000);
    document.addEventListener('visibilitychange', poll);
    // The page may have come from a cache.
    poll();
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', poll);
    };
  }, [url, clientKey, refresh]);

  return (
    <Context.Provider value={flags}>
      <Rewording.Provider value={flags.wording}>{children}</Rewording.Provider>
    </Context.Provider>
  );
}

function useFlags(): UserFlags {
  const flags = useContext(Context);
  if (!flags) throw new Error('LocaleOps: this component needs a <FlagsProvider> around it.');
  return flags;
}

export const useGate = (name: string, otherwise?: boolean): boolean => useFlags().gate(name, otherwise);

export const useConfig = <Value,>(name: string, otherwise: Value): Value => useFlags().config(name, otherwise);

/** Logs the user's exposure as the component renders. */
export const useExperiment = <Params extends object = Record<string, unknown>>(
  name: string,
  otherwise?: Params,
): Assignment<Params> => useFlags().experiment(name, otherwise);

export const useTrack = (): UserFlags['track'] => useFlags().track;

/** For a browser's event handlers. It never throws, since a lost event must not break a purchase. */
export function track(event: string, properties?: Properties): void {
  if (inBrowser) inBrowser.track(event, properties);
  else
    console.warn(`LocaleOps: ${event} was not tracked. Render a <FlagsProvider>, or on a server call flags.track().`);
}
