import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { KNOWN_TYPES } from '../../messages/gateway/profiles';
import { writeMessage } from '../../messages/gateway/message';
import { writeStatusAdvice } from '../../messages/securities/status-advice';
import { parseXml } from '../../messages/xml/parse';
import { expectValidIso } from '../support/iso-check';
import { describeWithShared, sharedPath } from '../support/shared';

function definitionsIn(file) {
  const schema = parseXml(readFileSync(file));
  const included = schema
    .all('include')
    .flatMap((each) => definitionsIn(join(dirname(file), each.attributes.schemaLocation)));
  return [...schema.children, ...included];
}

function load(file) {
  const definitions = definitionsIn(file);
  const named = (kind, name) =>
    definitions.find((each) => each.name === kind && each.attributes.name === name);
  const elementsIn = (node) =>
    node.children.flatMap((child) => {
      if (child.name === 'element') return [child.attributes];
      return elementsIn(child.name === 'group' ? named('group', child.attributes.ref) : child);
    });
  const childrenOf = (type) => (named('complexType', type) ? elementsIn(named('complexType', type)) : []);
  return { root: definitions.find((each) => each.name === 'element').attributes, childrenOf };
}

/** Wherever a profile looks inside a block, it has every child that ISO has there, in ISO's order. */
function* differences(ours, iso, ourType, isoType, path) {
  const [ourChildren, isoChildren] = [ours.childrenOf(ourType), iso.childrenOf(isoType)];
  if (ourType === 'Unread') return;
  const inBoth = ourChildren.filter(({ name }) => isoChildren.some((each) => each.name === name));
  const namesOf = (children) => children.map(({ name }) => name);
  const isChoice = /Choice/.test(isoType);
  const [own, theirs] = [inBoth, isoChildren].map((children) =>
    (isChoice ? namesOf(children).sort() : namesOf(children)).join(),
  );
  if (own !== theirs) yield `${path}: ${own} instead of ${theirs}`;
  for (const child of inBoth) {
    const original = isoChildren.find(({ name }) => name === child.name);
    if (original.maxOccurs === 'unbounded' && child.maxOccurs !== 'unbounded')
      yield `${path}/${child.name} may repeat`;
    yield* differences(ours, iso, child.type, original.type, `${path}/${child.name}`);
  }
}

describeWithShared("beside ISO's schemas", () => {
  test.each(
    KNOWN_TYPES.filter(
      (type) => existsSync(sharedPath(`iso20022/xsd/${type}.xsd`)) || !/^camt.998|xxx/.test(type),
    ),
  )('the profile of %s has their names and order', (type) => {
    const [ours, iso] = [
      load(resolve(__dirname, `../../xsd/${type}.xsd`)),
      load(sharedPath(`iso20022/xsd/${type}.xsd`)),
    ];
    expect([...differences(ours, iso, ours.root.type, iso.root.type, ours.root.name)]).toEqual([]);
  });

  test.each(['t2s', 'next'])('any reason that T2S gives is relayed validly in the %s release', (release) => {
    const codes = readFileSync(sharedPath('iso20022/xsd/sese.024.001.10.xsd'), 'utf8').matchAll(
      /enumeration value="(\w{4})"/g,
    );
    const reasons = [...codes].map(([, code]) => ({ code, text: '<&>'.repeat(100) }));
    const header = {
      from: 'TRGTXECMXXX',
      to: 'NOVADEF0XXX',
      ncb: null,
      id: '1',
      createdAt: '2022-12-29T07:00:00Z',
    };
    const places = {
      processing: ['accepted', 'rejected', 'cancelled'],
      matching: ['unmatched'],
      settlement: ['pending', 'failing'],
    };
    for (const [place, statuses] of Object.entries(places)) {
      for (const status of statuses) {
        expectValidIso(
          writeMessage(header, writeStatusAdvice({ reference: 'A', [place]: { status, reasons } }, release)),
        );
      }
    }
  });
});
