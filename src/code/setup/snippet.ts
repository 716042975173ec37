import * as z from 'zod';

export const snippetSchema = z.object({
  packages: z.array(z.string()).describe('To install'),
  files: z.array(
    z.object({
      path: z.string(),
      code: z.string(),
      merge: z.boolean().optional().describe('The app has such a file: work this into it'),
    }),
  ),
  usage: z.string().describe('How code then gets a string'),
});

/** `env` are the variables that the code reads, with the values that it assumes without them. */
export type Snippet = z.output<typeof snippetSchema> & { env?: Record<string, string> };

/** What set-up code has to know of a project and its app. */
export interface AppSetup {
  url: string;
  publicKey: string;
  environment: string;
  source: string;
  /** Includes the source locale. */
  locales: readonly string[];
  chunks: readonly string[];
  typescript: boolean;
  /** `src/`, or nothing. */
  base: string;
  /** The files that the app starts from. */
  entryPoints: readonly string[];
}

/** A value as code. */
export const literal = (value: string | readonly string[]): string =>
  typeof value === 'string' ? JSON.stringify(value) : `[${value.map(literal).join(', ')}]`;

/** File extensions, and `typed`, which keeps a piece of code only in a TypeScript app. */
export const languageOf = ({ typescript }: AppSetup) => ({
  typed: (code: string) => (typescript ? code : ''),
  js: typescript ? 'ts' : 'js',
  jsx: typescript ? 'tsx' : 'jsx',
});

/** Code that defines `loadMessages(locale)`, with each chunk but `index` under its own name. */
export function messageLoader(site: AppSetup, init = ''): string {
  const { typed } = languageOf(site);
  return `const cdn = ${literal(`${site.url}/cdn/${site.publicKey}`)};
const chunks = ${literal(site.chunks)};

async function loadMessages(locale${typed(': string')}) {
  const trees = chunks.map(async (chunk) => {
    const response = await fetch(\`\${cdn}/\${locale}:${site.environment}/\${chunk}.json?format=nested&fallback=1\`${init});
    if (!response.ok) throw new Error(\`Cannot load \${chunk} for \${locale}: \${await response.text()}\`);
    const tree = await response.json();
    return chunk === 'index' ? tree : { [chunk]: tree };
  });
  return Object.assign({}, ...(await Promise.all(trees)));
}`;
}
