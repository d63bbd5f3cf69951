import { ECMS_BIC } from '../../domain/access/parties';
import { dueAfter } from '../../domain/day/patience';
import { joinNoticePages, pageOfNotice } from '../../messages/corporate-actions/notice-pages';
import { readEventReference } from '../../messages/corporate-actions/notices';
import { familyOf } from '../../messages/gateway/profiles';
import type { XmlElement } from '../../messages/xml/element';
import { parseXml } from '../../messages/xml/parse';
import { canonicalXml } from '../../messages/xml/write';
import type { Inbound } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';

/** The whole notice once all its pages are in. Until then the last notice stands, and the missing pages are expected. */
export async function wholeNotice(
  tx: Transaction,
  { actor, header, document }: Inbound,
): Promise<XmlElement | undefined> {
  if (familyOf(header.type) !== 'seev.031') return document;
  const { db } = tx;
  const notice = { csd: actor.party, reference: readEventReference(document) };
  const [page, key] = [pageOfNotice(document), `notice-pages/${notice.csd}/${notice.reference}`];
  const stored = await db.noticePages.listWhere(notice);
  // A page that has come before begins a new notice.
  const earlier =
    stored.some(({ number }) => number === page.number) || (page.number === 1 && page.isLast) ? [] : stored;
  const pages = [...earlier, { ...notice, ...page, xml: canonicalXml(document) }].sort(
    (a, b) => a.number - b.number,
  );
  if (stored.length > 0) await db.noticePages.delete(notice);

  if (pages.at(-1)?.isLast && pages.at(-1)?.number === pages.length) {
    if (stored.length > 0) tx.tasks.stopExpecting(key);
    return pages.length === 1
      ? document
      : joinNoticePages(pages.map(({ xml }) => parseXml(Buffer.from(xml))));
  }
  await db.noticePages.write(pages);
  const what = `The rest of the CSD's notice of ${notice.reference}`;
  tx.tasks.expect({
    key,
    sender: notice.csd,
    party: ECMS_BIC,
    subject: notice.reference,
    what,
    dueAt: dueAfter(tx.time.now, 'csdAnswer'),
  });
  return undefined;
}
