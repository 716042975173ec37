import type { Child } from 'hono/jsx';
import { digest } from '../../store/ids.ts';
import type { Query } from '../address.ts';
import type { PageRequest } from '../page-request.ts';
import { Diff, Text } from './diff.tsx';
import type { FailedSave, Findings } from './edit-form.ts';
import { Hidden, Notice, Submit } from './elements.tsx';
import { languageOf, localeOf } from './format.ts';
import { TextArea } from './text-area.tsx';

export interface EditorForm {
  key: string;
  plural?: { category: string; examples: readonly number[] } | null;
  source: string | null;
  value: string | null;
  /** Another value to compare it with, such as the live one. */
  versus?: { label: string; value: string } | undefined;
}

interface EditorProps {
  request: PageRequest;
  name: string;
  profile: string;
  sourceLocale: string;
  /** Where it is saved, and what else is sent there. */
  action: string;
  fields: Query;
  forms: EditorForm[];
  findings: Findings;
  badges: Child;
  editable: boolean;
  failedSave?: FailedSave | undefined;
  /** Saving loads the page anew, since more of it changes than this row. */
  reloads?: boolean;
  /** Its badges are about to change, as the loop takes the edit in. */
  settling?: boolean;
  notes?: Child;
  buttons?: Child;
  /** Shown under the whole row. */
  children?: Child;
}

/** The script finds the same row in the server's answer by this. */
export const rowId = (name: string): string => `s-${digest(name).slice(0, 12)}`;

/** A diff under a label. */
export const Comparison = ({ label, ...diff }: Parameters<typeof Diff>[0] & { label: string }) => (
  <div class="versus">
    <span class="label">{label}</span>
    <Diff {...diff} />
  </div>
);

function Pair({ form, editor }: { form: EditorForm; editor: EditorProps }) {
  const { key, plural, source, value, versus } = form;
  const locale = localeOf(editor.profile);
  const typed = editor.failedSave?.changes.find((change) => change.key === key);
  const text = typed?.value ?? value ?? '';
  return (
    <div class="pair">
      <div class="source">
        {source === null ? (
          <div class="text muted">Not in the source</div>
        ) : (
          <Text value={source} locale={editor.sourceLocale} />
        )}
        {form === editor.forms.at(-1) && <div class="notes">{editor.notes}</div>}
      </div>
      <div class="target">
        {plural && (
          <span class="label">
            <b>{plural.category}</b> {plural.examples.slice(0, 4).join(', ')}
          </span>
        )}
        {editor.editable || typed ? (
          <TextArea text={text} locale={locale} label={key} saved={typed && (value ?? '')} />
        ) : (
          <Text value={text} locale={locale} />
        )}
        {typed && typed.expected !== value ? (
          <Comparison
            label="Someone changed it meanwhile. Saving replaces that."
            before={typed.expected}
            after={value}
            locale={locale}
          />
        ) : (
          versus && <Comparison label={versus.label} before={versus.value} after={value} locale={locale} />
        )}
      </div>
    </div>
  );
}

/** One message, edited in place. It is a plain form, which the script makes quicker. */
export function Editor(props: EditorProps) {
  const { request, name, profile, forms, failedSave, editable } = props;
  const seen = JSON.stringify(forms.map(({ key, value }) => [key, value]));
  const findings = failedSave?.findings ?? props.findings;
  return (
    <form
      class={failedSave?.changes.length ? 'message changed' : 'message'}
      id={rowId(name)}
      method="post"
      action={props.action}
      data-check={request.href('/check')}
      data-reloads={props.reloads ? '' : undefined}
    >
      <Hidden fields={{ ...props.fields, profile, seen }} />
      <div class="about">
        <a class="key" href={request.href('/string', { profile, key: name })} title="History and details">
          {name}
        </a>
        <span class="review-state" data-settling={props.settling ? '' : undefined}>
          {props.badges}
        </span>
      </div>
      {forms.map((form) => (
        <Pair form={form} editor={props} />
      ))}
      <div class="pair below">
        <div>
          <div class="findings" aria-live="polite">
            {findings.map(({ severity, key, message }) => (
              <p class={severity}>{forms.length > 1 ? `${key}: ${message}` : message}</p>
            ))}
          </div>
          {failedSave?.problem && <Notice tone="bad">{failedSave.problem}</Notice>}
          {(editable || failedSave) && (
            <div class="buttons">
              <Submit look="primary on-change">Save</Submit>
              {failedSave?.mayForce && (
                <button class="on-change" type="submit" name="intent" value="force">
                  Save anyway
                </button>
              )}
              <button class="on-change" type="reset">
                Cancel
              </button>
              {props.buttons}
            </div>
          )}
        </div>
      </div>
      {props.children}
    </form>
  );
}

export const EditorHead = ({ sourceLocale, profile }: { sourceLocale: string; profile: string }) => (
  <div class="pair columns">
    <span>Source · {languageOf(sourceLocale).name}</span>
    <span>{languageOf(localeOf(profile)).name}</span>
  </div>
);

export const KeyHints = () => (
  <p class="hints muted">
    <kbd>Enter</kbd> saves and moves on · <kbd>Shift</kbd> <kbd>Enter</kbd> breaks the line · <kbd>Esc</kbd> cancels
  </p>
);
