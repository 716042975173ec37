import type { FileConventions } from '../../../libraries/library.ts';
import { oncePer } from '../../../once.ts';
import { byCodeUnit, byLetter, byLetterAndNumber, type Order } from '../../key-order.ts';
import { asCollection, type Collection, type Document, type Member, NEW } from '../nodes.ts';
import { isReserved } from '../shape.ts';
import { variantsOf } from '../variants.ts';

/** The orders that formatters and translation tools sort keys in. */
const ORDERS: Order[] = [
  byCodeUnit,
  (a, b) => byCodeUnit(a.toLowerCase(), b.toLowerCase()),
  byLetter,
  byLetterAndNumber,
];

/** How many neighbours in order show a habit rather than chance. A sorted source's count too. */
const PROOF = 4;

/** The maps whose keys are messages or sections. The order of a message's own fields says nothing. */
function sections(document: Document, body: Member | undefined, conventions: FileConventions): Collection[] {
  const found: Collection[] = [];
  const visit = (member: Member | undefined) => {
    const collection = asCollection(member?.value);
    if (!collection || (conventions.matchVariants && variantsOf(collection))) return;
    if (collection.kind === 'map' || collection.keyed) found.push(collection);
    if (document.shape.layout !== 'tree' || document.shape.textField) return;
    for (const child of collection.members) {
      if (child.value.kind !== 'scalar' && !isReserved(child, conventions)) visit(child);
    }
  };
  visit(body);
  return found;
}

/** How many neighbouring keys there are, or -1 if any two are out of order. */
function pairsInOrder(document: Document, order: Order, conventions: FileConventions): number {
  let pairs = 0;
  for (const { members } of sections(document, document.body, conventions)) {
    let last: string | undefined;
    for (const member of members) {
      if (isReserved(member, conventions)) continue;
      if (last !== undefined && order(last, String(member.name)) > 0) return -1;
      if (last !== undefined) pairs++;
      last = String(member.name);
    }
  }
  return pairs;
}

/** A source never changes, and every locale asks about it. */
const pairsInSource = oncePer((source: Document) =>
  oncePer((conventions: FileConventions) => oncePer((order: Order) => pairsInOrder(source, order, conventions))),
);

/** Moves each new message before the first old one that sorts after it, and leaves the notes where they are. */
function sortWithNotes(members: Member[], order: Order, prefix: string): void {
  const added = members.filter(({ start }) => start === NEW).sort((a, b) => order(String(b.name), String(a.name)));
  const old = members.splice(0).filter(({ start }) => start !== NEW);
  for (const member of old) {
    const name = String(member.name);
    const isAfter = (next: Member | undefined): next is Member =>
      next !== undefined && !name.startsWith(prefix) && order(String(next.name), name) < 0;
    for (let next = added.at(-1); isAfter(next); next = added.at(-1)) members.push(added.pop() ?? next);
    members.push(member);
  }
  for (const member of added.reverse()) members.push(member);
}

/** For a sorted file, or a new one with a sorted source, gives the function that moves new keys to their places. */
export function keepSorted(document: Document, source: Document | undefined, conventions: FileConventions) {
  // An anchor has to stay before its aliases.
  if (document.hasAliases) return undefined;
  const own = oncePer((order: Order) => pairsInOrder(document, order, conventions));
  const inSource = (order: Order) => (source ? pairsInSource(source)(conventions)(order) : -1);
  const order =
    ORDERS.find((each) => inSource(each) >= 0 && own(each) >= 0 && own(each) + inSource(each) >= PROOF) ??
    ORDERS.find((each) => own(each) >= PROOF);
  if (!order) return undefined;
  return (body: Member): void => {
    for (const { members } of sections(document, body, conventions)) {
      if (members.every(({ start }) => start !== NEW)) continue;
      if (conventions.notesPrefix) {
        sortWithNotes(members, order, conventions.notesPrefix);
        continue;
      }
      const places = [...members.entries()].filter(([, member]) => !isReserved(member, conventions));
      const sorted = places.map(([, member]) => member).sort((a, b) => order(String(a.name), String(b.name)));
      for (const [rank, [place, member]] of places.entries()) members[place] = sorted[rank] ?? member;
    }
  };
}
