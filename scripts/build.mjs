import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, root } from './bundle.mjs';
import { notices } from './notices.mjs';

const dist = join(root, 'dist');
writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), notices(await bundle(dist)));
