// A set of signals. Bit N - 1 of the first word stands for signal N; the other words are there because glibc has them.
#pragma once

typedef struct {
    unsigned long __words[16];
} sigset_t;
