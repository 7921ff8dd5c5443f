// $((...)): C's operators on signed 64-bit integers, evaluated as they are parsed.
#include "expand.h"

struct reader {
    const char *expression, *cursor;
    bool is_skipping; // in the branch of &&, || or ?: that is not taken
    int depth;
};

// A longer operator stands before one that it begins with.
static const struct binary {
    const char *text;
    int precedence;
} binaries[] = {
    {"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<<", 8}, {">>", 8}, {"<=", 7}, {">=", 7}, {"|", 3},
    {"^", 4},  {"&", 5},  {"<", 7},  {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10},
};

static long assignment(struct reader *reader);

static _Noreturn void reject(struct reader *reader, const char *reason) {
    fail("arithmetic expression: %s: \"%s\"", reason, reader->expression);
}

static char peek(struct reader *reader) {
    while (isspace(*reader->cursor))
        reader->cursor++;
    return *reader->cursor;
}

static bool take(struct reader *reader, char wanted) {
    return peek(reader) == wanted && reader->cursor++;
}

static const struct binary *peek_binary(struct reader *reader) {
    char first = peek(reader);
    for (const struct binary *each = binaries; first && each < binaries + COUNT(binaries); each++)
        if (each->text[0] == first && (!each->text[1] || each->text[1] == reader->cursor[1]))
            return each;
    return NULL;
}

static char *take_name(struct reader *reader) {
    size_t length = name_length(reader->cursor);
    reader->cursor += length;
    return scratch_bytes(reader->cursor - length, length);
}

static long number_in(struct reader *reader, const char *name) {
    const char *value = variable(name);
    if (!value || reader->is_skipping)
        return 0;
    char *end;
    long number = strtol(value, &end, 0);
    if (end[strspn(end, " \t\n")])
        fail("Illegal number: %s", value);
    return number;
}

static long apply(struct reader *reader, const char *operator, long left, long right) {
    bool is_doubled = operator[1] == operator[0], or_equal = operator[1] == '=';
    switch (operator[0]) {
    case '|': return is_doubled ? left || right : left | right;
    case '&': return is_doubled ? left && right : left & right;
    case '^': return left ^ right;
    case '=': return left == right;
    case '!': return left != right;
    case '<': return is_doubled ? left << (right & 63) : left < right || (or_equal && left == right);
    case '>': return is_doubled ? left >> (right & 63) : left > right || (or_equal && left == right);
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    }
    if (reader->is_skipping)
        return 0;
    if (right == 0)
        reject(reader, "division by zero");
    if (right == -1) // dividing the lowest number by it would trap
        return operator[0] == '/' ? -left : 0;
    return operator[0] == '/' ? left / right : left % right;
}

// unary: NUMBER | NAME | ( assignment ) | (+ | - | ! | ~) unary
static long unary(struct reader *reader) {
    char first = peek(reader);
    if (isdigit(first))
        return strtol(reader->cursor, (char **)&reader->cursor, 0);
    if (name_length(reader->cursor) > 0)
        return number_in(reader, take_name(reader));
    if (!is_one_of(first, "(+-!~"))
        reject(reader, "expecting primary");
    if (++reader->depth > MAX_DEPTH)
        reject(reader, "nested too deeply");
    reader->cursor++;
    long value = first == '(' ? assignment(reader) : unary(reader);
    if (first == '(' && !take(reader, ')'))
        reject(reader, "expecting ')'");
    reader->depth--;
    return first == '-' ? -value : first == '!' ? !value : first == '~' ? ~value : value;
}

// binary: unary { OPERATOR binary }, of the operators that bind at least so tightly
static long binary(struct reader *reader, int precedence) {
    long left = unary(reader);
    for (const struct binary *operator; (operator = peek_binary(reader)) && operator->precedence >= precedence;) {
        bool was_skipping = reader->is_skipping;
        reader->cursor += strlen(operator->text);
        reader->is_skipping |= left ? EQUAL(operator->text, "||") : EQUAL(operator->text, "&&");
        long right = binary(reader, operator->precedence + 1);
        reader->is_skipping = was_skipping;
        left = apply(reader, operator->text, left, right);
    }
    return left;
}

// conditional: binary [? assignment : conditional]
static long conditional(struct reader *reader) {
    long condition = binary(reader, 1);
    if (!take(reader, '?'))
        return condition;
    bool was_skipping = reader->is_skipping;
    reader->is_skipping = was_skipping || !condition;
    long if_true = assignment(reader);
    if (!take(reader, ':'))
        reject(reader, "expecting ':'");
    reader->is_skipping = was_skipping || condition;
    long if_false = conditional(reader);
    reader->is_skipping = was_skipping;
    return condition ? if_true : if_false;
}

// assignment: NAME [OPERATOR]= assignment | conditional
static long assignment(struct reader *reader) {
    peek(reader);
    const char *start = reader->cursor, *name = take_name(reader);
    const struct binary *operator = peek_binary(reader);
    reader->cursor += operator ? strlen(operator->text) : 0;
    if (!*name || *reader->cursor != '=') {
        reader->cursor = start;
        return conditional(reader);
    }
    reader->cursor++;
    long value = assignment(reader);
    if (operator)
        value = apply(reader, operator->text, number_in(reader, name), value);
    if (!reader->is_skipping)
        set_variable(name, scratch_number(value));
    return value;
}

long evaluate_arithmetic(const char *expression) {
    struct reader reader = {expression, expression};
    long value = assignment(&reader);
    if (peek(&reader))
        reject(&reader, "expecting EOF");
    return value;
}
