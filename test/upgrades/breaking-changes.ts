// What a program that was written against one OpenAPI description would trip over in another.

const variantsOf = (schema) =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(variantsOf) ??
  [schema.type].flat().map((type) => ({ ...schema, type }));
const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);

function* narrowings(old, now, at) {
  const [before, after] = [valuesOf(old), valuesOf(now)];
  if (after && (!before || before.some((value) => !after.includes(value)))) yield `${at} takes fewer values`;
  if (
    ['maximum', 'maxLength', 'maxItems'].some((bound) => (now[bound] ?? Infinity) < (old[bound] ?? Infinity))
  )
    yield `${at} has a lower maximum`;
  if (
    ['minimum', 'minLength', 'minItems'].some(
      (bound) => (now[bound] ?? -Infinity) > (old[bound] ?? -Infinity),
    )
  )
    yield `${at} has a higher minimum`;
  if (now.pattern !== undefined && now.pattern !== old.pattern) yield `${at} has another pattern`;
  for (const name of now.required ?? [])
    if (!old.required?.includes(name)) yield `${at}.${name} is now required`;
}

/** A request may only come to allow more. An answer may gain fields and values, but no other type. */
function* changesOf(oldSchema, newSchema, at, side) {
  const [sent, taken] = (side === 'request' ? [oldSchema, newSchema] : [newSchema, oldSchema]).map(
    variantsOf,
  );
  for (const variant of sent) {
    const fitting = taken.filter(({ type }) => type === undefined || type === variant.type);
    const findings = fitting.map((other) => [
      ...changesWithin(...(side === 'request' ? [variant, other] : [other, variant]), at, side),
    ]);
    if (findings.length === 0) yield `${at} has changed its type`;
    else if (findings.every((each) => each.length > 0)) yield* findings[0];
  }
}

function* changesWithin(old, now, at, side) {
  if (side === 'request') yield* narrowings(old, now, at);
  else
    for (const name of old.required ?? [])
      if (now.properties?.[name] && !now.required?.includes(name)) yield `${at}.${name} may be missing`;
  for (const [name, schema] of Object.entries(old.properties ?? {})) {
    if (now.properties?.[name]) yield* changesOf(schema, now.properties[name], `${at}.${name}`, side);
    else yield `${at}.${name} is gone`;
  }
  for (const part of ['items', 'additionalProperties'])
    if (typeof old[part] === 'object' && typeof now[part] === 'object')
      yield* changesOf(old[part], now[part], `${at}[]`, side);
}

const asObject = (parameters = []) => ({
  type: 'object',
  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  required: parameters.filter(({ required }) => required).map(({ name }) => name),
});

function* changesOfContent(old, now, at, side) {
  for (const [type, { schema = {} }] of Object.entries(old?.content ?? {})) {
    if (now?.content?.[type]) yield* changesOf(schema, now.content[type].schema ?? {}, at, side);
    else yield `${at} is gone`;
  }
}

export function* breakingChanges(old, now) {
  for (const [path, methods] of Object.entries(old.paths))
    for (const [method, before] of Object.entries(methods)) {
      const [after, at] = [now.paths[path]?.[method], `${method} ${path}`];
      if (!after) {
        yield `${at} is gone`;
        continue;
      }
      yield* changesOf(
        asObject(before.parameters),
        asObject(after.parameters),
        `${at} parameters`,
        'request',
      );
      if (after.requestBody && !before.requestBody) yield `${at} now needs a body`;
      yield* changesOfContent(before.requestBody, after.requestBody, `${at} body`, 'request');
      for (const [status, answer] of Object.entries(before.responses))
        yield* changesOfContent(answer, after.responses[status], `${at} ${status}`, 'answer');
    }
}
