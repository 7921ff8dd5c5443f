// stty: prints or changes the modes of the terminal on the standard input.
#include "../common/utility.h"
#include <stddef.h>
#include <sys/ioctl.h>
#include <termios.h>

#define DELETE 127
#define CONTROL(letter) ((letter) ^ 64)
#define IN(word) offsetof(struct termios, c_##word)

static const struct mode {
    const char *name;
    size_t word;
    tcflag_t bit;
    bool is_sane;
} modes[] = {
    {"ignbrk", IN(iflag), IGNBRK},         {"brkint", IN(iflag), BRKINT},       {"istrip", IN(iflag), ISTRIP},
    {"inlcr", IN(iflag), INLCR},           {"igncr", IN(iflag), IGNCR},         {"icrnl", IN(iflag), ICRNL, true},
    {"ixon", IN(iflag), IXON, true},       {"ixoff", IN(iflag), IXOFF},         {"iuclc", IN(iflag), IUCLC},
    {"ixany", IN(iflag), IXANY},           {"imaxbel", IN(iflag), IMAXBEL},     {"iutf8", IN(iflag), IUTF8, true},
    {"opost", IN(oflag), OPOST, true},     {"olcuc", IN(oflag), OLCUC},         {"ocrnl", IN(oflag), OCRNL},
    {"onlcr", IN(oflag), ONLCR, true},     {"onocr", IN(oflag), ONOCR},         {"onlret", IN(oflag), ONLRET},
    {"isig", IN(lflag), ISIG, true},       {"icanon", IN(lflag), ICANON, true}, {"iexten", IN(lflag), IEXTEN, true},
    {"echo", IN(lflag), ECHO, true},       {"echoe", IN(lflag), ECHOE, true},   {"echok", IN(lflag), ECHOK, true},
    {"echonl", IN(lflag), ECHONL},         {"noflsh", IN(lflag), NOFLSH},       {"tostop", IN(lflag), TOSTOP},
    {"echoctl", IN(lflag), ECHOCTL, true}, {"echoke", IN(lflag), ECHOKE, true},
};

static const struct key {
    const char *name;
    int place;
    cc_t sane;
} keys[] = {
    {"intr", VINTR, CONTROL('C')},     {"quit", VQUIT, CONTROL('\\')},  {"erase", VERASE, DELETE},
    {"kill", VKILL, CONTROL('U')},     {"eof", VEOF, CONTROL('D')},     {"eol", VEOL},
    {"eol2", VEOL2},                   {"start", VSTART, CONTROL('Q')}, {"stop", VSTOP, CONTROL('S')},
    {"susp", VSUSP, CONTROL('Z')},     {"rprnt", VREPRINT, CONTROL('R')}, {"werase", VWERASE, CONTROL('W')},
    {"lnext", VLNEXT, CONTROL('V')},   {"min", VMIN, 1},                {"time", VTIME},
};

static const char *const combinations[][2] = {
    {"raw", "-brkint -istrip -inlcr -igncr -icrnl -ixon -ixoff -opost -isig -icanon min 1 time 0"},
    {"-raw", "icrnl ixon opost isig icanon"},
    {"cooked", "-raw"},
    {"-cooked", "raw"},
    {"cbreak", "-icanon"},
    {"-cbreak", "icanon"},
    {"nl", "-icrnl -onlcr"},
    {"-nl", "icrnl -inlcr -igncr onlcr -ocrnl -onlret"},
    {"ek", "erase ^? kill ^U"},
};

static struct termios settings;
static struct winsize window;

static void apply(char **words);

static tcflag_t *word_of(const struct mode *mode) {
    return (tcflag_t *)((char *)&settings + mode->word);
}

static void set_mode(const struct mode *mode, bool on) {
    *word_of(mode) = on ? *word_of(mode) | mode->bit : *word_of(mode) & ~mode->bit;
}

static bool is_count(const struct key *key) {
    return key->place == VMIN || key->place == VTIME;
}

static void print_key(const struct key *key, bool ends_line) {
    cc_t value = settings.c_cc[key->place];
    if (is_count(key) || value == 0)
        printf(is_count(key) ? "%s = %d;" : "%s = <undef>;", key->name, value);
    else
        printf(iscntrl(value) ? "%s = ^%c;" : "%s = %c;", key->name, iscntrl(value) ? CONTROL(value) : value);
    putchar(ends_line ? '\n' : ' ');
}

