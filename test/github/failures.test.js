import { expect, it } from 'vitest';
import { rateLimitWait } from '../../src/github/failures.ts';

it.each([
  [{ status: 429, response: { headers: { 'retry-after': '7' } } }, 7],
  [{ status: 403, message: 'You have exceeded a secondary rate limit.' }, 60],
  [{ errors: [{ type: 'RATE_LIMITED' }] }, 60],
  [
    { errors: [{ message: 'You have exceeded a secondary rate limit.' }], headers: { 'retry-after': '9' } },
    9,
  ],
  [{ status: 403, message: 'Resource not accessible by integration' }, undefined],
  [{ errors: [{ type: 'FORBIDDEN', message: 'No.' }] }, undefined],
])('reads %j as a wait of %s s', (error, seconds) => {
  expect(rateLimitWait(error)).toBe(seconds);
});
