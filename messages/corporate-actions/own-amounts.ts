import { decimalsOf } from '../../domain/currencies';
import { Decimal } from '../../domain/money';
import type { XmlContent } from '../xml/write';

// A notice's amounts are for the NCB's omnibus account. These work on the form in which it is kept for its holders.

const blocksAt = (content: XmlContent, path: string): XmlContent[] =>
  path
    .split('/')
    .reduce((parents, name) => parents.flatMap((parent) => (parent[name] ?? []) as XmlContent[]), [content]);

/** What the notice's amounts are for, where it is about one account. */
export function omnibusBalanceIn(body: XmlContent): string | undefined {
  const [account, another] = blocksAt(body, 'AcctDtls/AcctsListAndBalDtls');
  const [quantity] =
    account && !another ? blocksAt(account, 'Bal/TtlElgblBal/Bal/QtyChc/SgndQty/Qty/FaceAmt') : [];
  return numberIn(quantity);
}

const numberIn = (content: XmlContent | undefined): string | undefined =>
  /^\d{1,18}(\.\d{1,13})?$/.exec((content?.['#text'] as string | undefined)?.trim() ?? '')?.[0];

/** Each amount becomes the holder's share, rounded down. Where that cannot be told, it is left out. */
export function shareAmounts(
  content: XmlContent,
  own: string | undefined,
  omnibus: string | undefined,
): void {
  for (const amounts of blocksAt(content, 'AmtDtls')) {
    const shares = Object.keys(amounts)
      .filter((name) => name !== '#text')
      .flatMap((name) =>
        blocksAt(amounts, name).flatMap((amount): [string, XmlContent][] => {
          const [whole, currency] = [numberIn(amount), amount['@Ccy']];
          if (!own || !whole || !omnibus || Number(omnibus) === 0 || typeof currency !== 'string') return [];
          const share = new Decimal(whole)
            .times(own)
            .div(omnibus)
            .toFixed(decimalsOf(currency), Decimal.ROUND_DOWN);
          return share.length > 18 ? [] : [[name, { '@Ccy': currency, '#text': share }]];
        }),
      );
    content.AmtDtls = shares.length > 0 ? Object.fromEntries(shares) : null;
  }
  for (const children of Object.values(content))
    if (Array.isArray(children))
      for (const child of children) shareAmounts(child as XmlContent, own, omnibus);
}