// Unless all is asked for, only what is not sane.
static void print_settings(bool all) {
    printf(all ? "speed 38400 baud; rows %d; columns %d; line = 0;\n" : "speed 38400 baud; line = 0;\n", window.ws_row,
           window.ws_col);
    for (int index = 0; index < COUNT(keys); index++)
        if (all || settings.c_cc[keys[index].place] != keys[index].sane)
            print_key(&keys[index], !all || index % 5 == 4);
    for (int index = 0, shown = 0; index < COUNT(modes); index++) {
        bool is_on = *word_of(&modes[index]) & modes[index].bit;
        if (all || is_on != modes[index].is_sane)
            printf("%s%s%s", shown++ ? " " : "", is_on ? "" : "-", modes[index].name);
        if (shown > 0 && (index + 1 == COUNT(modes) || modes[index + 1].word != modes[index].word)) {
            putchar('\n');
            shown = 0;
        }
    }
}

// In a form that can be given back as an argument.
static void print_saved(void) {
    printf("%x:%x:%x:%x", settings.c_iflag, settings.c_oflag, settings.c_cflag, settings.c_lflag);
    for (int place = 0; place < NCCS; place++)
        printf(":%x", settings.c_cc[place]);
    putchar('\n');
}

static bool restore_saved(char *word) {
    int length = 0;
    sscanf(word, "%x:%x:%x:%x%n", &settings.c_iflag, &settings.c_oflag, &settings.c_cflag, &settings.c_lflag, &length);
    word += length;
    for (int place = 0; length > 0 && *word == ':' && place < NCCS; place++)
        settings.c_cc[place] = strtol(word + 1, &word, 16);
    return length > 0 && !*word;
}

static cc_t key_value(const struct key *key, const char *text) {
    if (EQUAL(text, "undef") || EQUAL(text, "^-"))
        return 0;
    if (is_count(key) || (text[0] && text[1] && text[0] != '^'))
        return size_from(text, "invalid integer argument: '%s'");
    return text[0] && text[1] ? CONTROL(toupper(text[1])) : text[0];
}

static const char *argument_of(char **words) {
    if (!words[1])
        misuse("missing argument to '%s'", words[0]);
    return words[1];
}

// These two return how many words they used.
static int apply_from_tables(char **words) {
    bool is_sane = EQUAL(*words, "sane");
    for (const struct mode *mode = modes; mode < modes + COUNT(modes); mode++) {
        if (is_sane || EQUAL(*words + (**words == '-'), mode->name))
            set_mode(mode, is_sane ? mode->is_sane : **words != '-');
        if (EQUAL(*words + (**words == '-'), mode->name))
            return 1;
    }
    for (const struct key *key = keys; key < keys + COUNT(keys); key++) {
        if (is_sane || EQUAL(*words, key->name))
            settings.c_cc[key->place] = is_sane ? key->sane : key_value(key, argument_of(words));
        if (EQUAL(*words, key->name))
            return 2;
    }
    return is_sane;
}

static int apply_other(char **words) {
    for (int index = 0; index < COUNT(combinations); index++) {
        struct list parts = {0};
        for (char *rest = EQUAL(*words, combinations[index][0]) ? duplicate(combinations[index][1]) : NULL; rest;)
            add_item(&parts, strsep(&rest, " "));
        if (parts.count > 0) {
            apply(parts.items);
            return 1;
        }
    }
    if (EQUAL(*words, "rows") || EQUAL(*words, "cols") || EQUAL(*words, "columns")) {
        *(**words == 'r' ? &window.ws_row : &window.ws_col) =
            size_from(argument_of(words), "invalid integer argument: '%s'");
        ioctl(STDIN_FILENO, TIOCSWINSZ, &window);
        return 2;
    }
    if (EQUAL(*words, "size"))
        printf("%d %d\n", window.ws_row, window.ws_col);
    else if (!restore_saved(*words))
        die("invalid argument '%s'", *words);
    return 1;
}

static void apply(char **words) {
    while (*words) {
        int used = apply_from_tables(words);
        words += used > 0 ? used : apply_other(words);
    }
}

int main(int argc, char **argv) {
    if (tcgetattr(STDIN_FILENO, &settings) < 0 || ioctl(STDIN_FILENO, TIOCGWINSZ, &window) < 0)
        die("'standard input': %m");
    if (argc == 1 || EQUAL(argv[1], "-a")) {
        print_settings(argc > 1);
    } else if (EQUAL(argv[1], "-g")) {
        print_saved();
    } else {
        apply(argv + 1);
        if (tcsetattr(STDIN_FILENO, TCSADRAIN, &settings) < 0)
            die("'standard input': %m");
    }
    return finish();
}
