import type { Child } from 'hono/jsx';
import type { z } from 'zod';
import type { overview } from '../../operations/hosted/overview.ts';
import type { PageRequest } from '../page-request.ts';
import { Action, Notice } from '../parts/elements.tsx';
import { amount } from '../parts/format.ts';
import type { Report } from '../parts/pass.tsx';

export type Overview = z.output<typeof overview.output>;

const MOST_NOTES = 3;
const MOST_LOCALES = 8;

/** Reasons that the locales' own figures tell better, or that the next pass mends. */
const QUIET = ['withheld', 'rolled-back', 'raced', 'limit'];

const Go = ({ href, children }: { href: string; children: Child }) => (
  <a class="button" href={href}>
    {children}
  </a>
);

function passNotices(visit: PageRequest, { failure, errors, held, skipped, branch, environment }: Report): Child[] {
  const notes = skipped.filter(({ reason }) => !QUIET.includes(reason));
  const more = Math.max(0, errors.length - MOST_NOTES) + Math.max(0, notes.length - MOST_NOTES);
  const confirm = visit.can('write') && (
    <Action to={visit.href('/passes')} fields={{ branch, confirm: 'yes' }} look="danger" confirm="Remove these keys?">
      Confirm the removal
    </Action>
  );
  const resume = visit.can('write') && (
    <Action to={visit.href('/retranslate')} fields={{ environment: environment ?? undefined }}>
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
        A large removal is held: {held.map(({ file, keys }) => `${file} would lose ${amount(keys, 'key')}`).join(', ')}.
      </Notice>
    ),
    ...notes.slice(0, MOST_NOTES).map(({ reason, message }) => (
      <Notice tone="warn" action={reason === 'backfill-paused' && resume}>
        {message}
      </Notice>
    )),
    more > 0 && (
      <Notice tone="plain" action={<Go href={visit.href('/passes')}>See the pass</Go>}>
        The last pass has {amount(more, 'more note')}.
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
export function Attention({ visit, data }: { visit: PageRequest; data: Overview }) {
  const { conflicts, openDrafts, lastPass } = data;
  const failing = data.locales.filter(({ withheld }) => withheld > 0).sort((a, b) => b.withheld - a.withheld);
  const withheld = failing.reduce((sum, locale) => sum + locale.withheld, 0);
  const rolledBack = data.locales.filter((locale) => locale.rolledBack);
  const notices = [
    ...(lastPass ? passNotices(visit, lastPass) : []),
    conflicts > 0 && (
      <Notice tone="warn" action={<Go href={visit.href('/conflicts')}>Resolve</Go>}>
        <b>{amount(conflicts, 'conflict')}</b> between Git and edits made here.
      </Notice>
    ),
    withheld > 0 && (
      <Notice tone="warn">
        <b>{amount(withheld, 'string is', 'strings are')} withheld</b> from apps for failing a check, in{' '}
        <LocaleLinks locales={failing} href={(profile) => visit.href('/strings', { profile, state: 'withheld' })} />.
      </Notice>
    ),
    rolledBack.length > 0 && (
      <Notice tone="warn">
        <b>Rolled back</b> until the next change in Git or the next publish:{' '}
        <LocaleLinks locales={rolledBack} href={(profile) => visit.href('/releases', { profile })} />.
      </Notice>
    ),
    openDrafts > 0 && (
      <Notice tone="info" action={<Go href={visit.href('/drafts', { status: 'open' })}>Review</Go>}>
        <b>{amount(openDrafts, 'draft has', 'drafts have')}</b> not been submitted.
      </Notice>
    ),
  ].filter(Boolean);
  if (notices.length === 0) return null;
  return (
    <section class="stack tight">
      <h2>Needs a person</h2>
      {notices}
    </section>
  );
}
