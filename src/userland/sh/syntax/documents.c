// Here-documents. Their bodies follow the line that has their << operators, in the same order.
#include "syntax.h"

struct redirection *unread_documents;

static struct part *parse_text(const char *text, int line) {
    struct input *mark = state.input;
    push_string(text, line);
    struct part *parts = read_document_text();
    pop_inputs(mark);
    return parts;
}

struct part *parse_prompt(const char *text) {
    return parse_text(text, 1);
}

// Returns the lines before the delimiter.
static char *read_body(const char *delimiter, bool strips_tabs, bool is_literal) {
    struct text body = {0};
    while (peek_raw() != EOF) {
        size_t start = body.length;
        while (strips_tabs && peek_raw() == '\t')
            next_raw();
        int byte;
        while ((byte = is_literal ? next_raw() : next_char()) != '\n' && byte != EOF) {
            add_byte(&body, byte);
            if (byte == '\\' && !is_literal && peek_raw() != EOF)
                add_byte(&body, next_raw());
        }
        if (EQUAL(string_of(&body) + start, delimiter)) {
            body.length = start;
            break;
        }
        if (byte == '\n')
            add_byte(&body, byte);
    }
    return scratch_text(&body);
}

// If any of the delimiter is quoted, nothing in the body is expanded.
static void read_document(struct redirection *document) {
    struct text delimiter = {0};
    bool is_literal = false;
    for (struct part *part = document->target; part; part = part->next) {
        is_literal |= part->quoted;
        if (part->kind != PART_TEXT)
            add_byte(&delimiter, '$');
        add_string(&delimiter, part->text ? part->text : "");
    }
    int line = input_line();
    char *body = read_body(scratch_text(&delimiter), document->kind == HERE_INDENTED, is_literal);
    if (is_literal)
        *document->target = (struct part){PART_TEXT, true, body};
    else
        document->target = parse_text(body, line);
}

void read_documents(void) {
    struct redirection *document = unread_documents;
    unread_documents = NULL;
    for (; document; document = document->next_unread)
        read_document(document);
}
