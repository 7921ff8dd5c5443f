// expr: evaluates an expression whose every token is an argument. Exits with 1 if the result is empty or 0.
#include "../common/utility.h"
#include <regex.h>

#define INVALID 2

// From the loosest to the tightest.
static const char *const levels[][8] = {
    {"|"}, {"&"}, {"=", "==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}, {":"},
};

static char **words;

static char *binary(int level);

static bool is_integer(const char *value) {
    value += *value == '-';
    return *value && !value[strspn(value, "0123456789")];
}

static bool is_null(const char *value) {
    return !*value || (is_integer(value) && atol(value) == 0);
}

static long integer(const char *value) {
    if (!is_integer(value))
        die("non-integer argument");
    errno = 0;
    long number = strtol(value, NULL, 10);
    if (errno)
        die("%s: %m", value);
    return number;
}

static char *text_of(long number) {
    char *text = allocate(24);
    sprintf(text, "%ld", number);
    return text;
}

// What the first group matched, or else how long the match is. It must begin where the text does.
static char *match(const char *text, const char *pattern) {
    regex_t regex;
    regmatch_t found[2];
    char message[80];
    int error = regcomp(&regex, pattern, 0);
    if (error && regerror(error, NULL, message, sizeof message))
        die("%s", message);
    bool matches = regexec(&regex, text, 2, found, 0) == 0 && found[0].rm_so == 0;
    if (regex.re_nsub == 0)
        return text_of(matches ? found[0].rm_eo : 0);
    return matches && found[1].rm_so >= 0 ? strndup(text + found[1].rm_so, found[1].rm_eo - found[1].rm_so) : "";
}

static long calculate(char operator, long left, long right) {
    if (is_one_of(operator, "/%") && right == 0)
        die("division by zero");
    switch (operator) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return right == -1 ? -left : left / right;
    default: return right == -1 ? 0 : left % right;
    }
}

static bool compare(const char *operator, const char *left, const char *right) {
    int order = strcmp(left, right);
    if (is_integer(left) && is_integer(right))
        order = (integer(left) > integer(right)) - (integer(left) < integer(right));
    return *operator == '!' ? order != 0 : strchr(operator, order < 0 ? '<' : order > 0 ? '>' : '=') != NULL;
}

static char *apply(const char *operator, char *left, char *right) {
    if (*operator == '|')
        return !is_null(left) ? left : !is_null(right) ? right : "0";
    if (*operator == '&')
        return is_null(left) || is_null(right) ? "0" : left;
    if (*operator == ':')
        return match(left, right);
    if (is_one_of(*operator, "=!<>"))
        return text_of(compare(operator, left, right));
    return text_of(calculate(*operator, integer(left), integer(right)));
}

// primary: ( expression ) | length primary | substr primary primary primary | WORD
static char *primary(void) {
    if (!*words)
        die("syntax error: missing argument after '%s'", words[-1]);
    char *word = *words++;
    if (EQUAL(word, "length") && *words)
        return text_of(strlen(primary()));
    if (EQUAL(word, "substr") && *words) {
        char *text = primary();
        long start = integer(primary()), length = integer(primary());
        return start < 1 || length < 1 || start > (long)strlen(text) ? "" : strndup(text + start - 1, length);
    }
    if (!EQUAL(word, "("))
        return word;
    char *value = binary(0);
    if (!*words || !EQUAL(*words, ")"))
        die("syntax error: expecting ')' after '%s'", words[-1]);
    words++;
    return value;
}

static const char *take_operator(int level) {
    for (const char *const *operator = levels[level]; *words && *operator; operator++)
        if (EQUAL(*words, *operator))
            return *words++;
    return NULL;
}

static char *binary(int level) {
    if (level == COUNT(levels))
        return primary();
    char *left = binary(level + 1);
    for (const char *operator; (operator = take_operator(level));)
        left = apply(operator, left, binary(level + 1));
    return left;
}

int main(int argc, char **argv) {
    failure_status = INVALID;
    words = at_least_one(argv + (argc > 1 && EQUAL(argv[1], "--") ? 2 : 1));
    char *value = binary(0);
    if (*words)
        die("syntax error: unexpected argument '%s'", *words);
    puts(value);
    exit_status = is_null(value);
    return finish();
}
