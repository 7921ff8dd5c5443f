#include <stdio.h>
#include <stdlib.h>

int main(void) {
    printf("%d\n", rand());
    unsigned seeds[] = {0, 1, 42, 2147483647, 4000000000};
    for (int at = 0; at < 5; at++) {
        srand(seeds[at]);
        int first = rand();
        for (int count = 0; count < 1000; count++)
            rand();
        long later = random();
        printf("%u: %d %ld", seeds[at], first, later);
        printf(" %d\n", rand_r(&seeds[at]));
    }
    printf("%.17g\n", drand48());
    srand48(-12345);
    printf("%.17g\n", drand48());
    printf("%ld\n", lrand48());
    printf("%ld\n", mrand48());
    unsigned short state[] = {1, 2, 3}, parameters[] = {1, 2, 3, 4, 5, 6, 7};
    printf("%ld\n", jrand48(state));
    printf("%d\n", seed48(state)[1]);
    lcong48(parameters);
    printf("%ld\n", lrand48());
}
