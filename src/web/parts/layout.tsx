import type { Context } from 'hono';
import type { Child, PropsWithChildren } from 'hono/jsx';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Scope } from '../../store/records.ts';
import { ASSETS } from '../assets.ts';
import type { PageRequest } from '../page-request.ts';
import { Action } from './elements.tsx';

const TABS = {
  Overview: '',
  Strings: '/strings',
  'In page': '/editor',
  Drafts: '/drafts',
  Conflicts: '/conflicts',
  'Run-time text': '/texts',
  Passes: '/passes',
  Releases: '/releases',
  Flags: '/flags',
  Usage: '/usage',
  Access: '/tokens',
};

const TAB_RIGHTS: Record<string, Scope> = { Access: 'admin', 'Run-time text': 'write' };

const Document = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="color-scheme" content="light dark" />
      <title>{`${title} · LocaleOps`}</title>
      <link rel="icon" href={ASSETS.icon.path} />
      <link rel="stylesheet" href={ASSETS.style.path} />
      <script type="module" src={ASSETS.script.path} />
    </head>
    <body>{children}</body>
  </html>
);

const Brand = () => (
  <a class="brand" href="/" aria-label="LocaleOps">
    <img src={ASSETS.icon.path} alt="" width="24" height="24" />
    <span>LocaleOps</span>
  </a>
);

export const SignOut = () => (
  <Action to="/signout" look="quiet">
    Sign out
  </Action>
);

async function respond(c: Context, page: Child, status: ContentfulStatusCode): Promise<Response> {
  return c.html(`<!doctype html>${await page?.toString()}`, status);
}

/** A page outside any project. */
export function showCard(c: Context, title: string, content: Child, status: ContentfulStatusCode = 200) {
  const page = (
    <Document title={title}>
      <main class="alone">
        <Brand />
        <div class="card stack">
          <h1>{title}</h1>
          {content}
        </div>
      </main>
    </Document>
  );
  return respond(c, page, status);
}

/** A project's page for a small window, without the tabs. */
export const showPanel = ({ c }: PageRequest, title: string, content: Child) =>
  respond(
    c,
    <Document title={title}>
      <main>{content}</main>
    </Document>,
    200,
  );

interface PageOptions {
  tab: keyof typeof TABS;
  /** The default is the tab's name. */
  title?: string;
  subtitle?: Child;
  actions?: Child;
  status?: ContentfulStatusCode;
}

/** A project's page. The tabs that show one locale keep the one in view. */
export function showPage(
  request: PageRequest,
  { tab, title = tab, subtitle, actions, status = 200 }: PageOptions,
  content: Child,
) {
  const { project, actor } = request.membership;
  const tabs = Object.entries(TABS).filter(([name]) => request.can(TAB_RIGHTS[name] ?? 'read'));
  const kept = (name: string) =>
    ['Strings', 'In page', 'Drafts', 'Releases'].includes(name) ? request.field('profile') : undefined;
  const page = (
    <Document title={`${title} · ${project.name}`}>
      <a class="skip" href="#main">
        Skip to the content
      </a>
      <header class="top">
        <div class="identity">
          <Brand />
          <a class="project" href={request.href()}>
            {project.name}
          </a>
          <span class="who">{actor}</span>
          <SignOut />
        </div>
        <nav class="tabs" aria-label="Project">
          {tabs.map(([name, path]) => (
            <a href={request.href(path, { profile: kept(name) })} aria-current={name === tab ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main id="main">
        <div class="heading">
          <div>
            <h1>{title}</h1>
            {subtitle && <p class="muted">{subtitle}</p>}
          </div>
          {actions && <div class="row">{actions}</div>}
        </div>
        {content}
      </main>
    </Document>
  );
  return respond(request.c, page, status);
}
