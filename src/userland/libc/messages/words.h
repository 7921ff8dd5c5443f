// The names of errors and signals, and the words for them, by number. A number that has none has a null pointer.
#pragma once

struct words {
    const char *name;
    const char *text;
};

extern const struct words __error_words[];
extern const int __error_words_count;
extern const struct words __signal_words[];
extern const int __signal_words_count;
