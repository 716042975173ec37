import { groupBy } from '../../catalog/group.ts';
import type { Profile } from '../../store/records.ts';
import { transact } from '../work/unit-of-work.ts';
import { type MovingPass, moveIn } from './moving.ts';

/** A key whose file has left the config or the repository, so that its value can never be proposed. */
export interface Homeless {
  profile: Profile;
  key: string;
}

/** Makes conflicts of the values that people have pending for these keys. */
export function strandHomeless(pass: MovingPass, homeless: readonly Homeless[]): Promise<void> {
  return transact(pass.project, { author: 'localeops' }, async (work) => {
    for (const [profile, own] of groupBy(homeless, (each) => each.profile)) {
      const names = own.map(({ key }) => key);
      await moveIn(work, pass, profile, async (mover) => {
        await work.loadKeys(mover.profileDrafts.profileKeys, names);
        for (const name of names) {
          mover.strand(mover.gather(name, mover.pending(name, '')));
          mover.clear(name);
        }
      });
    }
  });
}
