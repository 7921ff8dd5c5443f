// Lists, pipelines and simple commands, by recursive descent. The rule stands above the function that parses it.
#include "syntax.h"

static int nesting;
static bool defines_function;

static struct node *parse_command(void);

void enter_nesting(void) {
    if (++nesting > MAX_DEPTH)
        syntax_error("Nested more than %d deep", MAX_DEPTH);
}

void leave_nesting(void) {
    nesting--;
}

static bool is_among(const char *word, const char *const *words) {
    while (*words && !EQUAL(word, *words))
        words++;
    return *words;
}

static bool ends_list(const char *word) {
    static const char *const words[] = {"then", "else", "elif", "fi", "do", "done", "esac", "}", NULL};
    return is_among(word, words);
}

bool is_reserved(const char *word) {
    static const char *const words[] = {"if", "while", "until", "for", "case", "in", "{", "!", NULL};
    return is_among(word, words) || ends_list(word);
}

struct node *new_node(enum node_kind kind) {
    struct node *node = scratch(sizeof *node);
    node->kind = kind;
    node->line = input_line();
    return node;
}

static struct node *wrap(enum node_kind kind, struct node *body) {
    struct node *node = new_node(kind);
    node->body = body;
    return node;
}

struct word *next_word(void) {
    if (peek_token()->kind != TOKEN_WORD)
        unexpected("word");
    struct word *word = scratch(sizeof *word);
    word->parts = next_token().parts;
    return word;
}

static void replace_aliases(void) {
    while (peek_token()->kind == TOKEN_WORD && !is_reserved(peek_token()->text) && insert_alias(peek_token()->text))
        forget_token();
    alias_ended_in_blank = false;
}

void skip_newlines(void) {
    while (peek_token()->kind == TOKEN_NEWLINE)
        forget_token();
}

// redirection: [DIGIT] OPERATOR WORD
static void parse_redirection(struct node *command) {
    struct redirection *redirection = next_token().redirection, **link = &command->redirections;
    if (peek_token()->kind != TOKEN_WORD)
        unexpected(NULL);
    redirection->target = next_token().parts;
    while (*link)
        link = &(*link)->next;
    *link = redirection;
    if (redirection->kind != HERE && redirection->kind != HERE_INDENTED)
        return;
    for (link = &unread_documents; *link;)
        link = &(*link)->next_unread;
    *link = redirection;
}

bool is_assignment(struct part *parts) {
    if (parts->kind != PART_TEXT || parts->quoted)
        return false;
    size_t length = name_length(parts->text);
    return length > 0 && parts->text[length] == '=';
}

// function: NAME ( ) command
static struct node *parse_function(struct part *name) {
    expect(")");
    bool is_plain = name->kind == PART_TEXT && !name->quoted && !name->next && is_name(name->text);
    if (!is_plain || (find_builtin(name->text) && find_builtin(name->text)->is_special))
        syntax_error("Bad function name");
    skip_newlines();
    struct node *function = wrap(NODE_FUNCTION, parse_command());
    function->name = name->text;
    defines_function = true;
    return function;
}

// simple: { ASSIGNMENT | redirection } { WORD | redirection }
static struct node *parse_simple(void) {
    struct node *command = new_node(NODE_SIMPLE);
    struct word **assignments = &command->assignments, **words = &command->words;
    command->line = peek_token()->line;
    for (;;) {
        peek_token();
        if (!command->words || alias_ended_in_blank)
            replace_aliases();
        if (peek_token()->kind == TOKEN_REDIRECTION) {
            parse_redirection(command);
        } else if (peek_token()->kind != TOKEN_WORD) {
            break;
        } else if (!command->words && is_assignment(peek_token()->parts)) {
            *assignments = next_word();
            assignments = &(*assignments)->next;
        } else {
            *words = next_word();
            words = &(*words)->next;
        }
    }
    bool has_prefix = command->assignments || command->redirections;
    if (!has_prefix && !command->words)
        unexpected(NULL);
    return !has_prefix && !command->words->next && accept("(") ? parse_function(command->words->parts) : command;
}

// command: compound { redirection } | simple | function
static struct node *parse_command(void) {
    enter_nesting();
    replace_aliases();
    struct node *command = parse_compound();
    if (!command && is_reserved(peek_token()->text))
        unexpected(NULL);
    if (!command)
        command = parse_simple();
    while (peek_token()->kind == TOKEN_REDIRECTION)
        parse_redirection(command);
    leave_nesting();
    return command;
}

// pipeline: [!] command { "|" command }
static struct node *parse_pipeline(void) {
    replace_aliases();
    bool is_negated = accept("!");
    struct node *first = parse_command();
    for (struct node *last = first; accept("|"); last = last->next) {
        skip_newlines();
        last->next = parse_command();
    }
    struct node *pipeline = first->next ? wrap(NODE_PIPELINE, first) : first;
    return is_negated ? wrap(NODE_NOT, pipeline) : pipeline;
}

// and-or: pipeline { (&& | "||") pipeline } [&]
static struct node *parse_and_or(void) {
    struct node *left = parse_pipeline();
    for (bool is_and; (is_and = accept("&&")) || accept("||");) {
        skip_newlines();
        struct node *both = wrap(is_and ? NODE_AND : NODE_OR, parse_pipeline());
        both->condition = left;
        left = both;
    }
    return accept("&") ? wrap(NODE_BACKGROUND, left) : left;
}

static bool at_list_end(bool spans_lines) {
    replace_aliases();
    while (spans_lines && peek_token()->kind == TOKEN_NEWLINE) {
        forget_token();
        replace_aliases();
    }
    struct token *token = peek_token();
    if (token->kind == TOKEN_END || token->kind == TOKEN_NEWLINE)
        return true;
    return ends_list(token->text) || EQUAL(token->text, ")") || EQUAL(token->text, ";;");
}

// list: { and-or (; | NEWLINE) }. Null if it is empty.
static struct node *parse_sequence(bool spans_lines) {
    struct node *first = NULL, **link = &first;
    while (!at_list_end(spans_lines)) {
        struct node *command = *link = parse_and_or();
        link = &command->next;
        if (command->kind != NODE_BACKGROUND && !accept(";") && peek_token()->kind != TOKEN_NEWLINE)
            break;
    }
    return first && first->next ? wrap(NODE_LIST, first) : first;
}

struct node *parse_list(void) {
    return parse_sequence(true);
}

// A list that may not be empty.
struct node *parse_body(void) {
    struct node *body = parse_list();
    if (!body && peek_token()->kind != TOKEN_END)
        unexpected(NULL);
    return body;
}

// Parses up to the newline that ends a command. False at the end of the input; an empty line gives a null tree.
bool parse_line(struct node **tree) {
    struct scratch *mark = state.scratch;
    forget_token();
    unread_documents = NULL;
    nesting = 0;
    defines_function = false;
    begin_command();
    *tree = parse_sequence(false);
    if (peek_token()->kind != TOKEN_NEWLINE && peek_token()->kind != TOKEN_END)
        unexpected(NULL);
    if (defines_function)
        keep_scratch(mark);
    return next_token().kind != TOKEN_END || *tree;
}
