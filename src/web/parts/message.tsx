import type { StringView } from '../../operations/hosted/strings.ts';
import { digest } from '../../store/ids.ts';
import type { Origin } from '../../store/records.ts';
import type { PageRequest } from '../page-request.ts';
import { Aids, secondLanguage } from './aids.tsx';
import { Text } from './diff.tsx';
import type { FailedSave } from './edit-form.ts';
import { Comparison, Editor } from './editor.tsx';
import { Badge } from './elements.tsx';
import { languageOf, localeOf } from './format.ts';

export const ORIGIN_NAMES: Record<Origin, string> = {
  human: 'By a person',
  rename: 'Renamed key',
  removal: 'Removal',
  memory: 'From memory',
  model: 'By the model',
  pseudo: 'Pseudo-translation',
};

interface MessageProps {
  request: PageRequest;
  profile: string;
  message: StringView;
  listing: { sourceLocale: string; fed: boolean };
  failedSave?: FailedSave | undefined;
  reloads?: boolean;
}

/** Where the value stands, on its way from an edit through the proposal to a release. */
function ReviewState({ request, message: { forms, state, staleFrom }, listing }: MessageProps) {
  const waiting = forms.filter(({ edited, draft }) => edited || draft);
  const draft = forms.find((form) => form.draft)?.draft;
  const isWithheld = forms.some(({ withheld }) => withheld);
  const hasText = forms.some(({ value }) => value);
  const isLive = hasText && forms.every(({ value, live }) => (value || null) === (live || null));
  const isProposed = waiting.length > 0 && waiting.every(({ proposed }) => proposed);
  return (
    <>
      {state === 'missing' && <Badge tone="plain">Missing</Badge>}
      {staleFrom !== null && <Badge tone="warn">Stale</Badge>}
      {isWithheld && <Badge tone="bad">Withheld</Badge>}
      {draft && (
        <a class="badge plain" href={request.href(`/drafts/${draft.id}`)}>
          {ORIGIN_NAMES[draft.origin]}
        </a>
      )}
      {isProposed && <Badge tone="info">In the proposal</Badge>}
      {waiting.length > 0 && !isProposed && <Badge tone="info">{listing.fed ? 'Edited' : 'Not published'}</Badge>}
      {isLive && <Badge tone="good">Live</Badge>}
      {hasText && !isLive && !isWithheld && waiting.length === 0 && <Badge tone="warn">Not live</Badge>}
    </>
  );
}

/** Stands for the source texts that a person sees beside a message. */
export const sourceMark = ({ forms, source }: StringView): string | undefined =>
  source === null
    ? undefined
    : digest(JSON.stringify([source, ...new Set(forms.map((form) => form.source))])).slice(0, 12);

export function Message(props: MessageProps) {
  const { request, profile, message, listing, failedSave, reloads } = props;
  const { id, description, staleFrom, source, state } = message;
  const forms = message.forms.map((form) => ({
    ...form,
    versus:
      form.live !== null && form.live !== form.value
        ? { label: 'Compared with what is live', value: form.live }
        : undefined,
  }));
  const withheld = forms.find((form) => form.withheld)?.withheld;
  const isExplained = message.findings.some((finding) => finding.message === withheld);
  const beside = secondLanguage(request);
  const isTarget = source !== null && localeOf(profile) !== listing.sourceLocale;
  const aids = { request, profile, name: id, sourceLocale: listing.sourceLocale };
  const notes = (
    <>
      {description && <p>{description}</p>}
      {beside && message.beside.length > 0 && (
        <div class="versus">
          <span class="label">{languageOf(beside).name}</span>
          {message.beside.map((value) => (
            <Text value={value} locale={beside} />
          ))}
        </div>
      )}
      {Boolean(staleFrom) && (
        <Comparison label="The source changed" before={staleFrom ?? ''} after={source} locale={listing.sourceLocale} />
      )}
      {withheld && !isExplained && <p>The merged value is withheld: {withheld}</p>}
    </>
  );
  const button = (intent: string, label: string) => (
    <button class="at-rest" type="submit" name="intent" value={intent}>
      {label}
    </button>
  );
  const buttons = (
    <>
      {state === 'stale' && button('confirm', 'It is still right')}
      {isTarget && (state === 'stale' || state === 'missing') && button('draft', 'Draft it')}
    </>
  );
  return (
    <Editor
      {...{ request, profile, forms, notes, failedSave, reloads }}
      name={id}
      sourceLocale={listing.sourceLocale}
      action={request.href('/string')}
      fields={{ key: id, source: sourceMark(message) }}
      findings={message.findings}
      badges={<ReviewState {...props} />}
      editable={request.can('write')}
      settling={listing.fed && forms.some(({ edited, proposed }) => edited && !proposed)}
      buttons={buttons}
    >
      {isTarget && <Aids {...aids} open={reloads} />}
    </Editor>
  );
}
