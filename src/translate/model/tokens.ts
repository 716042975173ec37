import type { Gap } from '../types.ts';

/** A rough count, without a tokenizer: about 3.5 bytes make a token. */
export const tokensIn = (text: string): number => Math.ceil(Buffer.byteLength(text) / 3.5);

/** The id and punctuation around each translation in a reply. */
const WRAPPING = 10;

/** A translation takes more tokens than its source, most of all in another script. */
const GROWTH = 2;

export const replyTokens = ({ forms }: Gap): number =>
  forms.reduce((sum, { source }) => sum + WRAPPING + tokensIn(source) * GROWTH, 0);
