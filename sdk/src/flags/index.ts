import { type Connection, serviceUrl } from '../fetch-labels.ts';
import { type FlagsPayload, payloadReader } from './payload.ts';
import { createTracker } from './tracker.ts';
import { type Attributes, flagsOf, type UserFlags, valueIn } from './user.ts';

export type { FlagsPayload } from './payload.ts';
export type { Assignment, Attributes, FlagsData, Properties, UserFlags } from './user.ts';

export interface FlagsOptions extends Pick<Connection, 'url' | 'i18nKey' | 'timeout' | 'onError'> {
  /** The default is the project's own, which is usually `prod`. */
  environment?: string;
  /** On a server only: a token that may read, for rules marked `private`. */
  token?: string;
  /** Where browsers reach the service, if not at `url`. */
  browserUrl?: string;
  /** Seconds for which the flags are reused without asking. The default is 10. */
  maxAge?: number;
  /** Used when the service does not answer and no earlier answer is known. */
  shipped?: FlagsPayload;
}

export interface FlagsClient {
  /** The live flags, else the last good ones, else the shipped ones, else the code's defaults. It never rejects. */
  forUser(attributes: Attributes): Promise<UserFlags>;
  /** Sends the events that wait. Await it before a serverless function returns. */
  flush(): Promise<void>;
}

const NONE: FlagsPayload = { features: {} };

/** Make one for the life of a process or a page. */
export function createFlags(options: FlagsOptions): FlagsClient {
  const { i18nKey, environment, token, timeout, onError, maxAge = 10, shipped = NONE } = options;
  const source = {
    url: serviceUrl(options),
    clientKey: environment ? `${i18nKey}.${environment}` : i18nKey,
    timeout,
    onError,
  };
  const readPublic = payloadReader(source, maxAge);
  const readPrivate = token ? payloadReader({ ...source, token }, maxAge) : undefined;
  const tracker = createTracker(source);
  let compared: { payload: FlagsPayload; whole: FlagsPayload; names: string[] } | undefined;

  /** What private rules decide, so that the browser gets their answers and not the rules. */
  function decide(payload: FlagsPayload, whole: FlagsPayload, attributes: Attributes) {
    if (compared?.payload !== payload || compared.whole !== whole) {
      const differs = (name: string) => JSON.stringify(whole.features[name]) !== JSON.stringify(payload.features[name]);
      // Only gates and configs have private rules. A stale copy must not undo a kill that the other one has.
      const isCurrent = (whole.dateUpdated ?? '') >= (payload.dateUpdated ?? '');
      const isExperiment = (name: string) => whole.features[name]?.rules?.some((rule) => rule.variations);
      const names = isCurrent ? Object.keys(whole.features).filter((name) => differs(name) && !isExperiment(name)) : [];
      compared = { payload, whole, names };
    }
    return Object.fromEntries(compared.names.map((name) => [name, valueIn(whole, name, attributes)]));
  }

  return {
    flush: tracker.flush,
    async forUser(attributes) {
      const [payload = shipped, whole] = await Promise.all([readPublic(), readPrivate?.()]);
      const { clientKey, url } = source;
      const decided = whole && { decided: decide(payload, whole, attributes) };
      return flagsOf({ url: options.browserUrl ?? url, clientKey, payload, attributes, ...decided }, tracker);
    },
  };
}
