import { beforeAll, vi } from 'vitest';

// A call that misses the stand-in must fail here, not travel to the real GitHub.
beforeAll(() => {
  const { fetch } = globalThis;
  vi.stubGlobal('fetch', (url, init) => {
    if (!['127.0.0.1', 'localhost'].includes(new URL(url).hostname))
      throw new Error(`A test tried to reach ${url}`);
    return fetch(url, init);
  });
  return () => vi.unstubAllGlobals();
});
