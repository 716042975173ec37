import { allSyntaxes } from '../format/all.ts';
import { icuLite } from '../format/icu-lite.ts';
import { startLoader } from './start.ts';

startLoader(allSyntaxes(icuLite));
