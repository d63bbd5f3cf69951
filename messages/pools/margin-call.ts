import type { IsoDate } from '../../domain/dates';
import { formatEuro, type Decimal } from '../../domain/money';
import type { PoolFigures } from '../../domain/pools/figures';
import type { Draft } from '../gateway/message';
import { writeEuro } from '../values';

export interface PoolOwner {
  id: string;
  counterparty: string;
  ncb: string;
}

/** colr.003. Party A is the NCB, to which the margin is due. */
export function writeMarginCall(
  id: string,
  pool: PoolOwner,
  date: IsoDate,
  figures: PoolFigures & { cashToTake: Decimal },
): Draft {
  const body = {
    TxId: id,
    Oblgtn: {
      PtyA: { AnyBIC: pool.ncb },
      PtyB: { AnyBIC: pool.counterparty },
      CollAcctId: { Id: pool.id },
      ValtnDt: { Dt: date },
    },
    MrgnCallRslt: {
      MrgnCallRslt: {
        MrgnCallAmt: {
          DueToPtyA: writeEuro(figures.marginCall),
          AddtlInf: `If the call is still open when cash is taken, the debit is EUR ${formatEuro(figures.cashToTake)}`,
        },
      },
    },
    MrgnDtlsDueToA: {
      XpsdAmtPtyA: writeEuro(figures.usable.minus(figures.free)),
      CollBal: { TtlColl: writeEuro(figures.usable) },
    },
  };
  return { type: 'colr.003.001.04', content: { MrgnCallReq: body } };
}
