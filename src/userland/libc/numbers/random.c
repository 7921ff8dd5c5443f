// rand and random: each word is the sum of those 3 and 31 places before it. The constants are Linux's, so that a seed
// gives the same numbers here as there.
#include "../internal.h"
#include <stdlib.h>

#define LONG_LAG 31
#define SHORT_LAG 3
#define WARM_UP_ROUNDS (10 * LONG_LAG)
#define SEEDING_MULTIPLIER 16807L

static unsigned words[LONG_LAG]; // a ring
static int oldest = -1;          // until there is a seed

int rand(void) {
    if (oldest < 0)
        srand(1);
    int recent = oldest < SHORT_LAG ? oldest + LONG_LAG - SHORT_LAG : oldest - SHORT_LAG;
    unsigned word = words[oldest] += words[recent];
    if (++oldest == LONG_LAG)
        oldest = 0;
    return word >> 1;
}

void srand(unsigned int seed) {
    int word = words[0] = seed == 0 ? 1 : seed;
    for (int index = 1; index < LONG_LAG; index++) {
        word = SEEDING_MULTIPLIER * word % RAND_MAX;
        if (word < 0)
            word += RAND_MAX;
        words[index] = word;
    }
    oldest = SHORT_LAG;
    for (int round = 0; round < WARM_UP_ROUNDS; round++)
        rand();
}

long random(void) {
    return rand();
}

void srandom(unsigned int seed) {
    srand(seed);
}

// A step of the generator that the C standard gives as an example, whose middle bits are its best.
static unsigned draw_bits(unsigned *seed, int count) {
    *seed = *seed * 1103515245 + 12345;
    return (*seed >> 16) % (1U << count);
}

int rand_r(unsigned int *seed) {
    unsigned high = draw_bits(seed, 11), middle = draw_bits(seed, 10), low = draw_bits(seed, 10);
    return high << 20 | middle << 10 | low;
}
