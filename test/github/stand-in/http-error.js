export class HttpError extends Error {
  constructor(status, message, { errors, headers } = {}) {
    super(message);
    Object.assign(this, { status, errors, headers });
  }
}

export function found(value) {
  if (value === undefined) throw new HttpError(404, 'Not Found');
  return value;
}

export function refuseIf(condition, cause) {
  if (condition) throw new HttpError(422, 'Unprocessable Entity', { errors: [cause] });
}

export function checkBodyLength(body) {
  refuseIf(body?.length > 65_536, 'Body is too long (maximum is 65536 characters)');
}
