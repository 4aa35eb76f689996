// The OpenAPI document, made from the routes' schemas, and the page that shows it.
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { NAMED_SCHEMAS } from '../operations/schemas.ts';
import { VERSION } from '../runtime/version.ts';
import { BROWSER_HEADERS_NOTE, HEADER_COMPONENTS, replaceHeadersWithReferences } from './reply-headers.ts';

const TAGS = {
  Tables: 'The calculi, their converses and their composition.',
  Geometry: 'From coordinates to relations.',
  Reasoning: 'What follows from a network.',
  'Stored networks': 'Named networks that are kept closed as observations arrive.',
  Maps: 'Named geometry, and finding a pattern in it.',
  Jobs: 'Work that was sent with `Prefer: respond-async`.',
  Service: 'Health and metrics.',
};

/**
 * This must be called before the routes are added, because the plugin collects their schemas as they are registered.
 */
export async function addOpenApi(app: FastifyInstance): Promise<void> {
  for (const [name, schema] of Object.entries(NAMED_SCHEMAS)) app.addSchema({ $id: name, ...schema });
  await app.register(swagger, {
    hideUntagged: true,
    // A shared schema keeps its name in the document, where the plugin would call it def-0, def-1 and so on.
    refResolver: { buildLocalReference: (schema) => String(schema.$id) },
    transformObject(document) {
      if (!('openapiObject' in document)) return document.swaggerObject;
      replaceHeadersWithReferences(document.openapiObject.paths ?? {});
      return document.openapiObject;
    },
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Dipolar',
        version: VERSION,
        description: `Reasons about oriented line segments and oriented points without coordinates. The body is the data, and the query string holds the options. Every verdict is HTTP 200; errors are \`application/problem+json\`.\n\n${BROWSER_HEADERS_NOTE}`,
      },
      servers: [{ url: '/' }],
      tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
      components: {
        headers: HEADER_COMPONENTS,
        securitySchemes: {
          apiKey: { type: 'http', scheme: 'bearer', description: 'Only where DIPOLAR_API_KEYS is set.' },
        },
      },
      security: [{}, { apiKey: [] }],
    },
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'Dipolar API' },
    uiConfig: { layout: 'BaseLayout' },
  });
  app.get('/openapi.yaml', (_request, reply) =>
    reply.type('application/yaml; charset=utf-8').send(app.swagger({ yaml: true })),
  );
}
