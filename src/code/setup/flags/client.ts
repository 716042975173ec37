// Each client fetches the payload from LocaleOps and posts its own events there, so GrowthBook's hosts are never used.
import type { quoter } from '../quoting.ts';
import type { AppSetup, Snippet } from '../snippet.ts';

interface FlagAddresses {
  /** What GrowthBook's SDKs call the API host and the client key. */
  host: string;
  key: string;
  features: string;
  track: string;
}

export function flagAddresses({ url, publicKey, environment }: AppSetup): FlagAddresses {
  const key = environment === 'prod' ? publicKey : `${publicKey}.${environment}`;
  const host = `${url}/cdn`;
  return { host, key, features: `${host}/api/features/${key}`, track: `${host}/track?client_key=${key}` };
}

export type Client = (at: FlagAddresses, q: ReturnType<typeof quoter>) => Omit<Snippet, 'usage'>;
