/** 53 bits that stand for a text. Replay files hold them, so this must never change. It is no guard against forgery. */
export function digestOf(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    low = stirred(low ^ text.charCodeAt(index), 0x85ebca6b);
    high = stirred(high + low, 0xc2b2ae35);
  }
  return (stirred(high, 0x85ebca6b) >>> 11) * 2 ** 32 + (stirred(low ^ high, 0xc2b2ae35) >>> 0);
}

function stirred(bits: number, multiplier: number): number {
  const product = Math.imul(bits, multiplier);
  return product ^ (product >>> 15);
}
