// Reading the files that are named, writing, and running other programs. A complaint is a format for the name.
#include "utility.h"
#include <sys/wait.h>

// "-" is the standard input.
FILE *open_input(const char *name, const char *complaint) {
    FILE *input = EQUAL(name, "-") ? stdin : fopen(name, "r");
    if (!input)
        complain(complaint, name);
    return input;
}

void close_input(FILE *input, const char *name, const char *complaint) {
    if (ferror(input))
        complain(complaint, name);
    if (input == stdin)
        clearerr(input);
    else
        fclose(input);
}

// Without its newline.
bool read_line(FILE *input, struct text *line) {
    ssize_t length = getline(&line->bytes, &line->capacity, input);
    if (length <= 0)
        return false;
    line->length = length - (line->bytes[length - 1] == '\n');
    line->bytes[line->length] = '\0';
    return true;
}

void print_line(const char *bytes, size_t length) {
    fwrite(bytes, 1, length, stdout);
    putchar('\n');
}

// A write may take fewer bytes than it was given.
bool write_all(int fd, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = write(fd, bytes, length);
        if (count < 0)
            return false;
        bytes += count;
        length -= count;
    }
    return true;
}

void run_instead(char **words, const char *complaint) {
    execvp(words[0], words);
    failure_status = errno == ENOENT ? 127 : 126;
    die(complaint, words[0]);
}

// Returns the status as waitpid gives it.
int run_and_wait(char **words) {
    int status;
    fflush(stdout);
    pid_t child = fork();
    if (child < 0)
        die("cannot fork: %m");
    if (child == 0)
        run_instead(words, "%s: %m");
    waitpid(child, &status, 0);
    return status;
}

// The caller frees the result.
char *replace_all(const char *word, const char *placeholder, const char *value) {
    struct text text = {0};
    for (const char *found; *placeholder && (found = strstr(word, placeholder)); word = found + strlen(placeholder)) {
        add_bytes(&text, word, found - word);
        add_string(&text, value);
    }
    add_string(&text, word);
    return string_of(&text);
}
