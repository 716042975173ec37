import type { Config } from '../catalog/config/types.ts';
import { groupBy } from '../catalog/group.ts';
import { counted } from '../catalog/wording.ts';
import type { Origin } from '../store/records.ts';
import { code, codeOrDash, fitted, MAX_BODY_BYTES, percent, prose, type Section } from './markdown.ts';
import type { ManagedPull } from './pull-request.ts';
import { labelAndAsk } from './reviewers.ts';

/** What a reviewer needs to know of a proposal. Null is absence. */
export interface ProposalSummary {
  lines: {
    locale: string;
    key: string;
    source: string | null;
    before: string | null;
    value: string | null;
    origin: Origin;
  }[];
  /** In units, without and with the proposal. */
  coverage: { locale: string; total: number; before: number; after: number }[];
  conflicts?: readonly { locale: string; key: string; git: string | null; hosted: string | null }[];
  warnings?: { locale?: string; key?: string | null; message: string }[];
  /** Markdown for the end: how to change, decline or ask again. */
  footer?: string;
}

const ORIGIN_NAMES: Record<Origin, string> = {
  human: 'person',
  rename: 'renamed key',
  memory: 'memory',
  model: 'model',
  pseudo: 'pseudo',
  removal: 'key removed',
};

/** Above this many locales, the coverage table is folded, so that the strings stay in view. */
const MOST_UNFOLDED = 10;
/** No table but the strings' may take more of the body than this. */
const SHARE = MAX_BODY_BYTES / 5;

/** The page that shows everything that the branch changes. It exists before the pull request does. */
function compareUrl({ github, base, head }: ManagedPull): string {
  const path = (branch: string) =>
    branch.split('/').map(encodeURIComponent).join('/').replaceAll('(', '%28').replaceAll(')', '%29');
  return `${github.url}/compare/${path(base)}...${path(head)}`;
}

function opening({ lines, coverage }: ProposalSummary, locales: number): string {
  if (lines.length === 0)
    return 'This pull request changes no string. It stays open for the commits that people added.';
  const origins = [...groupBy(lines, ({ origin }) => ORIGIN_NAMES[origin])].map(
    ([name, { length }]) => `${name}: ${length}`,
  );
  const sum = (field: 'total' | 'before' | 'after') => coverage.reduce((total, each) => total + each[field], 0);
  const [before, after] = [percent(sum('before'), sum('total')), percent(sum('after'), sum('total'))];
  const change = before === after ? `stays at ${after}` : `goes from ${before} to ${after}`;
  const count = `**${counted(lines.length, 'string')} in ${counted(locales, 'locale')}** (${origins.join(', ')}).`;
  return coverage.length > 0 ? `${count} Coverage ${change}.` : count;
}

/** The body of the translation pull request: what needs attention first, and cut to fit with a link to the rest. */
export function proposalBody(summary: ProposalSummary & { restUrl: string }): string {
  const { lines, coverage, conflicts = [], warnings = [], restUrl, footer } = summary;
  const byLocale = groupBy(lines, ({ locale }) => locale);
  const changed = coverage.filter(({ locale }) => byLocale.has(locale));
  const sections: Section[] = [
    {
      heading: 'Conflicts: Git’s value was kept, and the hosted one can be restored',
      columns: ['Locale', 'Key', 'In Git', 'Hosted'],
      rows: conflicts.map(({ locale, key, git, hosted }) => [
        prose(locale),
        code(key),
        codeOrDash(git),
        codeOrDash(hosted),
      ]),
      most: SHARE,
    },
    {
      heading: 'Warnings',
      columns: ['Locale', 'Key', 'Warning'],
      rows: warnings.map(({ locale, key, message }) => [prose(locale ?? ''), key ? code(key) : '', prose(message)]),
      most: SHARE,
    },
    {
      heading: 'Coverage',
      columns: ['Locale', 'Before', 'After', 'Still missing'],
      rows: changed.map(({ locale, total, before, after }) => [
        prose(locale),
        percent(before, total),
        percent(after, total),
        String(total - after),
      ]),
      folded: changed.length > MOST_UNFOLDED,
      most: SHARE,
    },
    ...[...byLocale]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([locale, own]) => ({
        heading: `${prose(locale)}: ${counted(own.length, 'string')}`,
        columns: ['Key', 'Source', 'Old', 'New', 'Origin'],
        rows: own.map((line) => [
          code(line.key),
          codeOrDash(line.source),
          codeOrDash(line.before),
          codeOrDash(line.value),
          ORIGIN_NAMES[line.origin],
        ]),
      })),
  ];
  const rest = (rows: number) => `${counted(rows, 'more row')} did not fit here. [See the whole change](${restUrl}).`;
  return fitted(opening(summary, byLocale.size), sections, rest, footer);
}

/** The end of the Action's body. `again` says how to ask for declined strings again. */
export const footerFor = (again: string): string =>
  `To change a value, commit to this branch. To decline one, remove its line; to decline all, close this pull request. To have declined strings drafted again, ${again}.`;

/** Opens or updates the translation pull request, or withdraws it when there is nothing to propose. */
export async function presentProposal(
  pull: ManagedPull,
  summary: ProposalSummary | null,
  settings: Config['proposal'],
): Promise<void> {
  if (!summary) return pull.withdraw();
  const show = (asked: string) => {
    const footer = [asked, summary.footer].filter(Boolean).join('\n\n');
    const body = proposalBody({ ...summary, footer, restUrl: compareUrl(pull) });
    return pull.show({ title: `Update translations on ${pull.base}`, body });
  };
  if (!pull.url) await show('');
  await show(await labelAndAsk(pull, settings, [...new Set(summary.lines.map(({ locale }) => locale))]));
}
