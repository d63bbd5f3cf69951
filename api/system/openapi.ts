import { z } from 'zod';
import { PRIVILEGES } from '../../domain/access/roles';
import type { PublicRoute, Route } from '../route';

type Json = Record<string, unknown>;

const problem = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: z.number().int(),
  detail: z.string(),
});

function schemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const json = z.toJSONSchema(schema, { io: 'input' });
  delete json.$schema;
  return json;
}

function parametersOf(schema: z.ZodType | undefined, place: 'path' | 'query'): Json[] {
  const { properties = {}, required = [] } = schema ? schemaOf(schema) : {};
  return Object.entries(properties).map(([name, each]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema: each,
  }));
}

const TRIAL = {
  name: 'Ecms-Trial',
  in: 'header',
  schema: { type: 'string' },
  description: 'With any value, the request is tried and rolled back',
};

const jsonBody = (schema: z.ZodType): Json => ({ 'application/json': { schema: schemaOf(schema) } });

function requestOf({ body, file, params, query, access, method, isDirect }: Route): Json {
  const content = body ? jsonBody(body) : file && { [file.type]: {} };
  return {
    description: access === 'any-user' ? 'For any user.' : `Needs \`${access}\`: ${PRIVILEGES[access]}.`,
    parameters: [
      ...parametersOf(params, 'path'),
      ...parametersOf(query, 'query'),
      ...(method === 'get' || isDirect ? [] : [TRIAL]),
    ],
    requestBody: content && { required: true, content },
  };
}

function operationOf(route: Route | PublicRoute): Json {
  const isPublic = route.access === 'public';
  const type = route.answer instanceof z.ZodString ? 'text/plain' : 'application/json';
  const problems = {
    'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } },
    ...(!isPublic && route.render && { 'application/xml': {} }),
  };
  return {
    operationId: `${route.method}${route.path.replace('/api/v1', '').replace(/\W+/g, '-').replace(/-$/, '')}`,
    summary: route.summary,
    ...(isPublic
      ? { security: [], requestBody: route.body && { required: true, content: jsonBody(route.body) } }
      : requestOf(route)),
    responses: {
      [isPublic ? 200 : (route.status ?? 200)]: {
        description: 'Success',
        content: { [type]: { schema: schemaOf(route.answer) } },
      },
      default: { description: 'A refusal or a failure, with its cause', content: problems },
    },
  };
}

function describeApi(routes: (Route | PublicRoute)[]): Json {
  const paths: Record<string, Json> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route) };
  return {
    openapi: '3.1.0',
    info: { title: 'OpenECMS', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: { Problem: schemaOf(problem) },
    },
  };
}

export function openApiRoute(routes: (Route | PublicRoute)[]): PublicRoute {
  let description: Json | undefined;
  const self: PublicRoute = {
    method: 'get',
    path: '/api/v1/openapi.json',
    summary: 'This description',
    access: 'public',
    answer: z.looseObject({}),
    handle: () => Promise.resolve((description ??= describeApi([...routes, self]))),
  };
  return self;
}
