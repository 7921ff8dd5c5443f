// test EXPRESSION, and [ EXPRESSION ]. Up to four words are told apart by their number, and more by a grammar.
#include "common.h"

static char **words, **end;
static bool is_malformed;

static bool malformed(const char *format, const char *word) {
    if (!is_malformed)
        complain(format, word);
    is_malformed = true;
    words = end;
    return false;
}

static long integer(const char *word) {
    char *rest;
    errno = 0;
    long value = strtol(word, &rest, 10);
    if (rest == word || rest[strspn(rest, " \t\n")] || errno)
        malformed(write_shell_prefix ? "Illegal number: %s" : "invalid integer '%s'", word);
    return value;
}

static bool is_unary(const char *word) {
    return word[0] == '-' && is_one_of(word[1], "bcdefghkLnOGprsStuwxz") && !word[2];
}

static bool is_binary(const char *word) {
    static const char *const operators[] = {"=",   "!=",  "<",   ">",   "-eq", "-ne", "-lt",
                                            "-le", "-gt", "-ge", "-nt", "-ot", "-ef"};
    for (int index = 0; index < COUNT(operators); index++)
        if (EQUAL(word, operators[index]))
            return true;
    return !write_shell_prefix && EQUAL(word, "==");
}

static bool test_file(char letter, const char *path) {
    struct stat status;
    if ((letter == 'h' || letter == 'L' ? lstat(path, &status) : stat(path, &status)) < 0)
        return false;
    switch (letter) {
    case 'b': return S_ISBLK(status.st_mode);
    case 'c': return S_ISCHR(status.st_mode);
    case 'd': return S_ISDIR(status.st_mode);
    case 'f': return S_ISREG(status.st_mode);
    case 'p': return S_ISFIFO(status.st_mode);
    case 'S': return S_ISSOCK(status.st_mode);
    case 'h':
    case 'L': return S_ISLNK(status.st_mode);
    case 'g': return status.st_mode & S_ISGID;
    case 'u': return status.st_mode & S_ISUID;
    case 'k': return status.st_mode & S_ISVTX;
    case 's': return status.st_size > 0;
    case 'O': return status.st_uid == geteuid();
    case 'G': return status.st_gid == getegid();
    default: return true;
    }
}

static bool test_unary(char letter, const char *operand) {
    switch (letter) {
    case 'n': return *operand;
    case 'z': return !*operand;
    case 't': return isatty(integer(operand));
    case 'r': return faccessat(AT_FDCWD, operand, R_OK, AT_EACCESS) == 0;
    case 'w': return faccessat(AT_FDCWD, operand, W_OK, AT_EACCESS) == 0;
    case 'x': return faccessat(AT_FDCWD, operand, X_OK, AT_EACCESS) == 0;
    default: return test_file(letter, operand);
    }
}

static bool compare_files(const char *left, const char *operator, const char *right) {
    struct stat one, other;
    if (EQUAL(operator, "-ot"))
        return compare_files(right, "-nt", left);
    if (stat(left, &one) < 0)
        return false;
    if (stat(right, &other) < 0)
        return EQUAL(operator, "-nt");
    if (EQUAL(operator, "-nt"))
        return one.st_mtime > other.st_mtime;
    return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static bool test_binary(const char *left, const char *operator, const char *right) {
    switch (operator[0]) {
    case '=': return EQUAL(left, right);
    case '!': return !EQUAL(left, right);
    case '<': return strcmp(left, right) < 0;
    case '>': return strcmp(left, right) > 0;
    }
    if (strstr("-nt -ot -ef", operator))
        return compare_files(left, operator, right);
    long one = integer(left), other = integer(right);
    return strstr(one < other ? "-lt -le -ne" : one > other ? "-gt -ge -ne" : "-eq -le -ge", operator);
}

static bool accept_word(const char *word) {
    bool is_next = words < end && EQUAL(*words, word);
    words += is_next;
    return is_next;
}

static bool alternatives(void);

// primary: WORD BINARY WORD | ! primary | ( alternatives ) | UNARY WORD | WORD
static bool primary(void) {
    if (words == end)
        return malformed("%s: argument expected", end[-1]);
    if (end - words >= 3 && is_binary(words[1])) {
        words += 3;
        return test_binary(words[-3], words[-2], words[-1]);
    }
    if (end - words == 1)
        return **words++;
    if (accept_word("!"))
        return !primary();
    if (accept_word("(")) {
        bool result = alternatives();
        return accept_word(")") ? result : malformed("%s expected", write_shell_prefix ? "closing paren" : "')'");
    }
    if (is_unary(*words)) {
        words += 2;
        return test_unary(words[-2][1], words[-1]);
    }
    if (end - words == 2 && is_binary(words[1]))
        return write_shell_prefix ? malformed("%s: argument expected", words[1])
                                  : malformed("missing argument after '%s'", words[1]);
    return **words++;
}

// conjunction: primary { -a primary }
static bool conjunction(void) {
    bool result = primary();
    while (accept_word("-a"))
        result &= primary();
    return result;
}

// alternatives: conjunction { -o conjunction }
static bool alternatives(void) {
    bool result = conjunction();
    while (accept_word("-o"))
        result |= conjunction();
    return result;
}

static bool expression(void) {
    int count = end - words;
    if (count == 0)
        return false;
    if (count == 3 && (EQUAL(words[1], "-a") || EQUAL(words[1], "-o"))) {
        words = end;
        return end[-2][1] == 'a' ? *end[-3] && *end[-1] : *end[-3] || *end[-1];
    }
    if (count == 1 || count > 4 || (count == 3 && is_binary(words[1])))
        return alternatives();
    if (accept_word("!"))
        return !expression();
    if (count == 2 || !EQUAL(end[-1], ")") || !accept_word("("))
        return alternatives();
    end--;
    return expression();
}

int run_test(int argc, char **argv) {
    words = argv + 1;
    end = argv + argc;
    is_malformed = false;
    if (argv[0][strlen(argv[0]) - 1] == '[' && !EQUAL(*--end, "]"))
        malformed("missing %s", write_shell_prefix ? "]" : "']'");
    bool result = expression();
    if (words < end)
        malformed("%s: unexpected operator", words[-1]);
    return is_malformed ? 2 : !result;
}
