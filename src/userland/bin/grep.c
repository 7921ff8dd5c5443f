// grep: prints the lines that match a pattern. Exits with 0 if any does, 1 if none does, and 2 on trouble.
#include "../common/utility.h"
#include <regex.h>

#define TROUBLE 2

const char usage[] =
    "[-E | -F] [-acHhiLlnoqrsvwx] [-m COUNT] [-A|-B|-C LINES] [-e PATTERN]... [-f FILE] [PATTERN] [FILE...]";

static regex_t *patterns;
static int pattern_count;
static long most_matches = LONG_MAX, lines_before, lines_after;
static bool has_match, shows_names;

struct search {
    const char *name;
    long line, matches, last_printed, context_left;
    struct list held; // the lines that -B may yet want
};

static void compile(const char *pattern) {
    struct text text = {0};
    char message[80];
    for (; *pattern; add_byte(&text, *pattern++))
        if (flag['F'] && is_one_of(*pattern, "\\.[*^$"))
            add_byte(&text, '\\');
    patterns = resize(patterns, (pattern_count + 1) * sizeof *patterns);
    int flags = (flag['E'] && !flag['F'] ? REG_EXTENDED : 0) | (flag['i'] ? REG_ICASE : 0);
    int error = regcomp(&patterns[pattern_count++], string_of(&text), flags);
    if (error && regerror(error, NULL, message, sizeof message))
        die("%s", message);
}

static bool is_word_byte(char byte) {
    return isalnum(byte) || byte == '_';
}

static bool find_one(const regex_t *pattern, const struct text *line, int from, regmatch_t *match) {
    bool needs_place = flag['o'] || flag['w'] || flag['x'];
    for (; from <= (int)line->length; from = match->rm_so + 1) {
        *match = (regmatch_t){from, line->length};
        int error = regexec(pattern, line->bytes, needs_place, match, REG_STARTEND);
        if (error == REG_ESPACE)
            die("memory exhausted");
        if (error || flag['x'])
            return !error && match->rm_so == 0 && match->rm_eo == (int)line->length;
        bool follows_word = match->rm_so > 0 && is_word_byte(line->bytes[match->rm_so - 1]);
        if (!flag['w'] || (!follows_word && !is_word_byte(line->bytes[match->rm_eo])))
            return true;
    }
    return false;
}

// The leftmost match of any pattern, and the longest there.
static bool find(const struct text *line, int from, regmatch_t *best) {
    bool is_found = false;
    for (int index = 0; index < pattern_count && (!is_found || flag['o']); index++) {
        regmatch_t match;
        if (!find_one(&patterns[index], line, from, &match))
            continue;
        if (!is_found || match.rm_so < best->rm_so || (match.rm_so == best->rm_so && match.rm_eo > best->rm_eo))
            *best = match;
        is_found = true;
    }
    return is_found;
}

static void print_piece(struct search *search, long number, char mark, const char *bytes, size_t length) {
    static bool has_printed;
    bool has_context = flag['A'] || flag['B'] || flag['C'];
    if (has_context && has_printed && (search->last_printed == 0 || number > search->last_printed + 1))
        puts("--");
    has_printed = true;
    search->last_printed = number;
    if (shows_names)
        printf("%s%c", search->name, mark);
    if (flag['n'])
        printf("%ld%c", number, mark);
    print_line(bytes, length);
}

static void print_match(struct search *search, const struct text *line) {
    for (int index = 0; index < search->held.count; index++) {
        const char *held = search->held.items[index];
        print_piece(search, search->line - search->held.count + index, '-', held, strlen(held));
    }
    free_items(&search->held);
    search->context_left = lines_after;
    if (!flag['o'])
        print_piece(search, search->line, ':', line->bytes, line->length);
    regmatch_t match;
    for (int from = 0; flag['o'] && find(line, from, &match); from = match.rm_eo + (match.rm_eo == match.rm_so))
        if (match.rm_eo > match.rm_so)
            print_piece(search, search->line, ':', line->bytes + match.rm_so, match.rm_eo - match.rm_so);
}

