// Node's worker threads, as the helpers of an exploration. A machine cannot be sent, so each makes its own.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { Labourer, prepareSubject, type Consignment, type Result } from '../engine/explore';
import type { Briefing, Thread } from './crew';
import { LaunchFiles } from './launch-files';
import { loadLibrary } from './library';
import { NODE_FILES } from './node-files';

class NodeThread implements Thread {
  isReady = false;
  private readonly worker: Worker;
  private answer: (results: readonly Result[] | undefined) => void = () => (this.isReady = true);

  constructor(briefing: Briefing) {
    this.worker = new Worker(join(__dirname, 'cli.js'), { argv: ['labour'], env: {}, workerData: briefing });
    this.worker.on('message', (results: Result[]) => this.answer(results));
    // The exploration goes on without it.
    this.worker.on('error', () => undefined);
    this.worker.on('exit', () => {
      this.answer(undefined);
      this.isReady = false;
    });
  }

  perform(consignment: Consignment): Promise<readonly Result[] | undefined> {
    this.worker.postMessage(consignment);
    return new Promise((resolve) => (this.answer = resolve));
  }

  dismiss(): void {
    void this.worker.terminate();
  }
}

/** `workers` counts the thread that calls. */
export function startThreads(briefing: Briefing, workers = availableParallelism()): Thread[] {
  return Array.from({ length: workers - 1 }, () => new NodeThread(briefing));
}

export async function serveAsThread(): Promise<void> {
  const port = parentPort;
  if (!port) return;
  const { folder, assignment, programs } = workerData as Briefing;
  const { subject } = await prepareSubject(
    assignment,
    LaunchFiles.toExplore(NODE_FILES, folder, assignment),
    loadLibrary(),
  );
  if (!subject || [...subject.booted.plan.programs.keys()].join() !== programs.join()) return;
  const labourer = new Labourer(subject);
  port.on('message', (consignment: Consignment) => port.postMessage(labourer.performAll(consignment)));
  port.postMessage([]);
}
