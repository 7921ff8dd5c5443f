// The 48-bit linear congruential generator that POSIX lays down. A state is three shorts, the lowest first.
#include <stdlib.h>
#include <string.h>

#define STANDARD_MULTIPLIER 0x5deece66dUL
#define STANDARD_ADDEND 0xb
#define SEED_FILLING 0x330e
#define MODULUS (1UL << 48)

static unsigned short shared_state[3];
static unsigned long multiplier = STANDARD_MULTIPLIER;
static unsigned short addend = STANDARD_ADDEND;

static unsigned long join(const unsigned short parts[3]) {
    return parts[0] | (unsigned long)parts[1] << 16 | (unsigned long)parts[2] << 32;
}

static long advance(unsigned short state[3]) {
    unsigned long next = (join(state) * multiplier + addend) & (MODULUS - 1);
    state[0] = next;
    state[1] = next >> 16;
    state[2] = next >> 32;
    return next;
}

double erand48(unsigned short state[3]) {
    return advance(state) / (double)MODULUS;
}

long nrand48(unsigned short state[3]) {
    return advance(state) >> 17;
}

long jrand48(unsigned short state[3]) {
    return (int)(advance(state) >> 16);
}

double drand48(void) {
    return erand48(shared_state);
}

long lrand48(void) {
    return nrand48(shared_state);
}

long mrand48(void) {
    return jrand48(shared_state);
}

unsigned short *seed48(unsigned short seed[3]) {
    static unsigned short previous[3];
    unsigned short next[3] = {seed[0], seed[1], seed[2]}; // the seed may be `previous` itself
    memcpy(previous, shared_state, sizeof previous);
    memcpy(shared_state, next, sizeof next);
    multiplier = STANDARD_MULTIPLIER;
    addend = STANDARD_ADDEND;
    return previous;
}

void srand48(long seed) {
    seed48((unsigned short[]){SEED_FILLING, seed, seed >> 16});
}

void lcong48(unsigned short parameters[7]) {
    seed48(parameters);
    multiplier = join(parameters + 3);
    addend = parameters[6];
}
