// OS lab 3: round robin scheduling
#include <stdio.h>
#include <stdbool.h>
#include <limits.h>

int at[10], bt[10], rt[10], ct[10], n, time, q;

int main()
{
    int i, done = 0, queue[100], front = 0, rear = 0;
    bool in[10] = {false};
    float wt = 0, tat = 0;
    printf("Enter number of processes and quantum: ");
    scanf("%d%d", &n, &q);
    for (i = 0; i < n; i++) { scanf("%d %d", &at[i], &bt[i]); rt[i] = bt[i]; }
    printf("\nGantt: |");
    while (done != n) {
        int p = front < rear ? queue[front++] : -1;
        if (p >= 0) {
            int run = rt[p] < q ? rt[p] : q;
            time += run; rt[p] -= run;
            printf(" P%d %d |", p + 1, time);
        }
        for (i = 0; i < n; i++) if (!in[i] && at[i] <= time) in[queue[rear++] = i] = true;
        if (p < 0) { if (front == rear) time++; continue; }
        if (rt[p]) queue[rear++] = p; else ct[p] = time, done++;
    }
    for (i = 0; i < n; i++) {
        printf("\nP[%d]\t%4d%4d%4d", i + 1, ct[i], ct[i] - at[i], ct[i] - at[i] - bt[i]);
        tat += ct[i] - at[i]; wt += ct[i] - at[i] - bt[i];
    }
    printf("\nAverage waiting time = %f\nAverage turnaround time = %0.2f", wt / n, tat / n);
    return 0;
}
