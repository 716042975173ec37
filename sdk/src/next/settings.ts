import type { Connection } from '../fetch-labels.ts';
import type { Routing } from './routing.ts';

export interface I18nConfig extends Connection, Routing {
  /** The default is `prod`. */
  environment?: string;
  /** The chunks that every page has. The default is `index`. */
  chunks?: readonly string[];
  /** Seconds after which strings are fetched again. The default is 60. */
  revalidate?: number;
  /** Such as `https://example.com`. It makes canonical and alternate links absolute. */
  siteUrl?: string;
}
