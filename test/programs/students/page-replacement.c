#include <stdio.h>
#include <stdlib.h>

#define N 24
int ref[N], frames[4], age[4];

int fifo(int t) { static int next; return next++ % 4; }
int lru(int t) { int v = 0; for (int i = 1; i < 4; i++) if (age[i] < age[v]) v = i; return v; }
int optimal(int t) {
    int best = -1, v;
    for (int i = 0; i < 4; i++) {
        int j = t;
        while (j < N && ref[j] != frames[i]) j++;
        if (j > best) best = j, v = i;
    }
    return v;
}

struct { char *name; int (*victim)(); } policy[] = {"FIFO", fifo, "LRU", &lru, "OPT", optimal};

int main(void) {
    srand(2024);
    for (int i = 0; i < N; i++) printf("%d ", ref[i] = rand() % 8);
    for (int p = 0; p < sizeof policy / sizeof *policy; p++) {
        int faults = 0;
        memset(frames, -1, sizeof(frames));
        memset(age, -1, sizeof(age));
        printf("\n");
        for (int t = 0; t < N; t++) {
            int i;
            for (i = 0; i < 4; i++) if (frames[i] == ref[t]) break;
            putchar(i == 4 ? 'F' : '.'); putchar(' ');
            if (i == 4) { faults++; frames[i = (*policy[p].victim)(t)] = ref[t]; }
            age[i] = t;
        }
        printf("%5s %2d faults, hit ratio %.2f", policy[p].name, faults, 1 - (float)faults / N);
    }
    printf("\nrandom fraction %f\n", rand() / (RAND_MAX + 1.0));
}
