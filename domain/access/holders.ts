export type SecretKind = 'token' | 'password' | 'certificate';

/** Another user who can act as this one. */
export interface Holder {
  user: string;
  /** It holds until this secret is replaced. */
  secret: SecretKind;
  /** It came by it under four eyes, and not as a manager who needs nobody's approval. */
  byApproval: boolean;
}

export interface Held {
  id: string;
  holders: Holder[];
}

/** Whoever could act as a receiver at that moment may have been the one who was handed the secret. */
export function holdersAfter(
  user: Held,
  secret: SecretKind,
  receivers: Held[],
  byApproval: boolean,
): Holder[] {
  const added = receivers
    .flatMap(({ id, holders }) => [{ user: id, byApproval }, ...holders])
    .filter((holder) => holder.user !== user.id)
    .map((holder) => ({ user: holder.user, secret, byApproval: holder.byApproval }));
  const distinct = new Map(added.map((holder) => [`${holder.user} ${String(holder.byApproval)}`, holder]));
  return [...user.holders.filter((holder) => holder.secret !== secret), ...distinct.values()];
}

/**
 * The user who could be both of a pair, if there is one. A two-eyes manager who has set up both is no such
 * user: it could as well make one that needs no approval, and some manager has to set up the first pair.
 */
export function oneBehindBoth(
  author: Held,
  approver: Held,
  managesAlone: (user: string) => boolean,
): string | undefined {
  const holds = (user: string, { id, holders }: Held): boolean =>
    user === id || holders.some((each) => each.user === user);
  if (holds(approver.id, author)) return approver.id;
  if (holds(author.id, approver)) return author.id;
  return [...author.holders, ...approver.holders].find(
    ({ user, byApproval }) =>
      holds(user, author) && holds(user, approver) && (byApproval || !managesAlone(user)),
  )?.user;
}
