import { expect } from 'vitest';
import { PROPOSAL } from '../../support/loop.js';
import { LOCALES, quickGit } from './git.js';

const SUFFIX = /_(one|few|many|other)$/;
export const groupOf = (key) => key.replace(SUFFIX, '');
const isBroken = (value) => value.includes('{{wrong}}');

/** What people have done, kept apart from the product, and the promises that must hold of it. */
export class World {
  /** Every value that a person wrote and that has yet to be found in the history. */
  unfound = [];
  /** Each key's latest value from a person, while nothing has happened that may set it aside. */
  standing = new Map();
  /** Reviewers' values that no pass has had the chance to see. */
  unseen = [];
  mayBeLive = new Set();
  mainHistory = [];

  constructor(loop) {
    this.loop = loop;
    this.git = quickGit(loop.repo.dir);
    this.moved();
    this.proposal = this.git.read(PROPOSAL);
  }

  /** Main has a new head. A change of it that no merge brought may overtake what people wrote. */
  moved({ isMerge = false } = {}) {
    const before = this.main;
    this.main = this.git.read('main');
    this.mainHistory.push(this.main.id);
    for (const locale of LOCALES) {
      for (const [key, value] of Object.entries(this.main.strings[locale]))
        this.mayBeLive.add(`${locale} ${key} ${value}`);
    }
    const groups = new Set(Object.keys(this.main.strings.en).map(groupOf));
    for (const [id, { locale, key, value }] of this.standing) {
      const now = this.main.strings[locale][key];
      const hasLeft =
        !groups.has(groupOf(key)) && Object.keys(before.strings.en).some((name) => groupOf(name) === groupOf(key));
      if (now === value || hasLeft || (!isMerge && now !== before.strings[locale][key])) this.standing.delete(id);
    }
  }

  wrote(write) {
    const { locale, key, by } = write;
    const id = `${locale} ${key}`;
    // Of two people who write at once, one on the branch and one not, either may be the later.
    const isRace = by !== 'reviewer' && this.unseen.some((other) => other.locale === locale && other.key === key);
    const hasSource = (strings) => Object.keys(strings.en).some((name) => groupOf(name) === groupOf(key));
    const isLeaving = !hasSource(this.main.strings) && hasSource(this.lastRead.strings);
    if (isRace || isLeaving) this.standing.delete(id);
    else this.standing.set(id, write);
    (by === 'reviewer' ? this.unseen : this.unfound).push(write);
  }

  /** The proposal's lines, or those that `isAffected` picks, were turned down. */
  declined(isAffected = () => true) {
    for (const [id, write] of this.standing) if (isAffected(write) && this.wasProposed(write)) this.standing.delete(id);
  }

  wasProposed({ locale, key, value, by }) {
    return (
      by === 'reviewer' || [this.proposal, this.lastProposed].some((state) => state?.strings[locale][key] === value)
    );
  }

  async pass() {
    const report = await this.loop.sync();
    expect(
      report.skipped.filter(({ reason }) => ['refused', 'unreadable', 'unmergeable', 'raced'].includes(reason)),
    ).toEqual([]);
    if (report.proposal?.commit !== this.proposal?.id) this.proposal = this.git.read(PROPOSAL);
    expect(report.proposal?.commit).toBe(this.proposal?.id);
    this.lastRead = this.main;
    this.lastProposed = this.proposal;
    this.unseen = [];

    const again = await this.loop.sync();
    const nothing = { created: 0, updated: 0, deleted: 0, conflicts: 0, drafted: 0, declined: 0, releases: [] };
    expect(again, 'a second pass').toMatchObject({
      ...nothing,
      proposal: report.proposal && { ...report.proposal, changed: false },
    });
    await this.checkSettled();
  }

  async keysOf(locale) {
    const profile = await this.loop.project.profile(`${locale}:prod`);
    return new Map((await this.loop.project.keys(profile.id)).map((key) => [key.key, key]));
  }

  /** What must hold once a pass has caught up. */
  async checkSettled() {
    const { loop, git, main, proposal } = this;
    const state = `${main.id} ${proposal?.id}`;
    if (state !== this.merged?.of) {
      const tree = proposal && git.mergedTree();
      expect(!proposal || tree, 'the proposal can be merged').toBeTruthy();
      this.merged = { of: state, strings: tree ? git.read(tree).strings : main.strings };
    }
    const merged = this.merged.strings;
    const keys = Object.fromEntries(
      await Promise.all(LOCALES.map(async (locale) => [locale, await this.keysOf(locale)])),
    );
    for (const locale of LOCALES) {
      const bases = [...keys[locale].values()].filter(({ base }) => base !== null).map(({ key, base }) => [key, base]);
      expect(Object.fromEntries(bases), `${locale} follows Git`).toEqual(main.strings[locale]);
    }

    let conflicts;
    for (const [id, write] of this.standing) {
      const { locale, key, value, commit } = write;
      if (merged[locale][key] === value) {
        if (commit && write.keptIn !== proposal.id)
          expect(git.contains(PROPOSAL, commit), `the commit of ${value} stays`).toBe(true);
        write.keptIn = proposal.id;
        continue;
      }
      conflicts ??= await loop.list('/v1/conflicts?perPage=200');
      expect(
        conflicts.map(({ hosted }) => hosted),
        `${id} ${value} is proposed or a conflict`,
      ).toContain(value);
      this.standing.delete(id);
    }

    const broken = new Set(
      Object.entries(main.strings.pl)
        .filter(([, value]) => isBroken(value))
        .map(([key]) => groupOf(key)),
    );
    const sourced = new Set(Object.keys(main.strings.en).map(groupOf));
    const live = await loop.live('pl:prod');
    for (const [key, value] of Object.entries(main.strings.pl)) {
      if (SUFFIX.test(key) && !broken.has(groupOf(key))) continue;
      expect(live[key], `pl ${key} is live unless broken`).toBe(
        broken.has(groupOf(key)) && sourced.has(groupOf(key)) ? undefined : value,
      );
    }
    expect(Object.keys(live).filter((key) => main.strings.pl[key] !== live[key])).toEqual([]);
  }

  /** What must hold after every step, whether or not a pass has run. */
  async checkAlways() {
    for (const { locale, key, value } of this.unfound.splice(0)) {
      expect(await this.loop.history(`${locale}:prod`, key), 'the history').toContain(value);
    }
    for (const locale of LOCALES) {
      const live = Object.entries(await this.loop.live(`${locale}:prod`));
      const unreviewed = live.filter(([key, value]) => !this.mayBeLive.has(`${locale} ${key} ${value}`));
      expect(unreviewed, `${locale} is live only with what was merged or published`).toEqual([]);
    }
  }
}
