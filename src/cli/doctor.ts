import { diagnose } from '../server/diagnosis.ts';
import { print, type OutputOptions, type Terminal } from './terminal.ts';

/** Returns whether anything is at fault. */
export async function doctor(options: OutputOptions, terminal: Terminal): Promise<boolean> {
  const checks = await diagnose(terminal.cwd, terminal.env);
  const list = checks.map(({ name, seen, remedy }) => ({
    line: [{ strong: `${remedy ? 'FAULT' : 'ok'} ${name}:` }, ` ${seen}`],
    details: remedy ? [remedy] : [],
  }));
  await print(terminal, options, {
    blocks: [{ list }],
    json: () => ({ checks: checks.map((check) => ({ ...check, ok: !check.remedy })) }),
  });
  return checks.some(({ remedy }) => remedy);
}
