import type { Child, PropsWithChildren } from 'hono/jsx';
import { formatCount } from '../../catalog/wording.ts';
import type { Query } from '../address.ts';
import { ago, languageOf, localeOf } from './format.ts';

export type Tone = 'good' | 'info' | 'warn' | 'bad' | 'plain';

export const Badge = ({ tone, children }: PropsWithChildren<{ tone: Tone }>) => (
  <span class={`badge ${tone}`}>{children}</span>
);

export const Notice = ({ tone, action, children }: PropsWithChildren<{ tone: Tone; action?: Child }>) => (
  <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
    <div>{children}</div>
    {action}
  </div>
);

export const Empty = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <div class="card empty">
    <h2>{title}</h2>
    <p class="muted">{children}</p>
  </div>
);

export const Section = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <section class="stack tight">
    <h2>{title}</h2>
    {children}
  </section>
);

/** A card with one large figure. */
export const Tile = ({ title, big, children }: PropsWithChildren<{ title: string; big: Child }>) => (
  <section class="card tile">
    <h2>{title}</h2>
    <p class="big">{big}</p>
    {children}
  </section>
);

export const LinkButton = (link: PropsWithChildren<{ href: string; rel?: string }>) => <a class="button" {...link} />;

export const When = ({ time }: { time: string }) => (
  <time datetime={time} title={`${time.slice(0, 19).replace('T', ' ')} UTC`}>
    {ago(time)}
  </time>
);

export const Commit = ({ id }: { id: string | null }) => (id ? <code title={id}>{id.slice(0, 7)}</code> : null);

export const ProfileName = ({ profile }: { profile: string }) => (
  <>
    {languageOf(localeOf(profile)).name} <span class="code">{profile}</span>
  </>
);

export const Hidden = ({ fields }: { fields: Query }) => (
  <>
    {Object.entries(fields).map(
      ([name, value]) => value !== undefined && <input type="hidden" name={name} value={value} />,
    )}
  </>
);

export const Submit = ({ look, children }: PropsWithChildren<{ look?: string }>) => (
  <button class={look} type="submit">
    {children}
  </button>
);

export const Options = ({ all, chosen }: { all: (readonly [value: string, label: string])[]; chosen?: string }) => (
  <>
    {all.map(([value, label]) => (
      <option value={value} selected={value === chosen}>
        {label}
      </option>
    ))}
  </>
);

interface ActionProps {
  to: string;
  fields?: Query;
  look?: 'primary' | 'danger' | 'quiet';
  /** Asked before it is sent. */
  confirm?: string;
}

/** A button that posts. */
export const Action = ({ to, fields = {}, look, confirm, children }: PropsWithChildren<ActionProps>) => (
  <form method="post" action={to} data-confirm={confirm}>
    <Hidden fields={fields} />
    <Submit look={look}>{children}</Submit>
  </form>
);

interface Choice {
  label: string;
  href: string;
  chosen: boolean;
  count?: number;
}

export const Choices = ({ label, choices }: { label: string; choices: Choice[] }) => (
  <nav class="choices" aria-label={label}>
    {choices.map(({ label, href, chosen, count }) => (
      <a href={href} aria-current={chosen ? 'true' : undefined}>
        {label} {count !== undefined && <span class="count">{formatCount(count)}</span>}
      </a>
    ))}
  </nav>
);

/** A heading that starts with `#` is over figures, and one that starts with `.` is left out on narrow screens. */
export const Table = ({ columns, children }: PropsWithChildren<{ columns: string[] }>) => (
  <div class="card flush">
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th scope="col" class={{ '#': 'figure', '.': 'roomy' }[column.charAt(0)]}>
              {column.replace(/^[#.]/, '')}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  </div>
);

interface PagerProps {
  meta: { total: number; page: number; perPage: number };
  href(page: number): string;
}

export function Pager({ meta: { total, page, perPage }, href }: PagerProps) {
  const last = Math.max(1, Math.ceil(total / perPage));
  if (last === 1 && page === 1) return null;
  const step = (rel: string, to: number, children: string) => LinkButton({ rel, href: href(to), children });
  return (
    <nav class="pager" aria-label="Pages">
      <span class="muted">
        Page {formatCount(page)} of {formatCount(last)}
      </span>
      {page > 1 && step('prev', Math.min(page - 1, last), 'Previous')}
      {page < last && step('next', page + 1, 'Next')}
    </nav>
  );
}
