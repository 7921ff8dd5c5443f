// A command, once it has been parsed. Words keep their parts, since they are expanded anew each time that they run.
#pragma once
#include <stdbool.h>

enum part_kind { PART_TEXT, PART_PARAMETER, PART_COMMAND, PART_ARITHMETIC };

struct part {
    enum part_kind kind;
    bool quoted;
    char *text;           // the text itself, or a parameter's name
    char operator[3];     // as in ${name:-operand}; "L" for ${#name}, and "!" if it is malformed
    struct part *operand; // also an arithmetic expression
    struct node *command;
    struct part *next;
};

struct word {
    struct part *parts;
    struct word *next;
};

enum redirection_kind { READ, WRITE, CLOBBER, APPEND, READ_WRITE, COPY_INPUT, COPY_OUTPUT, HERE, HERE_INDENTED };

struct redirection {
    enum redirection_kind kind;
    int fd;
    struct part *target; // for a here-document its delimiter, until the body has been read
    struct redirection *next, *next_unread;
};

enum node_kind {
    NODE_SIMPLE,     // assignments, words
    NODE_PIPELINE,   // body | body->next | ...
    NODE_LIST,       // body; body->next; ...
    NODE_AND,        // condition && body
    NODE_OR,         // condition || body
    NODE_NOT,        // ! body
    NODE_BACKGROUND, // body &
    NODE_SUBSHELL,   // ( body )
    NODE_GROUP,      // { body; }
    NODE_IF,         // if condition; then body; else otherwise; fi
    NODE_WHILE,      // while condition; do body; done
    NODE_UNTIL,      // until condition; do body; done
    NODE_FOR,        // for name in words; do body; done
    NODE_CASE,       // case words in body body->next ... esac
    NODE_CASE_ITEM,  // words) body;;
    NODE_FUNCTION,   // name() body
};

struct node {
    enum node_kind kind;
    int line;
    char *name;
    struct word *assignments, *words;
    struct redirection *redirections;
    struct node *condition, *body, *otherwise, *next;
};
