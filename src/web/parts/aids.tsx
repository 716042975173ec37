import { DAY } from '../../catalog/time.ts';
import { stringAids } from '../../operations/hosted/strings.ts';
import { cookie } from '../access/cookies.ts';
import type { PageRequest } from '../page-request.ts';
import { Text } from './diff.tsx';
import { localeOf } from './format.ts';

export const NO_LANGUAGE = 'none';

/** The second language that this person reads beside the source. The browser remembers their choice. */
export function secondLanguage({ c, service, field }: PageRequest): string | undefined {
  const kept = cookie(c, service.env, 'beside');
  const chosen = field('beside');
  if (chosen && chosen !== kept.value) kept.set(chosen.slice(0, 100), 365 * DAY);
  const locale = chosen ?? kept.value;
  return locale === NO_LANGUAGE ? undefined : locale;
}

interface AidsProps {
  request: PageRequest;
  profile: string;
  name: string;
  sourceLocale: string;
}

async function AidsList({ request, profile, name, sourceLocale }: AidsProps) {
  const { instructions, glossary, references } = await request.call(stringAids, { profile, key: name });
  const terms = glossary.map(({ term, translation }) => ({ source: term, translation }));
  const pairs = (label: string, all: typeof references) =>
    all.length > 0 && (
      <>
        <span class="label">{label}</span>
        {all.map(({ source, translation }) => (
          <div class="pair">
            <Text value={source} locale={sourceLocale} />
            <Text value={translation} locale={localeOf(profile)} />
          </div>
        ))}
      </>
    );
  return (
    <div class="aids">
      {pairs('Glossary', terms)}
      {pairs('Similar translations', references)}
      {terms.length + references.length === 0 && <p class="muted">No glossary term or similar translation.</p>}
      <span class="label">Instructions</span>
      <p class="text">{instructions}</p>
    </div>
  );
}

/** The glossary's terms and similar translations. In a list, the script fetches them from the link when asked. */
export const Aids = ({ open, ...props }: AidsProps & { open?: boolean }) => (
  <details data-aids open={open}>
    <summary>Glossary and similar translations</summary>
    {open ? (
      <AidsList {...props} />
    ) : (
      <a href={props.request.href('/string', { profile: props.profile, key: props.name })}>Show them</a>
    )}
  </details>
);
