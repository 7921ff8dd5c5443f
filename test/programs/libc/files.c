#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SHOW(expression) printf("%s = %ld\n", #expression, (long)(expression))
#define FAILS(expression) (errno = 0, SHOW(expression), printf("  %m\n"))

static void positions(void) {
    char line[20];
    FILE *file = fopen("notes", "w+");
    fputs("first\nsecond\nthird", file);
    SHOW(ftell(file));
    rewind(file);
    SHOW(fgetc(file));
    SHOW(ungetc('F', file));
    SHOW(ungetc('>', file));
    printf("%s", fgets(line, sizeof line, file));
    SHOW(ftell(file));
    fpos_t place;
    fgetpos(file, &place);
    printf("%s\n", fgets(line, 4, file));
    SHOW(fseek(file, -1, SEEK_CUR));
    fputs("K", file);
    fsetpos(file, &place);
    while (fgets(line, sizeof line, file))
        printf("[%s] %d\n", line, feof(file));
    SHOW(ungetc('!', file));
    SHOW(feof(file));
    SHOW(getc(file));
    SHOW(getc(file));
    FAILS(fseek(file, -100, SEEK_SET));
    SHOW(fclose(file));

    file = fopen("notes", "a");
    SHOW(ftell(file));
    fputs("\nfourth\n", file);
    SHOW(ftell(file));
    FAILS(fgetc(file));
    SHOW(ferror(file));
    fclose(file);
    file = fopen("notes", "a+");
    SHOW(fgetc(file));
    fseek(file, 0, SEEK_CUR);
    fputs("fifth\n", file);
    SHOW(ftell(file));
    fclose(file);
}

static void lines(void) {
    FILE *file = fopen("notes", "r");
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; (length = getline(&line, &capacity, file)) > 0;)
        printf("%zd %zu %s", length, capacity, line);
    FAILS(fputc('x', file));
    FAILS(fprintf(file, "x"));
    fclose(file);

    file = tmpfile();
    fprintf(file, "%10000d:%119d:%118d:", 1, 2, 3);
    rewind(file);
    while (getdelim(&line, &capacity, ':', file) > 0)
        SHOW(strlen(line));
    free(line);
    fclose(file);
}

static void blocks(void) {
    static int out[5000], in[6000];
    for (int index = 0; index < 5000; index++)
        out[index] = index * index;
    FILE *file = fopen("numbers", "wb");
    SHOW(fwrite(out, sizeof *out, 3, file) + fwrite(out + 3, sizeof *out, 4997, file));
    fputc(1, file);
    freopen("numbers", "rb", file);
    SHOW(getw(file));
    SHOW(fread(in + 1, sizeof *in, 5999, file));
    SHOW(memcmp(in, out, sizeof out));
    SHOW(feof(file));
    fclose(file);
}

int main(void) {
    positions();
    lines();
    blocks();
    FAILS(fopen("missing", "r"));
    FAILS(fopen("notes", "wx"));
    FAILS(fopen("notes", "q"));
    FAILS(fdopen(99, "r"));
    FILE *directory = fopen(".", "r");
    FAILS(fgetc(directory));
    mkdir("empty", 0755);
    SHOW(remove("empty") + remove("numbers"));
    FAILS(remove("numbers"));

    char name[] = "tempXXXXXX", folder[] = "dirXXXXXX", bad[] = "noX";
    struct stat status;
    fstat(mkstemp(name), &status);
    printf("%o %d\n", status.st_mode, strcmp(name, "tempXXXXXX") != 0);
    stat(mkdtemp(folder), &status);
    printf("%o\n", status.st_mode);
    FAILS(mkstemp(bad));

    int kept = dup(1);
    freopen("redirected", "w", stdout);
    printf("into the file through %d\n", fileno(stdout));
    fclose(stdout);
    char text[40];
    write(kept, text, read(open("redirected", O_RDONLY), text, sizeof text));
}
