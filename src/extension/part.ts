// A part of the extension that owns subscriptions, and gives them up when it is disposed.

import type { Disposable } from 'vscode';

export abstract class Part implements Disposable {
  private readonly owned: Disposable[] = [];

  protected own<T extends Disposable>(disposable: T): T {
    this.owned.push(disposable);
    return disposable;
  }

  dispose(): void {
    for (const disposable of this.owned.splice(0).reverse()) disposable.dispose();
  }
}
