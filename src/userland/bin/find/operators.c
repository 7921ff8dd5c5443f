// The operators of an expression: parentheses, !, -a and -o.
#include "find.h"

static char **words;

static struct expression *alternatives(void);

static bool accept(const char *word, const char *synonym) {
    return *words && (EQUAL(*words, word) || EQUAL(*words, synonym)) && words++;
}

static bool test_not(struct expression *self, struct visit *file) {
    return !self->left->test(self->left, file);
}

static bool test_and(struct expression *self, struct visit *file) {
    return self->left->test(self->left, file) && self->right->test(self->right, file);
}

static bool test_or(struct expression *self, struct visit *file) {
    return self->left->test(self->left, file) || self->right->test(self->right, file);
}

static struct expression *keep(struct expression expression) {
    return memcpy(allocate(sizeof expression), &expression, sizeof expression);
}

// factor: ! factor | ( alternatives ) | PRIMARY
static struct expression *factor(void) {
    if (!*words)
        die("expected an expression after '%s'", words[-1]);
    if (accept("!", "-not"))
        return keep((struct expression){test_not, factor()});
    if (!accept("(", "("))
        return parse_primary(&words);
    struct expression *inner = alternatives();
    if (!accept(")", ")"))
        die("invalid expression; I was expecting to find a ')' somewhere but did not see one.");
    return inner;
}

// term: factor { [-a] factor }
static struct expression *term(void) {
    struct expression *left = factor();
    while (accept("-a", "-and") || (*words && !EQUAL(*words, "-o") && !EQUAL(*words, "-or") && !EQUAL(*words, ")")))
        left = keep((struct expression){test_and, left, factor()});
    return left;
}

// alternatives: term { -o term }
static struct expression *alternatives(void) {
    struct expression *left = term();
    while (accept("-o", "-or"))
        left = keep((struct expression){test_or, left, term()});
    return left;
}

struct expression *parse_expression(char **given) {
    words = given;
    struct expression *whole = alternatives();
    if (*words)
        die("you have too many ')'");
    return whole;
}
