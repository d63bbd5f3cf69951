import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { parseXml } from '../../messages/xml/parse';
import { sharedPath } from '../support/shared';

// ISO's schemas as trees, and messages that are made from them at random.

const loaded = new Map();

function particlesOf(group) {
  return group.children.flatMap((child) => {
    const { name, type, minOccurs = '1', maxOccurs = '1' } = child.attributes;
    const own = { least: Number(minOccurs), most: maxOccurs === 'unbounded' ? Infinity : Number(maxOccurs) };
    if (child.name === 'element') return { ...own, name, type };
    if (child.name === 'choice') return { ...own, choices: particlesOf(child) };
    if (child.name === 'any') return { ...own, isAny: true };
    return child.name === 'sequence' ? particlesOf(child) : [];
  });
}

export const schemaFileOf = (type) => sharedPath(`iso20022/xsd/${type}.xsd`);

export function isoSchema(type) {
  if (loaded.has(type)) return loaded.get(type);
  const { children } = parseXml(readFileSync(schemaFileOf(type)));
  const types = new Map(
    children.filter(({ name }) => name !== 'element').map((each) => [each.attributes.name, each]),
  );
  const particlesIn = (name) => (types.get(name)?.name === 'complexType' ? particlesOf(types.get(name)) : []);
  const childrenOf = (name) =>
    particlesIn(name)
      .flatMap((each) => each.choices ?? each)
      .filter((each) => each.name);
  const root = children.find(({ name }) => name === 'element').attributes;
  loaded.set(type, {
    type,
    types,
    particlesIn,
    childrenOf,
    root,
    body: root.name === 'Document' ? childrenOf(root.type)[0] : root,
  });
  return loaded.get(type);
}

/** Numbers below a bound, the same for each seed. */
export function randomOf(seed) {
  let state = seed * 7919 + 1;
  const below = (bound) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * bound);
  return { below, among: (items) => items[below(items.length)] };
}

const SAMPLES = [
  'CUSTDEF0XXX',
  'DE000TEST001',
  '529900T8BM49AURSDO55',
  'EUR',
  'DE',
  '001',
  '0003',
  'ABCD',
  '1',
  'sese.023.001.09',
  'DE89370400440532013000',
];
const BUILT_IN = {
  'xs:boolean': ['true', 'false'],
  'xs:date': ['2022-12-29', '2023-01-05'],
  'xs:dateTime': ['2022-12-29T07:00:00Z'],
  'xs:time': ['07:00:00'],
  'xs:gYearMonth': ['2023-01'],
  'xs:gYear': ['2023'],
  'xs:decimal': ['1', '1', '0'],
  'xs:base64Binary': ['QUJD'],
};

function valueOf({ types }, name, random) {
  const restriction = types.get(name)?.find('restriction');
  const facets = (facet) => restriction?.all(facet).map(({ attributes }) => attributes.value) ?? [];
  if (facets('enumeration').length > 0) return random.among(facets('enumeration'));
  const builtIn = BUILT_IN[restriction?.attributes.base ?? name];
  if (builtIn)
    return Number(facets('totalDigits')[0]) > 15 && Number(facets('fractionDigits')[0]) < 14
      ? random.among(['1000', '250000', '0'])
      : random.among(builtIn);
  const [pattern] = facets('pattern').map((each) => new RegExp(`^(?:${each})$`));
  if (pattern)
    return (
      SAMPLES.find((each) => pattern.test(each)) ??
      fc.sample(fc.stringMatching(pattern), { seed: 1, numRuns: 1 })[0]
    );
  const length = Number(facets('length')[0] ?? facets('maxLength')[0] ?? 9);
  return `T${random.below(1000)}`
    .padEnd(Number(facets('length')[0] ?? facets('minLength')[0] ?? 1), 'x')
    .slice(0, length);
}

/**
 * A valid message as `{ name, text, attributes, children }`. `wants` is asked about each element by its path. It can give a
 * text, or true or false for whether the element should be there. Otherwise an optional one comes in `percent` cases.
 */
export function generate(schema, random, { percent = 30, wants = () => undefined } = {}) {
  function build({ name, type }, path) {
    const extension = schema.types.get(type)?.find('simpleContent/extension');
    const attributes = extension?.find('attribute') ? ' Ccy="EUR"' : '';
    if (extension || schema.types.get(type)?.name !== 'complexType') {
      const wanted = wants(path);
      return {
        name,
        attributes,
        children: [],
        text:
          typeof wanted === 'string' ? wanted : valueOf(schema, extension?.attributes.base ?? type, random),
      };
    }
    const pathTo = (child) => (path ? `${path}/${child.name}` : child.name);
    const children = schema.particlesIn(type).flatMap((particle) => {
      if (particle.isAny)
        return particle.least > 0
          ? {
              name: 'Other',
              attributes: ' xmlns="http://www.w3.org/2000/09/xmldsig#"',
              text: '',
              children: [],
            }
          : [];
      const choices = particle.choices ?? [particle];
      const liked = [
        choices.filter((each) => wants(pathTo(each))),
        choices.filter((each) => wants(pathTo(each)) !== false),
        choices,
      ].find(({ length }) => length > 0);
      const chosen = random.among(liked);
      const wanted = wants(pathTo(chosen));
      const isThere = wanted === undefined ? random.below(100) < percent : wanted !== false;
      const count = Math.max(particle.choices ? 1 : particle.least, isThere ? 1 : 0);
      return Array.from({ length: count }, () => build(chosen, pathTo(chosen)));
    });
    return { name, attributes, text: '', children };
  }
  return build(schema.body, '');
}

export const xmlOf = ({ name, attributes, text, children }) =>
  `<${name}${attributes}>${text}${children.map(xmlOf).join('')}</${name}>`;

export function documentOf({ type, root }, body) {
  const xmlns = ` xmlns="urn:iso:std:iso:20022:tech:xsd:${type}"`;
  return root.name === 'Document'
    ? `<Document${xmlns}>${xmlOf(body)}</Document>`
    : xmlOf({ ...body, attributes: xmlns });
}

const JUNK = [
  '',
  ' ',
  'x',
  'x'.repeat(36),
  'x'.repeat(351),
  '-1',
  '1e3',
  '1.1234567',
  '1'.repeat(19),
  'TRUE',
  '2022-02-30',
  '29.12.2022',
  '2022-12-29T25:00:00Z',
  '2022-12-29T07:00:00',
  'ZZZZ',
  ' RECE',
  'nova',
];

/** Spoils one place of a generated message. */
export function mutate(body, random) {
  const parentsIn = (element) =>
    element.children.length > 0 ? [element, ...element.children.flatMap(parentsIn)] : [];
  const { children } = random.among(parentsIn(body));
  const at = random.below(children.length);
  const own = children[at];
  random.among([
    () => children.splice(at, 1),
    () => children.splice(at, 0, own),
    () => children.push(...children.splice(at, 1)),
    () => Object.assign(own, { children: [], text: random.among(JUNK) }),
    () => Object.assign(own, { text: random.among(JUNK) }),
    () => Object.assign(own, { attributes: own.attributes ? '' : ' Ccy="EUR"' }),
    () => Object.assign(own, { name: random.among(parentsIn(body)).name }),
  ])();
}
