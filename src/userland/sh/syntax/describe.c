// Turns a tree back into one line of text, to name a job by.
#include "syntax.h"

static void add_node(struct text *text, struct node *node);

static void add_parts(struct text *text, struct part *part, bool was_quoted) {
    bool quoted = was_quoted;
    for (; part; part = part->next) {
        if (part->quoted != quoted)
            add_byte(text, '"');
        quoted = part->quoted;
        if (part->kind == PART_TEXT) {
            add_string(text, part->text);
        } else if (part->kind == PART_PARAMETER) {
            add_string(text, *part->operator == 'L' ? "${#" : "${");
            add_string(text, part->text);
            add_string(text, *part->operator == 'L' ? "" : part->operator);
            add_parts(text, part->operand, quoted);
            add_byte(text, '}');
        } else {
            add_string(text, part->kind == PART_COMMAND ? "$(...)" : "$((...))");
        }
    }
    if (quoted != was_quoted)
        add_byte(text, '"');
}

static void add_words(struct text *text, struct word *word, const char *separator) {
    for (; word; word = word->next) {
        add_parts(text, word->parts, false);
        add_string(text, word->next ? separator : "");
    }
}

static void add_nodes(struct text *text, struct node *node, const char *separator) {
    for (; node; node = node->next) {
        add_node(text, node);
        add_string(text, node->next ? separator : "");
    }
}

static void add_redirection(struct text *text, struct redirection *redirection) {
    static const char *const operators[] = {"<", ">", ">|", ">>", "<>", "<&", ">&", "<<...", "<<..."};
    add_byte(text, ' ');
    add_byte(text, '0' + redirection->fd);
    add_string(text, operators[redirection->kind]);
    if (redirection->kind < HERE)
        add_parts(text, redirection->target, false);
}

// In a form, a capital letter stands for a member of the node.
static void add_node(struct text *text, struct node *node) {
    static const char *const forms[] = {
        [NODE_SIMPLE] = "AW",
        [NODE_PIPELINE] = "P",
        [NODE_LIST] = "B",
        [NODE_AND] = "C && B",
        [NODE_OR] = "C || B",
        [NODE_NOT] = "! B",
        [NODE_BACKGROUND] = "B &",
        [NODE_SUBSHELL] = "(B)",
        [NODE_GROUP] = "{ B; }",
        [NODE_IF] = "if C; then BO; fi",
        [NODE_WHILE] = "while C; do B; done",
        [NODE_UNTIL] = "until C; do B; done",
        [NODE_FOR] = "for N in W; do B; done",
        [NODE_CASE] = "case W in ... esac",
        [NODE_FUNCTION] = "N() { ... }",
    };
    for (const char *form = forms[node->kind]; *form; form++) {
        switch (*form) {
        case 'A':
            add_words(text, node->assignments, " ");
            add_string(text, node->assignments && node->words ? " " : "");
            break;
        case 'O':
            add_string(text, node->otherwise ? "; else " : "");
            add_nodes(text, node->otherwise, "");
            break;
        case 'W': add_words(text, node->words, " "); break;
        case 'P': add_nodes(text, node->body, " | "); break;
        case 'B': add_nodes(text, node->body, "; "); break;
        case 'C': add_node(text, node->condition); break;
        case 'N': add_string(text, node->name); break;
        default: add_byte(text, *form);
        }
    }
    for (struct redirection *each = node->redirections; each; each = each->next)
        add_redirection(text, each);
}

// The caller frees the text.
char *describe(struct node *node) {
    struct text text = {0};
    add_node(&text, node);
    return string_of(&text);
}
