import type { PageRequest } from './page-request.ts';
import { conflictsPage, settleConflict } from './pages/conflicts.tsx';
import { changeDraft, draftPage, saveEntry } from './pages/draft.tsx';
import { draftsPage, newDraft } from './pages/drafts.tsx';
import { overviewPage } from './pages/overview.tsx';
import { draftAgain, passesPage, runPass } from './pages/passes.tsx';
import { releasePage, rollBack } from './pages/release.tsx';
import { publishEdits, releasesPage } from './pages/releases.tsx';
import { checkString, saveString, stringPage } from './pages/string.tsx';
import { addString, stringsPage } from './pages/strings.tsx';
import { createCredential, revoke, tokensPage } from './pages/tokens.tsx';
import { usagePage } from './pages/usage.tsx';

/** Under `/p/:project`. Pull requests and MCP clients link to the overview and to drafts, so those stay where they are. */
export const PROJECT_ROUTES: ['GET' | 'POST', string, (request: PageRequest) => Promise<Response>][] = [
  ['GET', '', overviewPage],
  ['GET', '/strings', stringsPage],
  ['POST', '/strings', addString],
  ['GET', '/string', stringPage],
  ['POST', '/string', saveString],
  ['POST', '/check', checkString],
  ['GET', '/drafts', draftsPage],
  ['POST', '/drafts', newDraft],
  ['GET', '/drafts/:draft', draftPage],
  ['POST', '/drafts/:draft', saveEntry],
  ['POST', '/drafts/:draft/:action{submit|decline|translate}', changeDraft],
  ['GET', '/conflicts', conflictsPage],
  ['POST', '/conflicts', settleConflict],
  ['GET', '/passes', passesPage],
  ['POST', '/passes', runPass],
  ['POST', '/retranslate', draftAgain],
  ['GET', '/releases', releasesPage],
  ['GET', '/releases/:release', releasePage],
  ['POST', '/publish', publishEdits],
  ['POST', '/rollback', rollBack],
  ['GET', '/usage', usagePage],
  ['GET', '/tokens', tokensPage],
  ['POST', '/tokens', createCredential],
  ['POST', '/revoke', revoke],
];
