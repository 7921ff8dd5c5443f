// From characters to tokens to a tree. All that is built here is scratch memory.
#pragma once
#include "../shell.h"

enum token_kind {
    TOKEN_WORD,
    TOKEN_REDIRECTION,
    TOKEN_OPERATOR,
    TOKEN_NEWLINE,
    TOKEN_END,
};

struct token {
    enum token_kind kind;
    const char *text; // of an operator, or of a word that has no quotes or expansions; else ""
    struct part *parts;
    struct redirection *redirection;
    int line;
};

// input.c
extern bool alias_ended_in_blank;
int peek_raw(void);
int next_raw(void);
int peek_char(void);
int next_char(void);
bool accept_char(int wanted);
int input_line(void);
bool insert_alias(const char *name);
void begin_command(void);

// tokens.c
extern struct redirection *unread_documents;
struct token *peek_token(void);
struct token next_token(void);
void forget_token(void);
bool accept(const char *text);
void expect(const char *text);
_Noreturn void syntax_error(const char *format, ...);
_Noreturn void unexpected(const char *expected);

// words.c
struct part *read_word(void);
struct part *read_document_text(void);

// documents.c
void read_documents(void);

// parser.c
struct node *new_node(enum node_kind kind);
struct word *next_word(void);
struct node *parse_list(void);
struct node *parse_body(void);
void skip_newlines(void);
void enter_nesting(void);
void leave_nesting(void);

// compound.c
struct node *parse_compound(void);
