/** What the dashboard's link tells the page. None of it is secret, and it grants nothing. */
export interface Session {
  project: string;
  publicKey: string;
  profile: string;
  source: string;
}

const SESSION = /#localeops=(\w+),([\w-]+),([\w-]+:[\w-]+),([\w-]+:[\w-]+)$/;

/** Moves the session from the address into the tab's name, which lasts from page to page. */
export function takeSession(): Session | undefined {
  const found = SESSION.exec(location.hash);
  if (found) {
    window.name = found[0];
    history.replaceState(history.state, '', location.pathname + location.search);
  }
  const [, project, publicKey = '', profile = '', source = ''] = SESSION.exec(window.name) ?? [];
  return project ? { project, publicKey, profile, source } : undefined;
}

export function endSession(): void {
  window.name = '';
  location.reload();
}
