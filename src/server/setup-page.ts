import { escapeHtml } from '../report/escape.ts';

export interface SetupView {
  /** Where GitHub takes the manifest. */
  action: string;
  manifest: object;
  webhookUrl: string;
  isReachable: boolean;
  address: string;
  organization: string;
  fault?: string;
}

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { max-width: 40rem; margin: 3rem auto; padding: 0 1rem; }
  label { display: block; margin: 1rem 0; }
  input { display: block; box-sizing: border-box; width: 100%; padding: 0.4rem; font: inherit; }
  button { padding: 0.5rem 1rem; font: inherit; }
  [role='alert'] { border-left: 4px solid #c60; padding-left: 0.75rem; }`;

export function setupPage({
  action,
  manifest,
  webhookUrl,
  isReachable,
  address,
  organization,
  fault,
}: SetupView): string {
  const warning =
    fault ??
    (isReachable ? undefined : 'github.com cannot send events to localhost. Give an address above first.');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Register Pattern Steward</title>
<style>${STYLE}</style>
<h1>Register Pattern Steward</h1>
<h2>1. Say where GitHub can reach this server</h2>
<form method="get">
  <label>Its public address, or on a laptop a new channel from smee.io
    <input name="address" type="url" value="${escapeHtml(address)}" placeholder="https://smee.io/your-channel"></label>
  <label>The organization that will own the app. Leave it empty for your own account
    <input name="organization" value="${escapeHtml(organization)}"></label>
  <button>Use these</button>
</form>
<h2>2. Create the app</h2>
${warning === undefined ? '' : `<p role="alert">${escapeHtml(warning)}</p>`}
<p>Events will go to <code>${escapeHtml(webhookUrl)}</code>. The app is private and cannot write to your code.
Its credentials are saved in <code>.env</code>, and then GitHub asks where to install it.</p>
<form method="post" action="${escapeHtml(action)}">
  <input type="hidden" name="manifest" value="${escapeHtml(JSON.stringify(manifest))}">
  <button>Register GitHub App</button>
</form>
</html>
`;
}
