// Stands for Node's `url` in a browser. @vscode/debugadapter wants only this of it.

export const { URL } = globalThis;
