/** Which branch of a local repository feeds which environment. */
export interface Assignment {
  /** The default branch. It feeds `prod`, unless its config has `environments`. */
  home: string;
  /** The environment that each other branch was given when it was first checked out. */
  own: ReadonlyMap<string, string>;
}

/** A config's `environments`. */
type Listed = Readonly<Record<string, string>> | undefined;

const MOST_NAME_LENGTH = 60;

/** The branch that `environments` gives `prod` to. */
export const prodBranchIn = (listed: Listed): string | undefined =>
  Object.entries(listed ?? {}).find(([, environment]) => environment === 'prod')?.[0];

/** A free name for a branch's own environment: `feature/Cart` gets `feature-cart`. */
export function nameEnvironment(branch: string, taken: ReadonlySet<string>): string {
  const words = branch.toLowerCase().match(/[a-z0-9_]+/g) ?? ['branch'];
  const plain = words.join('-').slice(0, MOST_NAME_LENGTH);
  // The first is the default branch's, and the others are pull requests' previews.
  const stem = /^(?:prod|pr-\d+)$/.test(plain) ? `branch-${plain}` : plain;
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
  return name;
}
