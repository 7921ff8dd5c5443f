// The page of a webview. It holds no text of anybody's, and may load only our own script and style sheet.

import { env, type Webview } from 'vscode';
import type { Installation } from '../installation';

export function loadPage(webview: Webview, installation: Installation, script: 'diagrams' | 'image'): void {
  const source = (path: string): string => webview.asWebviewUri(installation.uri(path)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [installation.uri('dist'), installation.uri('media')] };
  webview.html = `<!doctype html>
<html lang="${env.language}">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="stylesheet" href="${source('media/diagrams.css')}" />
  </head>
  <body>
    <script nonce="${nonce}" src="${source(`dist/${script}-page.js`)}"></script>
  </body>
</html>`;
}
