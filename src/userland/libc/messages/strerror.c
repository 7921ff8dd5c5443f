// Errors and signals in words.
#include "../internal.h"
#include "words.h"
#include <stdio.h>
#include <string.h>

#undef strerror_r

#define LONGEST_UNKNOWN sizeof "Unknown signal -2147483648"

static const struct words *look_up(const struct words *table, int count, int number) {
    return number >= 0 && number < count && table[number].text ? &table[number] : NULL;
}

char *strerror(int number) {
    static char unknown[LONGEST_UNKNOWN];
    const struct words *words = look_up(__error_words, __error_words_count, number);
    if (words)
        return (char *)words->text;
    sprintf(unknown, "Unknown error %d", number);
    return unknown;
}

int strerror_r(int number, char *text, size_t size) {
    size_t length = strlcpy(text, strerror(number), size);
    return !strerrorname_np(number) ? EINVAL : length < size ? 0 : ERANGE;
}

char *__gnu_strerror_r(int number, char *text, size_t size) {
    if (strerrorname_np(number))
        return strerror(number);
    strerror_r(number, text, size);
    return text;
}

const char *strerrorname_np(int number) {
    const struct words *words = look_up(__error_words, __error_words_count, number);
    return words ? words->name : NULL;
}

char *strsignal(int signal) {
    static char unknown[LONGEST_UNKNOWN];
    const struct words *words = look_up(__signal_words, __signal_words_count, signal);
    if (words)
        return (char *)words->text;
    sprintf(unknown, "Unknown signal %d", signal);
    return unknown;
}

const char *sigabbrev_np(int signal) {
    const struct words *words = look_up(__signal_words, __signal_words_count, signal);
    return words ? words->name + strlen("SIG") : NULL;
}

void perror(const char *prefix) {
    int saved_errno = errno;
    if (prefix && *prefix)
        fprintf(stderr, "%s: %m\n", prefix);
    else
        fprintf(stderr, "%m\n");
    errno = saved_errno;
}
