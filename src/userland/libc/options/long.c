// Long options, which may be cut short as long as only one can be meant; and the suboptions of mount -o.
#include "options.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// --NAME or --NAME=VALUE
struct word {
    const char *dashes;
    char *name;
    size_t length; // of the name
};

static bool could_mean(const struct word *word, const struct option *option) {
    return strncmp(option->name, word->name, word->length) == 0;
}

static bool are_alike(const struct option *left, const struct option *right) {
    return left->has_arg == right->has_arg && left->flag == right->flag && left->val == right->val;
}

static const struct option *find_option(const struct request *request, const struct word *word, bool *is_ambiguous) {
    const struct option *found = NULL;
    *is_ambiguous = false;
    for (const struct option *option = request->options; option->name; option++) {
        if (!could_mean(word, option))
            continue;
        if (option->name[word->length] == '\0') {
            *is_ambiguous = false;
            return option;
        }
        if (!found)
            found = option;
        else if (!are_alike(found, option))
            *is_ambiguous = true;
    }
    return found;
}

static void complain_of_ambiguity(const struct request *request, const struct word *word) {
    if (IS_QUIET(request))
        return;
    __complain_of_option(request, "option '%s%s' is ambiguous; possibilities:", word->dashes, word->name);
    for (const struct option *option = request->options; option->name; option++)
        if (could_mean(word, option))
            fprintf(stderr, " '%s%s'", word->dashes, option->name);
    fputc('\n', stderr);
}

static int accept_option(const struct request *request, const struct word *word, const struct option *option) {
    if (word->name[word->length] == '=') {
        if (option->has_arg == no_argument) {
            optopt = option->val;
            __complain_of_option(request, "option '%s%s' doesn't allow an argument\n", word->dashes, option->name);
            return '?';
        }
        optarg = word->name + word->length + 1;
    } else if (option->has_arg == required_argument) {
        if (optind == request->argc) {
            optopt = option->val;
            __complain_of_option(request, "option '%s%s' requires an argument\n", word->dashes, option->name);
            return MISSING_ARGUMENT(request);
        }
        optarg = request->argv[optind++];
    }
    if (request->index)
        *request->index = option - request->options;
    if (!option->flag)
        return option->val;
    *option->flag = option->val;
    return 0;
}

// Takes the word at optind, unless it is to be read as letters.
int __long_option(const struct request *request) {
    char *text = request->argv[optind];
    bool has_two_dashes = text[1] == '-';
    bool could_be_letters = !has_two_dashes && strchr(request->letters, text[1]);
    if (!has_two_dashes && (!request->allows_one_dash || (could_be_letters && !text[2])))
        return NOT_A_LONG_OPTION;

    struct word word = {has_two_dashes ? "--" : "-", text + 1 + has_two_dashes};
    word.length = strcspn(word.name, "=");
    bool is_ambiguous;
    const struct option *option = find_option(request, &word, &is_ambiguous);
    if (!option && could_be_letters)
        return NOT_A_LONG_OPTION;
    optind++;
    if (option && !is_ambiguous)
        return accept_option(request, &word, option);
    if (is_ambiguous)
        complain_of_ambiguity(request, &word);
    else
        __complain_of_option(request, "unrecognized option '%s'\n", text);
    optopt = 0;
    return '?';
}

int getsubopt(char **options, char *const *names, char **value) {
    char *text = *options, *end = strchrnul(text, ',');
    if (!*text)
        return -1;
    *options = *end ? end + 1 : end;
    *end = '\0';
    size_t length = strcspn(text, "=");
    for (int index = 0; names[index]; index++) {
        if (strncmp(names[index], text, length) == 0 && names[index][length] == '\0') {
            *value = text[length] ? text + length + 1 : NULL;
            return index;
        }
    }
    *value = text;
    return -1;
}
