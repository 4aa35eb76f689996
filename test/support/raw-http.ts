import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Sends exactly these headers and decodes nothing, unlike fetch and supertest. `line` is such as 'GET /v1/calculi'. */
export function send(server, line, headers = {}, body = undefined) {
  const [method, path] = line.split(' ');
  return new Promise((resolve, reject) => {
    request(server.url + path, { method, headers }, (reply) =>
      buffer(reply).then((bytes) => {
        const type = reply.headers['content-type']?.split(';')[0];
        resolve({ status: reply.statusCode, headers: reply.headers, type, bytes, json: () => JSON.parse(bytes) });
      }, reject),
    )
      .on('error', reject)
      .end(body && JSON.stringify(body));
  });
}
