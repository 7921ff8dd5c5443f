// A utility's dealings with its user: options, operands, questions and the last word.
#include "utility.h"
#include <getopt.h>

#define HELP 1

bool flag[128];

static _Noreturn void suggest_help(void) {
    fprintf(stderr, "Try '%s --help' for more information.\n", program_invocation_short_name);
    exit(failure_status);
}

void misuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(format, arguments);
    va_end(arguments);
    suggest_help();
}

// Like getopt, but it sets `flag` and deals with mistakes itself. 0 after the last option.
int next_option(int argc, char **argv, const char *letters) {
    static const struct option long_options[] = {{"help", no_argument, NULL, HELP}, {NULL}};
    int letter = getopt_long(argc, argv, letters, long_options, NULL);
    if (letter == '?')
        suggest_help();
    if (letter == HELP) {
        printf("Usage: %s %s\n", program_invocation_short_name, usage);
        exit(finish());
    }
    if (letter < 0)
        return 0;
    flag[letter] = true;
    return letter;
}

// Returns the operands.
char **read_flags(int argc, char **argv, const char *letters) {
    while (next_option(argc, argv, letters))
        continue;
    return argv + optind;
}

char **at_least_one(char **operands) {
    if (!*operands)
        misuse("missing operand");
    return operands;
}

char **or_else(char **operands, char *fallback) {
    static char *only[2];
    only[0] = fallback;
    return *operands ? operands : only;
}

void no_more(char **operands) {
    if (*operands)
        misuse("extra operand '%s'", *operands);
}

// A count, which may end in c, w, b, K, M or G for 1, 2, 512 or a power of 1024.
bool read_size(const char *text, long *size) {
    static const char suffixes[] = "cwbkKMG";
    static const long units[] = {1, 2, 512, 1024, 1024, 1 << 20, 1 << 30};
    char *end;
    errno = 0;
    *size = strtol(text, &end, 10);
    long unit = is_one_of(*end, suffixes) ? units[strchr(suffixes, *end++) - suffixes] : 1;
    if (!isdigit(*text) || *end || errno || *size > LONG_MAX / unit)
        return false;
    *size *= unit;
    return true;
}

long size_from(const char *text, const char *complaint) {
    long size;
    if (!read_size(text, &size))
        die(complaint, text);
    return size;
}

bool confirm(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", program_invocation_short_name);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    int first = getchar();
    for (int byte = first; byte != '\n' && byte != EOF;)
        byte = getchar();
    return first == 'y' || first == 'Y';
}

// What main returns. A full disk may show only now, as the last of the output is written.
int finish(void) {
    if (fflush(stdout) == EOF || ferror(stdout))
        complain("write error: %m");
    return exit_status;
}
