import type { IncomingMessage } from 'node:http';
import type { Db } from '../store/schema.ts';
import { grantsOf, type Grant } from '../store/tokens.ts';
import { failure, type Reply } from './http.ts';

export const UNAUTHORIZED: Reply = {
  ...failure(401, 'The bearer token is missing, unknown or revoked.'),
  headers: { 'www-authenticate': 'Bearer' },
};

/** What a request's token may do, by repository id. */
export function grantsOfRequest(db: Db, request: IncomingMessage): Promise<Map<number, Grant>> {
  return grantsOf(db, /^bearer +(\S+)/i.exec(request.headers.authorization ?? '')?.[1] ?? '');
}
