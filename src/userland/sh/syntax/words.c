// Reads a word into its parts: text, quoted or not, and the expansions that begin with $ or a backquote.
#include "syntax.h"

struct builder {
    struct part *first, *last;
    struct text text; // not yet made into a part
    bool quoted;
};

static void read_until(struct builder *word, const char *ends, bool quoted);

static struct part *append(struct builder *word, enum part_kind kind, bool quoted) {
    struct part *part = scratch(sizeof *part);
    part->kind = kind;
    part->quoted = quoted;
    *(word->last ? &word->last->next : &word->first) = part;
    return word->last = part;
}

static struct part *finish(struct builder *word) {
    if (word->text.bytes)
        append(word, PART_TEXT, word->quoted)->text = scratch_text(&word->text);
    return word->first;
}

static struct part *add_part(struct builder *word, enum part_kind kind, bool quoted) {
    finish(word);
    return append(word, kind, quoted);
}

static void add_char(struct builder *word, int byte, bool quoted) {
    if (quoted != word->quoted)
        finish(word);
    word->quoted = quoted;
    add_byte(&word->text, byte);
}

// Empty quotes leave an empty part, so that "" is still a word.
static void read_quotes(struct builder *word, int quote) {
    finish(word);
    struct part *before = word->last;
    if (quote == '"')
        read_until(word, "\"", true);
    else
        while (peek_raw() != quote && peek_raw() != EOF)
            add_char(word, next_raw(), true);
    if (next_raw() != quote)
        syntax_error("Unterminated quoted string");
    finish(word);
    if (word->last == before)
        append(word, PART_TEXT, true)->text = "";
}

// The commands inside have here-documents of their own. `closer` is null if they end with the input.
static struct node *parse_substitution(const char *closer) {
    struct redirection *outer_documents = unread_documents;
    unread_documents = NULL;
    struct node *command = parse_list();
    if (closer)
        expect(closer);
    else if (peek_token()->kind != TOKEN_END)
        unexpected(NULL);
    forget_token();
    unread_documents = outer_documents;
    return command;
}

static void read_backquotes(struct builder *word, bool quoted) {
    struct text text = {0};
    int line = input_line();
    for (int byte; (byte = next_char()) != '`'; add_byte(&text, byte)) {
        if (byte == EOF)
            syntax_error("EOF in backquote substitution");
        if (byte == '\\' && is_one_of(peek_raw(), quoted ? "$`\\\"" : "$`\\"))
            byte = next_raw();
    }
    struct input *mark = state.input;
    push_string(scratch_text(&text), line);
    add_part(word, PART_COMMAND, quoted)->command = parse_substitution(NULL);
    pop_inputs(mark);
}

static struct part *read_arithmetic(void) {
    struct builder expression = {0};
    for (int depth = 0;;) {
        read_until(&expression, "()", true);
        int byte = next_char();
        if (byte == EOF)
            syntax_error("Missing '))'");
        if (byte == ')' && depth == 0 && accept_char(')'))
            return finish(&expression);
        depth += byte == '(' ? 1 : -(depth > 0);
        add_char(&expression, byte, true);
    }
}

// Empty if no name is next. Outside braces, $10 is $1 and then a 0.
static char *read_name(bool in_braces) {
    struct text name = {0};
    if (isalpha(peek_char()) || peek_char() == '_')
        while (isalnum(peek_char()) || peek_char() == '_')
            add_byte(&name, next_raw());
    else if (in_braces && isdigit(peek_char()))
        while (isdigit(peek_char()))
            add_byte(&name, next_raw());
    else if (is_one_of(peek_char(), "@*#?-$!0123456789"))
        add_byte(&name, next_raw());
    return scratch_text(&name);
}

static void read_parameter_operator(char *operator) {
    if (accept_char(':')) {
        operator[0] = is_one_of(peek_char(), "-=?+") ? ':' : '!';
        operator[1] = operator[0] == ':' ? next_raw() : '\0';
    } else if (is_one_of(peek_char(), "-=?+#%")) {
        operator[0] = next_raw();
        if (is_one_of(operator[0], "#%") && accept_char(operator[0]))
            operator[1] = operator[0];
    } else if (peek_char() != '}') {
        operator[0] = '!';
    }
}

// ${NAME}, ${#NAME} or ${NAME OPERATOR WORD}. Quotes around the whole do not quote a pattern inside.
static void read_braces(struct part *part) {
    part->text = read_name(true);
    if (EQUAL(part->text, "#") && !is_one_of(peek_char(), "}:-=+%")) {
        part->text = read_name(true);
        part->operator[0] = peek_char() == '}' ? 'L' : '!';
    } else {
        read_parameter_operator(part->operator);
    }
    if (!*part->text)
        strcpy(part->operator, "!");
    struct builder operand = {0};
    read_until(&operand, "}", part->quoted && !is_one_of(part->operator[0], "#%"));
    if (next_char() != '}')
        syntax_error("Missing '}'");
    part->operand = finish(&operand);
}

static void read_dollar(struct builder *word, bool quoted) {
    enter_nesting();
    if (accept_char('{')) {
        read_braces(add_part(word, PART_PARAMETER, quoted));
    } else if (!accept_char('(')) {
        char *name = read_name(false);
        if (*name)
            add_part(word, PART_PARAMETER, quoted)->text = name;
        else
            add_char(word, '$', quoted);
    } else if (accept_char('(')) {
        add_part(word, PART_ARITHMETIC, quoted)->operand = read_arithmetic();
    } else {
        add_part(word, PART_COMMAND, quoted)->command = parse_substitution(")");
    }
    leave_nesting();
}

// Between quotes, a backslash is special only before a character that is.
static void read_backslash(struct builder *word, const char *ends, bool quoted) {
    int byte = peek_raw();
    bool escapes = quoted ? is_one_of(byte, *ends == '}' ? "$`\\\"}" : *ends ? "$`\\\"" : "$`\\") : byte != EOF;
    add_char(word, escapes ? next_raw() : '\\', true);
}

// Stops before one of `ends`, or at the end of the input.
static void read_until(struct builder *word, const char *ends, bool quoted) {
    while (peek_char() != EOF && !is_one_of(peek_char(), ends)) {
        int byte = next_raw();
        if (byte == '\\')
            read_backslash(word, ends, quoted);
        else if (byte == '$')
            read_dollar(word, quoted);
        else if (byte == '`')
            read_backquotes(word, quoted);
        else if ((byte == '\'' && !quoted) || (byte == '"' && (!quoted || *ends == '}')))
            read_quotes(word, byte);
        else
            add_char(word, byte, quoted);
    }
}

struct part *read_word(void) {
    struct builder word = {0};
    read_until(&word, " \t\n&|;()<>", false);
    return finish(&word);
}

// All the rest of the input, as if it stood between double quotes.
struct part *read_document_text(void) {
    struct builder word = {0};
    read_until(&word, "", true);
    return finish(&word);
}
