// kill [-s SIGNAL | -SIGNAL] PID..., and kill -l [STATUS]. A negative number names a process group.
#include "common.h"
#include <signal.h>

static int refuse(const char *format, const char *word) {
    complain(format, word);
    return write_shell_prefix ? 2 : 1;
}

static int list_signals(const char *given) {
    if (!given) {
        for (int number = 1; number < NSIG; number++)
            puts(signal_name(number));
        return 0;
    }
    int number = isdigit(*given) ? atoi(given) % 128 : signal_number(given);
    if (number <= 0 || number >= NSIG)
        return refuse("invalid signal number or exit status: %s", given);
    if (isdigit(*given))
        puts(signal_name(number));
    else
        printf("%d\n", number);
    return 0;
}

int run_kill(int argc, char **argv, bool (*find_job)(const char *name, pid_t *target)) {
    char **words = argv + 1;
    int number = SIGTERM;
    if (argc > 1 && EQUAL(*words, "-l"))
        return list_signals(words[1]);
    if (argc > 1 && **words == '-' && !EQUAL(*words, "--")) {
        const char *name = EQUAL(*words, "-s") && argc > 2 ? *++words : *words + 1;
        if ((number = signal_number(name)) < 0)
            return refuse("invalid signal number or name: %s", name);
        words++;
    }
    if (*words && EQUAL(*words, "--"))
        words++;
    if (!*words)
        return refuse("usage: %s [-s SIGNAL | -SIGNAL] PID..., or kill -l [STATUS]", "kill");
    for (exit_status = 0; *words; words++) {
        char *end;
        long given = strtol(*words, &end, 10);
        pid_t target = given;
        if (!(find_job && find_job(*words, &target)) && (*end || end == *words || target != given))
            return refuse("Illegal number: %s", *words);
        if (kill(target, number) == 0)
            continue;
        if (write_shell_prefix)
            complain("%m\n");
        else
            complain("(%s): %m", *words);
    }
    return exit_status;
}
