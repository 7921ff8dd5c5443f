// part 1 of the mini shell: parse lines, run the built-ins, redirect
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <fcntl.h>
#define GREEN "\033[1;32m"
#define RESET "\e[0m"

int do_echo(char **a) { while (*++a) printf("%s%c", **a == '$' ? getenv(*a + 1) ?: "" : *a, a[1] ? ' ' : '\n'); return 0; }
int do_cd(char **a) { if (chdir(a[1])) perror("cd"); return 0; }
int do_export(char **a) { return putenv(strdup(a[1])); }
int do_exit(char **a) { exit(a[1] ? atoi(a[1]) : EXIT_SUCCESS); }
int do_cat(char **a) { FILE *f = fopen(a[1], "r"); char c; while ((c = fgetc(f)) != EOF) putchar(c); return fclose(f); }

char *names[] = {"echo", "cd", "export", "exit", "cat"};
int (*funcs[])(char **) = {&do_echo, &do_cd, &do_export, &do_exit, &do_cat};

int main() {
    char line[256];
    setbuf(stdout, NULL);
    while (printf(GREEN "mysh> " RESET), scanf(" %255[^\n]", line) == 1) {
        char **args = NULL, *rest = line, *word;
        int n = 0, saved = dup(1), i;
        while ((word = strsep(&rest, " \t"))) {
            if (!*word) continue;
            if (word[0] == '>') {
                int fd = open(strsep(&rest, " "), O_CREAT | O_WRONLY | (word[1] ? O_APPEND : O_TRUNC), 0644);
                dup2(fd, 1); close(fd);
                continue;
            }
            args = realloc(args, (n + 2) * sizeof(char *));
            args[n++] = word; args[n] = NULL;
        }
        for (i = 0; i < 5 && strcmp(args[0], names[i]); i++);
        if (i < 5) funcs[i](args); else fprintf(stderr, "%s: command not found\n", *args);
        dup2(saved, 1); close(saved); free(args);
    }
}
