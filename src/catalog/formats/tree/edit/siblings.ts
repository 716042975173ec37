import type { Segment } from '../../types.ts';
import type { Collection, Member } from '../nodes.ts';

/** A collection's members by name and in order, with insertion anywhere at constant cost. */
export class Siblings {
  private readonly byName = new Map<string, Member>();
  /** A ring, closed by `undefined`. */
  private readonly next = new Map<Member | undefined, Member | undefined>();
  private readonly previous = new Map<Member | undefined, Member | undefined>();
  readonly merges: Member[] = [];

  constructor(private readonly collection: Collection) {
    for (const member of collection.members) this.link(member, this.last());
  }

  /** The member that the collection itself has under a name, even if it is removed. */
  named(name: Segment): Member | undefined {
    return this.byName.get(String(name));
  }

  live(name: Segment): Member | undefined {
    const member = this.named(name);
    return member?.removed ? undefined : member;
  }

  before(member: Member | undefined): Member | undefined {
    return this.previous.get(member);
  }

  after(member: Member | undefined): Member | undefined {
    return this.next.get(member);
  }

  last(): Member | undefined {
    return this.before(undefined);
  }

  /** Puts a member after another, or first. The collection's own array is left out of order. */
  insert(member: Member, after: Member | undefined): void {
    this.collection.members.push(member);
    this.link(member, after);
  }

  ordered(): Member[] {
    const members: Member[] = [];
    for (let member = this.next.get(undefined); member; member = this.next.get(member)) members.push(member);
    return members;
  }

  private link(member: Member, after: Member | undefined): void {
    const following = this.next.get(after);
    this.next.set(after, member).set(member, following);
    this.previous.set(following, member).set(member, after);
    if (member.merge) this.merges.push(member);
    else this.byName.set(String(member.name), member);
  }
}
