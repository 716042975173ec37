import { DAMAGE, differences, LOCALES, withValue } from './view.js';

function deleteBranch({ git }, line) {
  const { proposal, fork, base } = line;
  for (const locale of LOCALES) {
    const isMerged = (key) => proposal.strings[locale][key] === base.strings[locale][key];
    line.declined(
      proposal,
      locale,
      differences(proposal, fork, locale).filter((key) => !isMerged(key)),
    );
  }
  // An unlisted locale's file stays in the old folder when the others move, and goes with the branch too.
  for (const [path, blob] of git.filesOf(proposal.id)) {
    if (!path.endsWith('.json') || path.startsWith(`${proposal.folder}/`)) continue;
    const gone = line.pending.filter(({ value }) => git.read(blob).includes(JSON.stringify(value)));
    for (const { locale, key } of gone) line.turnDown(locale, key);
    line.end((write) => gone.includes(write));
  }
  git.move(line.proposalBranch, undefined);
  line.commits = [];
}

/** As GitHub's three buttons do. Half of the time the branch is then deleted. */
const merge = (kind) => (world, line, dice) => {
  const { git } = world;
  const { base, proposal } = line;
  const tree = proposal && line.merged && git.merge(base.id, proposal.id);
  if (!tree || git.ancestry(base.id).has(proposal.id)) return undefined;
  let head = git.commit(tree, kind === 'merge' ? [base.id, proposal.id] : [base.id]);
  if (kind === 'rebase') {
    const own = [...git.ancestry(proposal.id)].filter((id) => !git.ancestry(base.id).has(id)).reverse();
    head = base.id;
    for (const id of own) {
      const { parents } = git.commitAt(id);
      const picked = parents.length === 1 && git.apply(head, parents[0], id);
      if (!picked || !world.view(picked)) return undefined;
      head = git.commit(picked, [head], git.commitAt(id));
    }
  }
  line.moveBase(head, { isProposal: true });
  Object.assign(line, { commits: [], squashed: proposal.id });
  if (!dice.chance(0.5)) return 'keeping the branch';
  git.move(line.proposalBranch, undefined);
  return 'deleting the branch';
};

const onProposal = (step) => (world, line, dice) => line.proposal && step(world, line, dice, line.proposal);

/** What reviewers do with the proposal. */
export const REVIEWERS = {
  reviewValue: [
    9,
    onProposal((_, line, dice, proposal) => {
      const [locale, key] = [dice.pick(proposal.config.locales), dice.pick(Object.keys(proposal.strings.en))];
      const value = dice.valueFor('reviewer', proposal.strings.en[key]);
      const changes = withValue(proposal, locale, key, value);
      if (!changes) return undefined;
      line.end((write) => write.locale === locale && write.value === proposal.strings[locale][key]);
      line.review(changes);
      line.wrote({ locale, key, value, by: 'reviewer' }, proposal);
      return `${locale} ${key} = ${value}`;
    }),
  ],
  reviewRemovesLine: [
    3,
    onProposal((_, line, dice, proposal) => {
      const [locale, { fork }] = [dice.pick(['fr', 'pl']), line];
      const key = dice.pick(differences(proposal, fork, locale).filter((each) => each in proposal.strings[locale]));
      const changes = key && withValue(proposal, locale, key, fork.strings[locale][key]);
      if (!changes) return undefined;
      line.declined(proposal, locale, [key]);
      line.review(changes);
      return `${locale} ${key}, which was ${proposal.strings[locale][key]}`;
    }),
  ],
  reviewElsewhere: [
    1,
    onProposal((_, line, dice) => {
      line.review({ [`notes/${dice.serial}.md`]: `Note ${dice.serial}\n` });
      return 'a note';
    }),
  ],
  reviewBreaksFile: [
    1,
    onProposal(({ git }, line, dice, proposal) => {
      const { path } = dice.pick(proposal.files.filter(({ locale, isDamaged }) => locale !== 'en' && !isDamaged)) ?? {};
      if (path) line.review({ [path]: git.read(git.filesOf(proposal.id).get(path)) + DAMAGE });
      return path;
    }),
  ],
  updateBranch: [
    1,
    onProposal(({ git }, line, _, proposal) => {
      const { base } = line;
      if (!line.merged || git.ancestry(proposal.id).has(base.id) || git.ancestry(base.id).has(proposal.id))
        return undefined;
      line.push(git.commit(git.merge(base.id, proposal.id), [proposal.id, base.id]));
      return 'merging the base in';
    }),
  ],
  merge: [3, merge('merge')],
  squash: [3, merge('squash')],
  rebase: [2, merge('rebase')],
  decline: [
    2,
    onProposal((world, line) => {
      deleteBranch(world, line);
      return 'deleting the branch';
    }),
  ],
};
