import { differences, isItem, LOCALES, messageOf } from './view.js';

/** A branch with its proposal and its environment, and the record of what people did there, kept apart from the product. */
export class Line {
  /** People's values that are not merged, and that no person has ended. */
  pending = [];
  /** People's commits on the proposal that they have neither merged nor deleted. */
  commits = [];
  /** Each `locale message` of which a person turned something down since the loop last caught up. */
  turnedDown = new Set();
  /** The same, since the backup. A restored store has to find those out again. */
  turnedDownSinceBackup = new Set();
  /** Each `locale value` that was merged or published. */
  mayBeLive = new Set();
  everDeclined = new Set();
  history = [];
  served = {};
  /** The base as the last pass read it, and the source texts that it has read. */
  lastRead;
  source = {};

  constructor({ git, view, twins }, branch, environment) {
    Object.assign(this, { git, view, twins, branch, environment, proposalBranch: `localeops/${branch}` });
  }

  get base() {
    return this.view(this.git.head(this.branch));
  }

  get proposal() {
    const head = this.git.head(this.proposalBranch);
    return head && this.view(head);
  }

  /** The base as it would be with the proposal merged. Undefined when that cannot be done. */
  get merged() {
    const head = this.git.head(this.proposalBranch);
    if (!head) return this.base;
    const tree = this.git.merge(this.base.id, head);
    return tree && this.view(tree);
  }

  /** The files that are broken on the proposal, other than those that it has unchanged from its base. */
  get brokenInReview() {
    const { proposal, git } = this;
    return (proposal?.damaged ?? []).filter(
      (path) => git.filesOf(proposal.id).get(path) !== git.filesOf(this.fork.id).get(path),
    );
  }

  profile = (locale) => `${locale}:${this.environment}`;

  end(isEnded) {
    this.pending = this.pending.filter((write) => !isEnded(write));
  }

  turnDown(locale, key) {
    for (const set of [this.turnedDown, this.turnedDownSinceBackup]) set.add(`${locale} ${messageOf(key)}`);
  }

  /** Whether the base's change to a key may be a revert. Moving a value to a name that never had it is none. */
  mayUndo(before, locale, key) {
    const { base } = this;
    const [was, now] = [before, base].map(({ strings }) => strings[locale][key]);
    if (now !== undefined && this.history.slice(0, -1).some((id) => this.view(id).strings[locale][key] === now))
      return true;
    return (
      was !== undefined &&
      (isItem(key) ||
        !base
          .keysWith(locale, was)
          .some((to) => messageOf(to) === messageOf(key) && before.strings[locale][to] !== was))
    );
  }

  /** Moves the base. Where no proposal brought the change, taking a translation out may count as a revert. */
  moveBase(id, { isProposal = false } = {}) {
    const before = this.history.length > 0 && this.base;
    this.git.move(this.branch, id);
    this.history.push(id);
    const { base } = this;
    for (const locale of LOCALES) {
      for (const value of Object.values(base.strings[locale])) this.mayBeLive.add(`${locale} ${value}`);
      for (const key of before && !isProposal ? differences(before, base, locale) : []) {
        if (this.mayUndo(before, locale, key)) this.turnDown(locale, key);
      }
    }
    this.end(({ locale, value, undoes }) => !undoes && base.keysWith(locale, value).length > 0);
  }

  push(commit) {
    this.git.move(this.proposalBranch, commit);
    this.commits.push(commit);
    // After a squash, commits that add up to nothing are merged already: Git cannot tell which came first.
    const { git, squashed } = this;
    const isAfterSquash = squashed && git.ancestry(commit).has(squashed);
    const treeOf = (id) => git.commitAt(id).tree;
    if (
      isAfterSquash &&
      (treeOf(commit) === treeOf(squashed) ||
        [git.merge(this.base.id, commit), git.apply(this.base.id, squashed, commit)].includes(treeOf(this.base.id)))
    )
      this.commits = [];
  }

  /** A person commits these files to the proposal. */
  review(changes) {
    const { id } = this.proposal;
    this.push(this.git.commit(this.git.tree(id, changes), [id]));
  }

  /** A person's value, or their deletion, replaces the earlier ones for the same thing. */
  replace(locale, key, view) {
    const slot = view.slotOf(key);
    const isSame = (write) => write.slot === slot || (!isItem(key) && write.keys.includes(key));
    const replaced = this.pending.filter((write) => write.locale === locale && isSame(write));
    this.end((write) => replaced.includes(write));
    return replaced;
  }

  /** `view` is what the person had before them. With `undoes`, they put Git's value back in place of that one. */
  wrote({ locale, key, value, by, undoes }, view) {
    this.replace(locale, key, view);
    this.pending.push({ locale, key, keys: [key], slot: view.slotOf(key), value, by, undoes });
  }

  /** A person took these lines off the proposal. */
  declined(proposal, locale, keys) {
    for (const key of keys) {
      this.turnDown(locale, key);
      const isOnLine = ({ value, undoes, slot }) =>
        undoes ? slot === proposal.slotOf(key) : value === proposal.strings[locale][key];
      this.end((write) => write.locale === locale && isOnLine(write));
    }
  }

  /** The base's commit that the proposal stands on: the newest that it has. */
  get fork() {
    const ancestors = this.git.ancestry(this.proposal.id);
    const known = this.history.flatMap((id) => [...this.git.ancestry(id)].reverse());
    const shared = [...new Set(known)].filter((id) => ancestors.has(id));
    return this.view(
      shared.reduce((one, other) => (this.git.ancestry(other).size > this.git.ancestry(one).size ? other : one)),
    );
  }
}
