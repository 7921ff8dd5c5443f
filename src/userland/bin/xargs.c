// xargs: runs a command with arguments that it reads from its input.
#include "../common/utility.h"
#include <sys/wait.h>

enum { SOME_FAILED = 123, GAVE_UP, KILLED };

const char usage[] = "[-0rtx] [-n COUNT | -L LINES | -I TEXT] [-d BYTE] [-E END] [-s SIZE] [COMMAND [ARGUMENT...]]";

static FILE *input;
static int delimiter = -1;
static long most_items = LONG_MAX, most_lines = LONG_MAX, most_bytes = 32 * 1024, lines;
static const char *placeholder, *end_marker;

static void read_quoted(struct text *item, int quote) {
    for (int byte; (byte = getc(input)) != quote; add_byte(item, byte))
        if (byte == EOF || byte == '\n')
            die("unmatched %s quote; by default quotes are special to xargs unless you use the -0 option",
                quote == '"' ? "double" : "single");
}

// Null at the end. Under -I an item is a whole line.
static char *read_item(void) {
    struct text item = {0};
    int byte = getc(input);
    while (delimiter < 0 && isspace(byte))
        byte = getc(input);
    if (byte == EOF)
        return NULL;
    for (; byte != EOF && byte != delimiter; byte = getc(input)) {
        if (delimiter < 0 && (placeholder ? byte == '\n' : isspace(byte)))
            break;
        if (delimiter < 0 && is_one_of(byte, "'\""))
            read_quoted(&item, byte);
        else if (delimiter >= 0 || byte != '\\' || (byte = getc(input)) != EOF)
            add_byte(&item, byte);
    }
    lines += byte == '\n' || byte == delimiter;
    return end_marker && EQUAL(string_of(&item), end_marker) ? NULL : string_of(&item);
}

static void run(char **command, struct list *items) {
    struct list words = {0};
    for (; *command; command++)
        add_item(&words, placeholder ? replace_all(*command, placeholder, items->items[0]) : duplicate(*command));
    for (int index = 0; index < items->count && !placeholder; index++)
        add_item(&words, duplicate(items->items[index]));
    for (char **word = words.items; *word && flag['t']; word++)
        fprintf(stderr, "%s%c", *word, word[1] ? ' ' : '\n');
    int status = run_and_wait(words.items), code = WEXITSTATUS(status);
    failure_status = WIFSIGNALED(status) ? KILLED : GAVE_UP;
    if (WIFSIGNALED(status))
        die("%s: terminated by signal %d", words.items[0], WTERMSIG(status));
    if (code == 255)
        die("%s: exited with status 255; aborting", words.items[0]);
    if (code == 126 || code == 127)
        exit(code);
    failure_status = 1;
    exit_status = code != 0 ? SOME_FAILED : exit_status;
    free_items(&words);
    free_items(items);
}

static void read_option(int letter) {
    const char *after_backslash = optarg ? optarg + 1 : NULL;
    switch (letter) {
    case '0': delimiter = '\0'; break;
    case 'd': delimiter = *optarg == '\\' ? read_escape(&after_backslash, false) : (unsigned char)*optarg; break;
    case 'E': end_marker = *optarg ? optarg : NULL; break;
    case 'I': placeholder = optarg; break;
    case 'L': most_lines = size_from(optarg, "invalid number \"%s\" for -L option"); break;
    case 'n': most_items = size_from(optarg, "invalid number \"%s\" for -n option"); break;
    case 's': most_bytes = size_from(optarg, "invalid number \"%s\" for -s option"); break;
    }
}

int main(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "+0d:E:I:L:n:rs:tx"));)
        read_option(letter);
    char **command = or_else(argv + optind, "echo");
    for (char **word = command; *word; word++)
        most_bytes -= strlen(*word) + 1;
    // The commands must not eat the input.
    if (!(input = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), "r")) ||
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) < 0)
        die("standard input: %m");

    struct list items = {0};
    long bytes = 0;
    bool must_run = !flag['r'] && !placeholder;
    for (char *item; (item = read_item()); must_run = false) {
        if (items.count > 0 && bytes + (long)strlen(item) + 1 > most_bytes)
            run(command, &items);
        bytes = (items.count > 0 ? bytes : 0) + strlen(item) + 1;
        add_item(&items, item);
        if (placeholder || items.count >= most_items || lines >= most_lines) {
            run(command, &items);
            lines = 0;
        }
    }
    if (items.count > 0 || must_run)
        run(command, &items);
    return exit_status;
}
