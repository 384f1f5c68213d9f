// GitHub asks for at least a minute when it gives no figure.
const DEFAULT_LIMIT_WAIT_SECONDS = 60;

interface Failure {
  status?: number;
  message?: string;
  response?: { headers?: Record<string, string | undefined> };
  /** GraphQL reports its failures with status 200. */
  headers?: Record<string, string | undefined>;
  errors?: { type?: string; message?: string }[];
}

/** How long to wait, if the error is a rate limit. */
export function rateLimitWait(error: unknown): number | undefined {
  const { status, message = '', response, headers: ownHeaders, errors } = error as Failure;
  const headers = response?.headers ?? ownHeaders ?? {};
  const isExhausted = headers['x-ratelimit-remaining'] === '0';
  const isLimit =
    status === 429 ||
    (status === 403 && (isExhausted || 'retry-after' in headers || /rate limit|abuse/i.test(message))) ||
    (status === 422 && /submitted too quickly/i.test(message)) ||
    (Array.isArray(errors) &&
      errors.some((each) => /rate.limit/i.test(`${each.type ?? ''} ${each.message ?? ''}`)));
  if (!isLimit) return undefined;
  const untilReset = isExhausted ? Number(headers['x-ratelimit-reset']) - Date.now() / 1000 : NaN;
  const wait =
    [Number(headers['retry-after']), untilReset].find(Number.isFinite) ?? DEFAULT_LIMIT_WAIT_SECONDS;
  return Math.max(1, Math.ceil(wait));
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return statuses.includes((error as Failure).status ?? 0) && rateLimitWait(error) === undefined;
}

/** The call's result, or nothing when GitHub answers with one of these statuses. */
export async function unless<T>(statuses: number[], call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (hasStatus(error, ...statuses)) return undefined;
    throw error;
  }
}

/** Answers that a retry will not change: a locked conversation, a deleted comment, a line that GitHub will not take. */
export const REFUSALS = [403, 404, 410, 422];
