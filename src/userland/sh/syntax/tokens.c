// Cuts the input into words and operators. The parser sees one token ahead, and never past the end of a command.
#include "syntax.h"

static struct token ahead;
static bool has_ahead;

void syntax_error(const char *format, ...) {
    char message[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    shell.line = input_line();
    fail("Syntax error: %s", message);
}

// `expected` may be null. It is quoted if it is a token of its own.
void unexpected(const char *expected) {
    static const char *const kinds[] = {"word", "redirection", "", "newline", "end of file"};
    struct token *token = peek_token();
    char found[16], wanted[32] = "";
    if (token->kind == TOKEN_OPERATOR || is_reserved(token->text))
        sprintf(found, "\"%s\"", token->text);
    else
        strcpy(found, kinds[token->kind]);
    if (expected)
        sprintf(wanted, EQUAL(expected, "word") ? " (expecting %s)" : " (expecting \"%s\")", expected);
    syntax_error("%s unexpected%s", found, wanted);
}

static enum redirection_kind read_direction(void) {
    if (next_char() == '>')
        return accept_char('>') ? APPEND : accept_char('&') ? COPY_OUTPUT : accept_char('|') ? CLOBBER : WRITE;
    if (accept_char('<'))
        return accept_char('-') ? HERE_INDENTED : HERE;
    return accept_char('&') ? COPY_INPUT : accept_char('>') ? READ_WRITE : READ;
}

static struct token read_redirection(int fd) {
    struct redirection *redirection = scratch(sizeof *redirection);
    redirection->fd = fd >= 0 ? fd : peek_char() == '<' ? STDIN_FILENO : STDOUT_FILENO;
    redirection->kind = read_direction();
    return (struct token){TOKEN_REDIRECTION, "", .redirection = redirection};
}

static struct token read_operator(void) {
    char *text = scratch(3);
    text[0] = next_char();
    if (is_one_of(text[0], "&|;") && accept_char(text[0]))
        text[1] = text[0];
    return (struct token){TOKEN_OPERATOR, text};
}

static struct token read_token(void) {
    int first = peek_char();
    if (first == EOF || first == '\n') {
        next_raw();
        read_documents();
        return (struct token){first == EOF ? TOKEN_END : TOKEN_NEWLINE, ""};
    }
    if (is_one_of(first, "<>"))
        return read_redirection(-1);
    if (is_one_of(first, "&|;()"))
        return read_operator();
    struct part *parts = read_word();
    const char *text = parts->kind == PART_TEXT && !parts->quoted && !parts->next ? parts->text : "";
    if (isdigit(text[0]) && !text[1] && is_one_of(peek_char(), "<>"))
        return read_redirection(text[0] - '0');
    return (struct token){TOKEN_WORD, text, parts};
}

struct token *peek_token(void) {
    if (has_ahead)
        return &ahead;
    while (is_one_of(peek_char(), " \t"))
        next_raw();
    if (peek_char() == '#')
        while (peek_raw() != '\n' && peek_raw() != EOF)
            next_raw();
    int line = input_line();
    struct token token = read_token();
    ahead = token;
    ahead.line = line;
    has_ahead = true;
    return &ahead;
}

void forget_token(void) {
    has_ahead = false;
}

struct token next_token(void) {
    peek_token();
    forget_token();
    return ahead;
}

// Takes an operator or a reserved word, if it is next.
bool accept(const char *text) {
    bool is_next = EQUAL(peek_token()->text, text);
    if (is_next)
        forget_token();
    return is_next;
}

void expect(const char *text) {
    if (!accept(text))
        unexpected(text);
}
