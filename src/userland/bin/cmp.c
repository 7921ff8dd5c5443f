// cmp: finds the first byte at which two files differ; under -l, every one.
#include "../common/utility.h"

#define TROUBLE 2

const char usage[] = "[-l | -s] FILE1 [FILE2]";

static void report_end(const char *name, long bytes, long lines, bool ends_line) {
    fflush(stdout);
    if (bytes == 0)
        fprintf(stderr, "cmp: EOF on %s which is empty\n", name);
    else if (flag['l'])
        fprintf(stderr, "cmp: EOF on %s after byte %ld\n", name, bytes);
    else
        fprintf(stderr, "cmp: EOF on %s after byte %ld, %sline %ld\n", name, bytes, ends_line ? "" : "in ",
                lines + !ends_line);
}

// Enough for any offset that both files have.
static int offset_width(FILE *files[2]) {
    long size = LONG_MAX;
    struct stat status;
    for (int side = 0; side < 2; side++)
        if (fstat(fileno(files[side]), &status) == 0 && S_ISREG(status.st_mode) && status.st_size < size)
            size = status.st_size;
    return snprintf(NULL, 0, "%ld", size);
}

static bool differ(FILE *files[2], const char *names[2]) {
    int width = offset_width(files);
    bool differs = false, ends_line = false;
    for (long bytes = 0, lines = 0;; bytes++) {
        int one = getc(files[0]), other = getc(files[1]);
        if (one == EOF || other == EOF) {
            if (ferror(files[0]) || ferror(files[1]))
                die("%s: %m", names[!ferror(files[0])]);
            if (one != other && !flag['s'])
                report_end(names[one != EOF], bytes, lines, ends_line);
            return differs || one != other;
        }
        differs |= one != other;
        if (one != other && flag['l']) {
            printf("%*ld %3o %3o\n", width, bytes + 1, one, other);
        } else if (one != other) {
            if (!flag['s'])
                printf("%s %s differ: char %ld, line %ld\n", names[0], names[1], bytes + 1, lines + 1);
            return true;
        }
        lines += ends_line = one == '\n';
    }
}

int main(int argc, char **argv) {
    failure_status = TROUBLE;
    char **operands = at_least_one(read_flags(argc, argv, "ls"));
    const char *names[] = {operands[0], operands[1] ? operands[1] : "-"};
    FILE *files[2];
    no_more(operands + (operands[1] ? 2 : 1));
    for (int side = 0; side < 2; side++)
        if (!(files[side] = open_input(names[side], "%s: %m")))
            return TROUBLE;
    exit_status = differ(files, names);
    return finish();
}
