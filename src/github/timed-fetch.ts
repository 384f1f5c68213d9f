const CALL_TIMEOUT_MS = 30_000;

export const timedFetch: typeof fetch = (url, init) => {
  const timeout = AbortSignal.timeout(CALL_TIMEOUT_MS);
  return fetch(url, { ...init, signal: init?.signal ? AbortSignal.any([init.signal, timeout]) : timeout });
};
