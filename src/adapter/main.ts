// `bachpoint dap`: the debug adapter on standard input and output.
import { loadLibrary } from '../host/library';
import { nodeHost } from './node-host';
import { Session } from './session';

export function serveDebugger(): void {
  const { stdin, stdout } = process;
  const exit = (): void => void stdout.write('', () => process.exit(0));
  const session = new Session(nodeHost(loadLibrary(), stdout, exit));
  stdin.on('end', () => session.shutdown());
  session.start(stdin, stdout);
}
