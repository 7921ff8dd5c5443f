// umask, ulimit and times: attributes of the shell's process, which its children inherit or add to.
#include "builtins.h"
#include <sys/resource.h>

static const struct limit {
    char letter;
    const char *name;
    int resource, unit;
} limits[] = {
    {'f', "file(blocks)", RLIMIT_FSIZE, 512},    {'t', "time(seconds)", RLIMIT_CPU, 1},
    {'d', "data(kbytes)", RLIMIT_DATA, 1024},    {'s', "stack(kbytes)", RLIMIT_STACK, 1024},
    {'c', "coredump(blocks)", RLIMIT_CORE, 512}, {'p', "process", RLIMIT_NPROC, 1},
    {'n', "nofiles", RLIMIT_NOFILE, 1},          {'v', "vmemory(kbytes)", RLIMIT_AS, 1024},
};

static void print_allowed(mode_t allowed) {
    for (int class = 0; class < 3; class++) {
        printf("%c=", "ugo"[class]);
        for (int bit = 0; bit < 3; bit++)
            if (allowed & 0400 >> (3 * class + bit))
                putchar("rwx"[bit]);
        putchar(class < 2 ? ',' : '\n');
    }
}

// A number is the mask itself, but letters say what the mask allows.
int run_umask(int argc, char **argv) {
    bool in_letters = *take_flags(&argv, "S");
    mode_t mode = ~current_umask() & 0777;
    if (*argv && !change_mode(*argv, 0, &mode))
        fail("Illegal %s: %s", isdigit(**argv) ? "number" : "mode", *argv);
    if (*argv)
        umask(isdigit(**argv) ? mode : ~mode & 0777);
    else if (in_letters)
        print_allowed(mode);
    else
        printf("%04o\n", ~mode & 0777);
    return 0;
}

static void print_limit(const struct limit *limit, bool is_hard) {
    struct rlimit values;
    getrlimit(limit->resource, &values);
    rlim_t value = is_hard ? values.rlim_max : values.rlim_cur;
    puts(value == RLIM_INFINITY ? "unlimited" : scratch_number(value / limit->unit));
}

static void set_limit(const struct limit *limit, const char *given, bool is_soft, bool is_hard) {
    if (!EQUAL(given, "unlimited") && (!*given || given[strspn(given, "0123456789")]))
        fail("bad number");
    rlim_t value = isdigit(*given) ? strtoul(given, NULL, 10) * limit->unit : RLIM_INFINITY;
    struct rlimit values;
    getrlimit(limit->resource, &values);
    if (is_soft || !is_hard)
        values.rlim_cur = value;
    if (is_hard || !is_soft)
        values.rlim_max = value;
    if (setrlimit(limit->resource, &values) < 0)
        fail("error setting limit (%m)");
}

int run_ulimit(int argc, char **argv) {
    const char *flags = take_flags(&argv, "SHaftdscpunv");
    const struct limit *chosen = limits;
    for (const struct limit *limit = limits; limit < limits + COUNT(limits); limit++) {
        if (strchr(flags, limit->letter) || (limit->letter == 'p' && strchr(flags, 'u')))
            chosen = limit;
        if (strchr(flags, 'a')) {
            printf("%-20s ", limit->name);
            print_limit(limit, strchr(flags, 'H'));
        }
    }
    if (*argv)
        set_limit(chosen, *argv, strchr(flags, 'S'), strchr(flags, 'H'));
    else if (!strchr(flags, 'a'))
        print_limit(chosen, strchr(flags, 'H'));
    return 0;
}

static void print_time(struct timeval time, char after) {
    printf("%ldm%ld.%06lds%c", time.tv_sec / 60, time.tv_sec % 60, time.tv_usec, after);
}

int run_times(int argc, char **argv) {
    for (int line = 0; line < 2; line++) {
        struct rusage usage;
        getrusage(line == 0 ? RUSAGE_SELF : RUSAGE_CHILDREN, &usage);
        print_time(usage.ru_utime, ' ');
        print_time(usage.ru_stime, '\n');
    }
    return 0;
}
