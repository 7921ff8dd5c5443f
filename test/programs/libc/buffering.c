#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static long size_of(FILE *file) {
    struct stat status;
    fstat(fileno(file), &status);
    return status.st_size;
}

static void when_bytes_arrive(void) {
    FILE *file = fopen("full", "w");
    long size = 0;
    for (int count = 1; count <= 9000; count++) {
        fputc('\n', file);
        if (count % 4096 < 3 && size_of(file) != size)
            printf("%ld bytes after %d\n", size = size_of(file), count);
    }
    static char block[10000];
    fwrite(block, 1, sizeof block, file);
    printf("%ld written, %zu pending\n", size_of(file), __fpending(file));
    fclose(file);

    file = fopen("lines", "w");
    setvbuf(file, NULL, _IOLBF, 0);
    fputs("one", file);
    printf("%ld", size_of(file));
    fprintf(file, "\n%s\nthree", "two");
    printf(" %ld", size_of(file));
    fputc('\n', file);
    printf(" %ld", size_of(file));
    setbuf(file, NULL);
    fputc('x', file);
    printf(" %ld\n", size_of(file));
    fclose(file);
}

static void reading_ahead(void) {
    FILE *file = fopen("full", "r");
    fgetc(file);
    printf("offset %ld", lseek(fileno(file), 0, SEEK_CUR));
    fflush(file);
    printf(", after fflush %ld", lseek(fileno(file), 0, SEEK_CUR));
    fgetc(file);
    fflush(stdout);
    if (fork() == 0)
        exit(0);
    wait(NULL);
    printf(", after a child's exit %ld\n", lseek(fileno(file), 0, SEEK_CUR));
    fclose(file);
}

int main(void) {
    when_bytes_arrive();
    reading_ahead();
    printf("%c", getchar());
    fflush(stdin);
    printf("%c\n", getchar());
    fflush(stdout);

    printf("doubled by fork\n");
    write(1, "write overtakes printf\n", 23);
    if (fork() == 0)
        exit(0);
    wait(NULL);
    if (fork() == 0) {
        printf("lost by _exit\n");
        _exit(0);
    }
    wait(NULL);
}
