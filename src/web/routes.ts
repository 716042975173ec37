import type { Scope } from '../store/records.ts';
import type { PageRequest } from './page-request.ts';
import { newLocale } from './pages/add-locale.tsx';
import { conflictsPage, settleConflict } from './pages/conflicts.tsx';
import { changeDraft, draftPage, saveEntry } from './pages/draft.tsx';
import { draftsPage, newDraft } from './pages/drafts.tsx';
import { analyseNow, experimentPage, stopNow } from './pages/experiment.tsx';
import { flagsPage, killNow, liftNow } from './pages/flags.tsx';
import { panelPage, sitesPage } from './pages/in-page.tsx';
import { overviewPage } from './pages/overview.tsx';
import { draftAgain, passesPage, runPass } from './pages/passes.tsx';
import { releasePage, rollBack } from './pages/release.tsx';
import { publishEdits, releasesPage } from './pages/releases.tsx';
import { checkString, saveString, stringPage } from './pages/string.tsx';
import { addString, stringsPage } from './pages/strings.tsx';
import { approveText, eraseText, takeText, textsPage } from './pages/texts.tsx';
import { createCredential, revoke, tokensPage } from './pages/tokens.tsx';
import { usagePage } from './pages/usage.tsx';

type Page = (request: PageRequest) => Promise<Response>;

/** A form names the right that it needs, so that it is refused before it is read. */
type Route = ['GET', string, Page] | ['POST', string, Page, Scope];

/** Under `/p/:project`. Pull requests and MCP clients link to the overview and to drafts, so those stay where they are. */
export const PROJECT_ROUTES: Route[] = [
  ['GET', '', overviewPage],
  ['POST', '/locales', newLocale, 'write'],
  ['GET', '/strings', stringsPage],
  ['POST', '/strings', addString, 'write'],
  ['GET', '/string', stringPage],
  ['POST', '/string', saveString, 'write'],
  ['POST', '/check', checkString, 'read'],
  ['GET', '/editor', sitesPage],
  ['GET', '/editor/string', panelPage],
  ['GET', '/drafts', draftsPage],
  ['POST', '/drafts', newDraft, 'write'],
  ['GET', '/drafts/:draft', draftPage],
  ['POST', '/drafts/:draft', saveEntry, 'write'],
  ['POST', '/drafts/:draft/:action{submit|decline|translate}', changeDraft, 'write'],
  ['GET', '/conflicts', conflictsPage],
  ['POST', '/conflicts', settleConflict, 'write'],
  ['GET', '/texts', textsPage],
  ['POST', '/texts', approveText, 'publish'],
  ['POST', '/texts/accept', takeText, 'write'],
  ['POST', '/texts/drop', eraseText, 'write'],
  ['GET', '/passes', passesPage],
  ['POST', '/passes', runPass, 'write'],
  ['POST', '/retranslate', draftAgain, 'write'],
  ['GET', '/releases', releasesPage],
  ['GET', '/releases/:release', releasePage],
  ['POST', '/publish', publishEdits, 'publish'],
  ['POST', '/rollback', rollBack, 'publish'],
  ['GET', '/flags', flagsPage],
  ['POST', '/gates/kill', killNow, 'publish'],
  ['POST', '/gates/lift', liftNow, 'publish'],
  ['GET', '/experiments/:name', experimentPage],
  ['POST', '/experiments/:name/analyse', analyseNow, 'write'],
  ['POST', '/experiments/:name/stop', stopNow, 'publish'],
  ['GET', '/usage', usagePage],
  ['GET', '/tokens', tokensPage],
  ['POST', '/tokens', createCredential, 'admin'],
  ['POST', '/revoke', revoke, 'admin'],
];
