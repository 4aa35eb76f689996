// Starts GraphiQL, whose scripts the page has loaded as globals.

import { authorizationHeaders, setUpApiKeyField } from './api-key.ts';
import { byId } from './dom.ts';

declare const React: { createElement(component: unknown, properties: object): unknown };
declare const ReactDOM: { createRoot(host: HTMLElement): { render(content: unknown): void } };
declare const GraphiQL: unknown;

const defaultQuery = `# Press Ctrl+Enter to run it.
{
  closure(
    network: {
      calculus: "dra-fp"
      constraints: [
        { from: "a", to: "b", relations: ["errs"] }
        { from: "b", to: "c", relations: ["efbs"] }
      ]
    }
  ) {
    status
    constraints { from relations to }
  }
}
`;

const root = ReactDOM.createRoot(byId('graphiql'));

/** This runs again when the API key changes, because a new fetcher makes GraphiQL fetch the schema again. */
function render(): void {
  const fetcher = async (query: object, options?: { headers?: Record<string, string> }): Promise<unknown> => {
    const headers = new Headers({ 'Content-Type': 'application/json', ...authorizationHeaders() });
    for (const [name, value] of Object.entries(options?.headers ?? {})) headers.set(name, value);
    const response = await fetch('graphql', { method: 'POST', headers, body: JSON.stringify(query) });
    return response.json();
  };
  root.render(React.createElement(GraphiQL, { fetcher, defaultQuery }));
}

setUpApiKeyField(render);
render();
