import { CONFIG, DAMAGE } from './view.js';

/** Commits to the base, and gives `note` for the log. */
export function commit({ git, view }, line, changes, note) {
  const tree = changes && git.tree(line.base.id, changes);
  if (!tree || !view(tree)) return undefined;
  line.moveBase(git.commit(tree, [line.base.id]));
  return note;
}

export const textAt = ({ git }, { id }, path) => git.read(git.filesOf(id).get(path)).toString();
export const configured = (base, more) => ({ [CONFIG]: base.text(CONFIG, { ...base.config, ...more }) });

/** What happens to a branch as a whole: its config, broken files, reverts, force-pushes and merges. */
export const MAINTAINERS = {
  changeConfig: [
    3,
    (world, line, dice) => {
      const {
        locales,
        translate,
        files: [set],
      } = line.base.config;
      const more = dice.pick([
        { locales: locales.length > 1 ? ['fr'] : ['fr', 'pl'] },
        { translate: { ...translate, backfill: dice.pick([0, 3, 100]) } },
        { translate: { ...translate, provider: translate.provider === 'none' ? 'pseudo' : 'none' } },
        { files: [{ ...set, prefix: set.prefix === '{chunk}.' ? 'web.{chunk}.' : '{chunk}.' }] },
      ]);
      return commit(world, line, configured(line.base, more), JSON.stringify(more));
    },
  ],
  breakFile: [
    2,
    (world, line, dice) => {
      const { base } = line;
      const path = dice.pick(
        [CONFIG, ...base.files.map((file) => file.path)].filter((each) => !base.damaged.includes(each)),
      );
      return path && commit(world, line, { [path]: textAt(world, base, path) + DAMAGE }, path);
    },
  ],
  mend: [
    12,
    (world, line) => {
      const mended = (view, paths) =>
        Object.fromEntries(paths.map((path) => [path, textAt(world, view, path).replace(DAMAGE, '')]));
      const { base, proposal, brokenInReview } = line;
      if (base.damaged.length > 0) commit(world, line, mended(base, base.damaged));
      if (brokenInReview.length > 0) line.review(mended(proposal, brokenInReview));
      return [...base.damaged, ...brokenInReview.map((path) => `${path} on the proposal`)].join();
    },
  ],
  commitElsewhere: [
    2,
    (world, line, dice) => commit(world, line, { 'README.md': `Readme ${dice.serial}\n` }, 'README.md'),
  ],
  revert: [
    4,
    ({ git, view }, line, dice) => {
      const back = 1 + dice.below(4);
      const [before, after] = [line.history.at(-back - 1), line.history.at(-back)];
      const tree = before && git.apply(line.base.id, after, before);
      if (!tree || !view(tree)) return undefined;
      line.moveBase(git.commit(tree, [line.base.id]));
      return `the change ${back} back`;
    },
  ],
  forcePush: [
    2,
    ({ git }, line, dice) => {
      const back = 1 + dice.below(3);
      const earlier = line.history.at(-back - 1);
      if (!earlier) return undefined;
      line.moveBase(git.commit(git.tree(earlier, { 'README.md': `Rewritten ${dice.serial}\n` }), [earlier]));
      return `${back} back`;
    },
  ],
  mergeEnvironment: [
    4,
    ({ git, view, lines }, line) => {
      const other = lines.find((each) => each !== line).base;
      if (git.ancestry(line.base.id).has(other.id)) return undefined;
      const merged = git.merge(line.base.id, other.id);
      const isClean = merged && view(merged);
      line.moveBase(git.commit(isClean ? merged : git.commitAt(other.id).tree, [line.base.id, other.id]));
      return isClean ? 'cleanly' : "taking the other's side";
    },
  ],
};
