export type Order = (a: string, b: string) => number;

export const byCodeUnit: Order = (a, b) => (a < b ? -1 : Number(a > b));

/** The collator is made on first use, as that is slow and most runs sort nothing. */
function byCollator(options: Intl.CollatorOptions): Order {
  let collator: Intl.Collator | undefined;
  return (a, b) => {
    collator ??= new Intl.Collator('en', options);
    return collator.compare(a, b);
  };
}

export const byLetter = byCollator({});

/** With numbers by their value, as the Finder sorts names. */
export const byLetterAndNumber = byCollator({ numeric: true });
