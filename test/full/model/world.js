import { Line } from './line.js';
import { openObjects } from './objects.js';
import { startProduct } from './product.js';
import {
  checkCommits,
  checkCounts,
  checkDeclines,
  checkFollowsGit,
  checkKept,
  checkProposed,
  checkServed,
  must,
  storedFor,
} from './rule.js';
import { CONFIG, textOf, viewer } from './view.js';

export const SHARED_TEXT = 'This sentence is used twice.';

const firstFiles = (provider) => ({
  [CONFIG]: {
    source: 'en',
    locales: ['fr', 'pl'],
    files: [{ path: 'locales/{locale}/{chunk}.json', prefix: '{chunk}.', syntax: 'i18next' }],
    environments: { main: 'prod', next: 'staging' },
    translate: { provider, backfill: 3 },
  },
  'locales/en/app.json': { m1r0: SHARED_TEXT, m2r0: 'Bee', m3r0: 'Save {{name}}', m4r0: ['Dig', 'Sow', 'Water'] },
  'locales/en/shop.json': { m5r0: 'Eel', m6r0_one: '{{count}} nut', m6r0_other: '{{count}} nuts', m7r0: 'Fig' },
  'locales/fr/app.json': { m1r0: 'Commun', m3r0: 'Garder {{name}}', m4r0: ['Creuser', 'Semer', 'Arroser'] },
  'locales/fr/shop.json': { m5r0: 'Anguille' },
  'locales/pl/app.json': { m2r0: 'Pszczoła' },
});

/** A repository with two environments, the product at work on it, and the checks after each step. */
export class World {
  /** Messages that have had the same source text as another. */
  twins = new Set(['m1']);

  static async start(dir, { provider, isQuick }) {
    const world = new World();
    const git = openObjects(dir);
    Object.assign(world, { git, view: viewer(git) });
    world.lines = [new Line(world, 'main', 'prod'), new Line(world, 'next', 'staging')];
    const texts = Object.entries(firstFiles(provider)).map(([path, content]) => [path, textOf(content)]);
    const first = git.commit(git.tree(undefined, Object.fromEntries(texts)), []);
    for (const line of world.lines) line.moveBase(first);
    world.product = await startProduct(
      dir,
      git,
      world.lines.flatMap((line) => [line.branch, line.proposalBranch]),
      { isQuick },
    );
    return world;
  }

  /** `twice` also checks that a second pass finds nothing to do. */
  async pass(line, { twice = false } = {}) {
    const { product } = this;
    const sync = () => product.api.request('POST', '/v1/sync', { branch: line.branch });
    const { status, body: report } = await sync();
    const hasConfig = [this.lines[0], line].every(({ base }) => !base.damaged.includes(CONFIG));
    must((status === 200) === hasConfig, 'a pass runs unless the config is broken', report);
    if (!hasConfig) return;
    const { base, proposal } = line;
    must(proposal || !this.git.head(line.proposalBranch), 'the proposal can be read', report);
    line.lastRead = base;
    // While a source file is broken, nobody can say what its keys are checked against.
    line.source = base.files.some(({ locale, isDamaged }) => locale === 'en' && isDamaged) ? {} : base.strings.en;

    const stored = await storedFor(product, line);
    checkDeclines(line, stored, product.applied.splice(0));
    checkCommits(line);
    if (base.damaged.length > 0 || line.brokenInReview.length > 0) return;
    await checkFollowsGit(product, line, stored);
    checkProposed(line, stored, report);
    must(report.proposal?.commit === proposal?.id, 'the report names the proposal', report);
    for (const name of line.turnedDown)
      if (['en', ...base.config.locales].includes(name.slice(0, 2))) line.turnedDown.delete(name);
    if (!twice) return;

    const { created, updated, deleted, conflicts, drafted, declined, releases } = (await sync()).body;
    const counts = { created, updated, deleted, conflicts, drafted, declined, releases: releases.length };
    const isIdle = Object.values(counts).every((count) => count === 0) && line.proposal?.id === proposal?.id;
    must(isIdle, 'a second pass changes nothing', counts);
    product.applied.length = 0;
  }

  /** What must hold after every step, whether or not a pass has run. */
  async check(line) {
    const stored = await storedFor(this.product, line);
    await checkCounts(this.product, stored);
    checkCommits(line);
    checkKept(line, stored);
    await checkServed(this.product, line, stored);
  }

  async backUp() {
    await this.product.backUp();
    for (const line of this.lines) {
      const stored = await storedFor(this.product, line);
      const isStored = ({ locale, value, undoes }) =>
        !undoes &&
        [...stored[locale].waiting, ...stored[locale].conflicts].some((each) => (each.value ?? each.hosted) === value);
      line.backup = { pending: line.pending.filter(isStored), lastRead: line.lastRead, source: line.source };
      line.turnedDownSinceBackup = new Set(line.turnedDown);
    }
  }

  /** Whoever restores gives up what only the store has learned since. What a reviewer has on the branch stays. */
  async restore() {
    await this.product.restore();
    for (const line of this.lines) {
      const { pending, lastRead, source } = line.backup;
      const isOnBranch = ({ by, locale, value }) =>
        by === 'reviewer' && line.proposal?.keysWith(locale, value).length > 0;
      line.end((write) => !isOnBranch(write) && !pending.includes(write));
      Object.assign(line, { lastRead, source, served: {}, turnedDown: new Set(line.turnedDownSinceBackup) });
    }
  }
}
