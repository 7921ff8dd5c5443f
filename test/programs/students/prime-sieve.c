// a pipeline of processes, one per prime
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <sys/wait.h>

void stage(int in) {
  FILE *from = fdopen(in, "r");
  int prime, n, p[2];
  if (fscanf(from, "%d", &prime) != 1) exit(0);
  dprintf(STDOUT_FILENO, "prime %d\n", prime);
  pipe(p);
  if (fork() == 0) { close(p[1]); stage(p[0]); }
  close(p[0]);
  FILE *to = fdopen(p[1], "w");
  while (fscanf(from, "%d", &n) != EOF)
    if (n % prime) fprintf(to, "%d\n", n);
  fclose(to);
  wait(0);
  exit(0);
}

int main() {
  int p[2];
  pipe(p);
  if (fork() == 0) {
    close(1); dup(p[1]); close(p[0]); close(p[1]);
    for (int i = 2; i <= 40; i++) printf("%d ", i);
    return 0;
  }
  close(p[1]);
  stage(p[0]);
}
