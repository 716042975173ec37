import type { Child } from 'hono/jsx';
import type { z } from 'zod';
import { counted } from '../../catalog/wording.ts';
import type { overview } from '../../operations/hosted/overview.ts';
import { heldRemoval } from '../../sync/pass-wording.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, LinkButton, Notice, Section } from '../parts/elements.tsx';
import type { PassSummary } from '../parts/pass.tsx';

export type Overview = z.output<typeof overview.output>;

const MOST_NOTES = 3;
const MOST_LOCALES = 8;

/** Skip reasons that get no notice: the coverage table shows them, or the next pass resolves them. */
const QUIET = ['withheld', 'rolled-back', 'raced', 'limit'];

function passNotices(
  request: PageRequest,
  { failure, errors, held, skipped, branch, environment }: PassSummary,
): Child[] {
  const notes = skipped.filter(({ reason }) => !QUIET.includes(reason));
  const more = Math.max(0, errors.length - MOST_NOTES) + Math.max(0, notes.length - MOST_NOTES);
  const confirm = request.can('write') && (
    <Action to={request.href('/passes')} fields={{ branch, confirm: 'yes' }} look="danger" confirm="Remove these keys?">
      Confirm the removal
    </Action>
  );
  const resume = request.can('write') && (
    <Action to={request.href('/retranslate')} fields={{ environment: environment ?? undefined }}>
      Resume
    </Action>
  );
  return [
    failure && <Notice tone="bad">The last pass failed: {failure}</Notice>,
    ...errors.slice(0, MOST_NOTES).map(({ file, line, message }) => (
      <Notice tone="bad">
        <code>{`${file}:${line}`}</code> {message}
      </Notice>
    )),
    held.length > 0 && (
      <Notice tone="warn" action={confirm}>
        A large removal is held: {held.map(heldRemoval).join(', ')}.
      </Notice>
    ),
    ...notes.slice(0, MOST_NOTES).map(({ reason, message }) => (
      <Notice tone="warn" action={reason === 'backfill-paused' && resume}>
        {message}
      </Notice>
    )),
    more > 0 && (
      <Notice tone="plain" action={<LinkButton href={request.href('/passes')}>See the pass</LinkButton>}>
        The last pass has {counted(more, 'more note')}.
      </Notice>
    ),
  ];
}

function LocaleLinks({ locales, href }: { locales: Overview['locales']; href(profile: string): string }) {
  return (
    <>
      {locales.slice(0, MOST_LOCALES).map(({ profile, locale }, at) => (
        <>
          {at > 0 && ', '}
          <a href={href(profile)}>{locale}</a>
        </>
      ))}
      {locales.length > MOST_LOCALES && ` and ${locales.length - MOST_LOCALES} more`}
    </>
  );
}

/** What needs a person, most urgent first. */
export function Attention({ request, data }: { request: PageRequest; data: Overview }) {
  const { conflicts, openDrafts, lastPass } = data;
  const failing = data.locales.filter(({ withheld }) => withheld > 0).sort((a, b) => b.withheld - a.withheld);
  const withheld = failing.reduce((sum, locale) => sum + locale.withheld, 0);
  const rolledBack = data.locales.filter((locale) => locale.rolledBack);
  const notices = [
    ...(lastPass ? passNotices(request, lastPass) : []),
    conflicts > 0 && (
      <Notice tone="warn" action={<LinkButton href={request.href('/conflicts')}>Resolve</LinkButton>}>
        <b>{counted(conflicts, 'conflict')}</b> between Git and edits made here.
      </Notice>
    ),
    withheld > 0 && (
      <Notice tone="warn">
        <b>{counted(withheld, 'string is', 'strings are')} withheld</b> from apps for failing a check, in{' '}
        <LocaleLinks locales={failing} href={(profile) => request.href('/strings', { profile, state: 'withheld' })} />.
      </Notice>
    ),
    rolledBack.length > 0 && (
      <Notice tone="warn">
        <b>Rolled back</b> until the next change in Git or the next publish:{' '}
        <LocaleLinks locales={rolledBack} href={(profile) => request.href('/releases', { profile })} />.
      </Notice>
    ),
    openDrafts > 0 && (
      <Notice tone="info" action={<LinkButton href={request.href('/drafts', { status: 'open' })}>Review</LinkButton>}>
        <b>{counted(openDrafts, 'draft has', 'drafts have')}</b> not been submitted.
      </Notice>
    ),
  ].filter(Boolean);
  if (notices.length === 0) return null;
  return <Section title="Needs a person">{notices}</Section>;
}
