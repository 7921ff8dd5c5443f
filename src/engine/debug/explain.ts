import type { Frame } from '../../kernel/observe/probe';
import { situationTitle } from '../catalogue';
import type { Explanation } from './stop';

/** Why a situation is there, or on entry what the routine is for. */
export function explainMark({ routine, mark }: Frame): Explanation | undefined {
  if (mark.situation) return { title: `${routine.name}, ${situationTitle(mark.situation)}`, text: mark.situation.why };
  return mark === routine.entry ? { title: routine.name, text: routine.summary } : undefined;
}
