// The diagrams' page. It holds no text of anybody's, and may load only our own script and style sheet.

import type { Webview } from 'vscode';
import type { Installation } from '../installation';

export const PAGE_FOLDERS = ['dist', 'media'];

export function pageFor(webview: Webview, installation: Installation, language: string): string {
  const source = (path: string): string => webview.asWebviewUri(installation.uri(path)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="${language}">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="stylesheet" href="${source('media/diagrams.css')}" />
  </head>
  <body>
    <script nonce="${nonce}" src="${source('dist/webview.js')}"></script>
  </body>
</html>`;
}
