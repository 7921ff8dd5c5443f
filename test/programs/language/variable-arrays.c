/* Arrays of variable length, and alloca. */
#include <alloca.h>
#include <stdio.h>
#include <string.h>

static void fill(int rows, int columns, double matrix[rows][columns]) {
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++) matrix[i][j] = i + j / 10.0;
}

static int depth(int n) {
    int own[n + 1];
    own[n] = n;
    return n ? depth(n - 1) + own[n] : 0;
}

static void mixed(int size) {
    char *kept[3];
    for (int i = 0; i < 3; i++) sprintf(kept[i] = alloca(16), "piece %d", i);
    char last[size];
    memset(last, '!', sizeof last);
    printf("%s %s %c\n", kept[0], kept[2], last[0]);
}

int main(void) {
    int n = 3, m = 5;
    double matrix[n][m], (*row)[m] = matrix;
    typedef char line[n * m];
    fill(n, m, matrix);
    n = m = 100;
    row++;
    printf("%zu %zu %zu %g %g %td\n", sizeof matrix, sizeof *row, sizeof(line), matrix[2][4], row[1][1], row - matrix);

    /* Together these are far more than the stack holds. */
    long total = 0;
    for (int i = 0; i < 200; i++) {
        char big[100000 + i];
        big[0] = big[sizeof big - 1] = i % 100;
        if (i % 2) continue;
        int inner[n];
        memset(inner, 0, sizeof inner);
        total += big[0] + big[sizeof big - 1] + depth(5);
    }
    int turns = 0;
again: {
    char repeated[n * 1000];
    repeated[0] = 1;
    if ((turns += repeated[0]) < 200) goto again;
}
    printf("%ld %d %g\n", total, turns, matrix[1][3]);
    mixed(m);
    return 0;
}