static void pass_over(struct search *search, const struct text *line) {
    struct list *held = &search->held;
    if (search->context_left-- > 0)
        print_piece(search, search->line, '-', line->bytes, line->length);
    else if (lines_before > 0)
        add_item(held, duplicate(line->bytes));
    if (held->count > lines_before) {
        free(held->items[0]);
        memmove(held->items, held->items + 1, held->count-- * sizeof *held->items);
    }
}

static void search_stream(FILE *input, const char *name) {
    static struct text line;
    struct search search = {name};
    bool is_binary = false, prints_lines = !flag['c'] && !flag['l'] && !flag['L'];
    while (search.matches < most_matches && read_line(input, &line)) {
        regmatch_t match;
        search.line++;
        is_binary |= !flag['a'] && strlen(line.bytes) < line.length;
        if (find(&line, 0, &match) == flag['v']) {
            pass_over(&search, &line);
            continue;
        }
        if (flag['q'])
            exit(0);
        has_match = ++search.matches;
        if (prints_lines && is_binary)
            fprintf(stderr, "grep: %s: binary file matches\n", name);
        if (flag['l'] || flag['L'] || (prints_lines && is_binary))
            break;
        if (prints_lines)
            print_match(&search, &line);
    }
    free_items(&search.held);
    if (search.matches > 0 ? flag['l'] : flag['L'])
        puts(name);
    else if (flag['c'] && !flag['l'] && !flag['L'])
        printf("%s%s%ld\n", shows_names ? name : "", shows_names ? ":" : "", search.matches);
}

static void search_file(const char *path) {
    FILE *input = EQUAL(path, "-") ? stdin : fopen(path, "r");
    if (input)
        search_stream(input, input == stdin ? "(standard input)" : path);
    if ((!input || ferror(input)) && !flag['s'])
        complain("%s: %m", path);
    if (!input || ferror(input))
        exit_status = TROUBLE;
    if (input && input != stdin)
        fclose(input);
}

static bool searches_here;

static void search_in_tree(const char *path, const struct stat *status) {
    if (S_ISREG(status->st_mode))
        search_file(searches_here ? path + strlen("./") : path);
}

// Patterns are gathered one to a line.
static void read_options(int argc, char **argv, struct text *all) {
    for (int letter, fd; (letter = next_option(argc, argv, "A:aB:C:cEe:Ff:HhiLlm:noqRrsvwx"));) {
        if (letter == 'e')
            add_string(all, optarg);
        if (letter == 'f' && ((fd = open(optarg, O_RDONLY)) < 0 || !add_file(all, fd)))
            die("%s: %m", optarg);
        if (letter == 'e' || (all->length > 0 && all->bytes[all->length - 1] != '\n'))
            add_byte(all, '\n');
        if (letter == 'm')
            most_matches = size_from(optarg, "invalid max count");
        if (letter == 'A' || letter == 'C')
            lines_after = size_from(optarg, "%s: invalid context length argument");
        if (letter == 'B' || letter == 'C')
            lines_before = size_from(optarg, "%s: invalid context length argument");
    }
    if (!flag['e'] && !flag['f']) {
        add_string(all, *at_least_one(argv + optind++));
        add_byte(all, '\n');
    }
}

int main(int argc, char **argv) {
    struct text all = {0};
    failure_status = TROUBLE;
    read_options(argc, argv, &all);
    for (char *rest = string_of(&all); *rest;)
        compile(strsep(&rest, "\n"));
    flag['R'] |= flag['r'];
    flag['L'] &= !flag['l'];
    searches_here = flag['R'] && optind == argc;
    for (char **path = or_else(argv + optind, flag['R'] ? "." : "-"); *path; path++) {
        bool is_tree = flag['R'] && is_directory(*path);
        shows_names = flag['H'] || (!flag['h'] && (is_tree || argc - optind > 1));
        if (is_tree)
            visit_tree(*path, true, search_in_tree);
        else
            search_file(*path);
    }
    return finish() != 0 ? TROUBLE : !has_match;
}
