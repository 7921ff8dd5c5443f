// Options on the command line. As on Linux, they may follow operands, which are moved to the end of argv.
#include "options.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *optarg;
int optind = 1;
int opterr = 1;
int optopt = '?';

static char *cluster; // the letters that are left of a word such as -abc

// The operands that have been stepped over. Between them and optind lie options, which must come before them.
static int operands_start, operands_end;

void __complain_of_option(const struct request *request, const char *format, ...) {
    if (IS_QUIET(request))
        return;
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", request->argv[0]);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
}

static bool is_operand(const char *word) {
    return word[0] != '-' || word[1] == '\0';
}

static void move_operands_up(char **argv) {
    if (operands_start == operands_end || operands_end > optind)
        operands_start = operands_end = optind;
    for (; operands_end < optind; operands_start++, operands_end++) {
        char *option = argv[operands_end];
        memmove(argv + operands_start + 1, argv + operands_start, (operands_end - operands_start) * sizeof *argv);
        argv[operands_start] = option;
    }
}

// Moves optind to the next word to look at. If there is none, moves it to the first operand and returns false.
static bool find_word(const struct request *request, bool permutes) {
    char **argv = request->argv;
    move_operands_up(argv);
    while (permutes && optind < request->argc && is_operand(argv[optind]))
        operands_end = ++optind;
    if (optind < request->argc && strcmp(argv[optind], "--") != 0)
        return true;
    if (optind < request->argc)
        optind++;
    move_operands_up(argv);
    optind = operands_end = operands_start;
    return false;
}

static int short_option(const struct request *request) {
    char letter = *cluster++;
    const char *rule = letter == ':' ? NULL : strchr(request->letters, letter);
    char *attached = *cluster ? cluster : NULL;
    if (!attached || (rule && rule[1] == ':')) {
        cluster = NULL;
        optind++;
    }
    if (!rule) {
        optopt = letter;
        __complain_of_option(request, "invalid option -- '%c'\n", letter);
        return '?';
    }
    if (rule[1] != ':')
        return letter;
    if (attached || rule[2] == ':') {
        optarg = attached;
    } else if (optind < request->argc) {
        optarg = request->argv[optind++];
    } else {
        optopt = letter;
        __complain_of_option(request, "option requires an argument -- '%c'\n", letter);
        return MISSING_ARGUMENT(request);
    }
    return letter;
}

// A '+' before the letters stops at the first operand. A '-' returns each operand as the argument of option 1.
static int next_option(struct request request) {
    char order = *request.letters == '+' || *request.letters == '-' ? *request.letters++ : '\0';
    if (optind == 0) {
        optind = 1;
        cluster = NULL;
        operands_start = operands_end = 0;
    }
    optarg = NULL;
    if (cluster)
        return short_option(&request);
    if (!find_word(&request, !order && !getenv("POSIXLY_CORRECT")))
        return -1;
    char *word = request.argv[optind];
    if (is_operand(word) && order != '-')
        return -1;
    if (is_operand(word)) {
        optarg = request.argv[optind++];
        return 1;
    }
    int result = request.options ? __long_option(&request) : NOT_A_LONG_OPTION;
    if (result != NOT_A_LONG_OPTION)
        return result;
    cluster = word + 1;
    return short_option(&request);
}

int getopt(int argc, char *const *argv, const char *letters) {
    return next_option((struct request){argc, (char **)argv, letters});
}

int getopt_long(int argc, char *const *argv, const char *letters, const struct option *options, int *index) {
    return next_option((struct request){argc, (char **)argv, letters, options, index});
}

int getopt_long_only(int argc, char *const *argv, const char *letters, const struct option *options, int *index) {
    return next_option((struct request){argc, (char **)argv, letters, options, index, true});
}
