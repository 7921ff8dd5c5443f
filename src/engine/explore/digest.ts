/** 53 bits that stand for all that it is fed. Replay files hold some, so this must never change. It is no guard against forgery. */
export class Digest {
  private low = 0x811c9dc5;
  private high = 0x9e3779b9;

  get value(): number {
    const { low, high } = this;
    return (stirred(high, 0x85ebca6b) >>> 11) * 2 ** 32 + (stirred(low ^ high, 0xc2b2ae35) >>> 0);
  }

  word(word: number): this {
    this.low = stirred(this.low ^ word, 0x85ebca6b);
    this.high = stirred(this.high + this.low, 0xc2b2ae35);
    return this;
  }

  /** Whole ones, such as other digests. */
  numbers(...numbers: number[]): this {
    for (const number of numbers) this.word(number).word(number / 2 ** 32);
    return this;
  }

  text(text: string): this {
    for (let index = 0; index < text.length; index++) this.word(text.charCodeAt(index));
    return this;
  }

  /** Memory is mostly zeros, so those are skipped, four words at a time. Its start and length are multiples of 16. */
  memory({ buffer, byteOffset, length }: Uint8Array): this {
    const words = new Int32Array(buffer, byteOffset, length >> 2);
    for (let at = 0; at < words.length; at += 4) {
      if ((words[at] | words[at + 1] | words[at + 2] | words[at + 3]) === 0) continue;
      this.word(at)
        .word(words[at])
        .word(words[at + 1])
        .word(words[at + 2])
        .word(words[at + 3]);
    }
    return this.word(-1);
  }
}

export function digestOf(text: string): number {
  return new Digest().text(text).value;
}

function stirred(bits: number, multiplier: number): number {
  const product = Math.imul(bits, multiplier);
  return product ^ (product >>> 15);
}
