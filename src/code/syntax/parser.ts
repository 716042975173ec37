import { messageOf, UserError } from '../../catalog/errors.ts';
import { Node } from './node.ts';

export type Grammar = 'Tsx' | 'TypeScript' | 'ruby' | 'python';

/** Parses `code`, which stands at `offset` in the file's `text`. It may be a masked copy of the same length. */
export type Parse = (language: Grammar, text: string, code?: string, offset?: number) => Node;

async function native<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new UserError(
      'failed',
      `Reading code needs the native package ${name}, which cannot be loaded on ${process.platform}-${process.arch}: ${cause} Install localeops on this machine with npm, without --omit=optional.`,
    );
  }
}

/** ast-grep takes further languages only once in a process, so Ruby and Python come together. */
let hasOthers = false;

export async function loadParser(needsOthers: boolean): Promise<Parse> {
  const { parse, registerDynamicLanguage } = await native('@ast-grep/napi', () => import('@ast-grep/napi'));
  if (needsOthers && !hasOthers) {
    await native('@ast-grep/lang-ruby and @ast-grep/lang-python', async () => {
      const { default: ruby } = await import('@ast-grep/lang-ruby');
      const { default: python } = await import('@ast-grep/lang-python');
      if (!hasOthers) registerDynamicLanguage({ ruby, python });
      hasOthers = true;
    });
  }
  return (language, text, code = text, offset = 0) => {
    // The grammar rejects JSX such as "Tom & Jerry". A bar is valid wherever a lone & is, and text is read from the file.
    const masked = language === 'Tsx' ? code.replace(/(?<!&)&(?!&)/g, '|') : code;
    // It also rejects `typeof import('…')` among a call's type arguments, where any name will do.
    const typed = masked.replace(/(?<=[<,]\s{0,40}typeof )import\((['"])[^'"\n]*\1\)/g, (type) =>
      '_'.repeat(type.length),
    );
    return new Node(parse(language, typed).root(), { text, offset, hasJsx: language === 'Tsx', nodes: new Map() });
  };
}
