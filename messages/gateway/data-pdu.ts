import { writeXml } from '../xml/write';
import { reopenMessage } from './message';

const ECMS_NAME = 'cn=ecms,o=trgtxecm,o=swift';
const TEST_SERVICE = 'esmig.ecms.fast!pu';

/** One of our messages, as a Swift gateway hands it to a bank's connector. */
export function writeDataPdu(xml: string): string {
  const { header } = reopenMessage(xml);
  const Message = {
    SenderReference: header.id,
    MessageIdentifier: header.type,
    Format: 'MX',
    Sender: { DN: ECMS_NAME },
    Receiver: { DN: `o=${header.to.slice(0, 8).toLowerCase()},o=swift` },
    NetworkInfo: { Service: TEST_SERVICE },
  };
  const parts = xml.slice(xml.indexOf('<AppHdr'), xml.lastIndexOf('</RequestPayload>'));
  const envelope = writeXml('DataPDU', {
    '@xmlns': 'urn:swift:saa:xsd:saa.2.0',
    Revision: '2.0.11',
    Header: { Message },
  });
  return envelope.replace('</DataPDU>', () => `  <Body>\n  ${parts}  </Body>\n</DataPDU>`);
}
