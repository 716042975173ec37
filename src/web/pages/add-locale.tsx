import { addLocale } from '../../operations/hosted/locales.ts';
import type { PageRequest } from '../page-request.ts';
import { Hidden, LinkButton, Notice, Submit } from '../parts/elements.tsx';
import { languageOf, localeOf } from '../parts/format.ts';
import { showPage } from '../parts/layout.tsx';

export const NewLocale = ({ request, environment }: { request: PageRequest; environment: string }) => (
  <details class="card">
    <summary>Add a locale</summary>
    <form class="fields" method="post" action={request.href('/locales')}>
      <Hidden fields={{ environment }} />
      <label>
        Code
        <input name="locale" placeholder="ko or pt-BR" required />
      </label>
      <Submit look="primary">Add</Submit>
    </form>
  </details>
);

export async function newLocale(request: PageRequest) {
  const input = { locale: request.field('locale')?.trim(), environment: request.field('environment') };
  const { profile, branch, url } = await request.call(addLocale, input);
  if (!branch) return request.go('/strings', { profile });
  return showPage(
    request,
    { tab: 'Overview', title: `${languageOf(localeOf(profile)).name} is proposed` },
    <Notice tone="info" action={url && <LinkButton href={url}>Open the pull request</LinkButton>}>
      Merge the branch <code>{branch}</code>. Then <code>{profile}</code> appears in the overview, beside the locales
      that you have.
    </Notice>,
  );
}
