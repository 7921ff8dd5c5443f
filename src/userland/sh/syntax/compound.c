// Compound commands. Each function is called once the word that opens its command has been taken.
#include "syntax.h"

static struct node *parse_enclosed(enum node_kind kind, const char *closer) {
    struct node *node = new_node(kind);
    node->body = parse_body();
    expect(closer);
    return node;
}

// if list then list { elif list then list } [else list] fi
static struct node *parse_if(void) {
    struct node *node = new_node(NODE_IF);
    node->condition = parse_body();
    expect("then");
    node->body = parse_body();
    if (accept("elif")) {
        node->otherwise = parse_if();
        return node;
    }
    if (accept("else"))
        node->otherwise = parse_body();
    expect("fi");
    return node;
}

// do list done
static struct node *parse_loop_body(struct node *loop) {
    expect("do");
    loop->body = parse_body();
    expect("done");
    return loop;
}

// (while | until) list do list done
static struct node *parse_while(enum node_kind kind) {
    struct node *node = new_node(kind);
    node->condition = parse_body();
    return parse_loop_body(node);
}

// for NAME [in { WORD }] do list done
static struct node *parse_for(void) {
    static struct part all_parameters = {PART_PARAMETER, true, "@"};
    static struct word default_words = {&all_parameters};
    struct node *node = new_node(NODE_FOR);
    if (!is_name(peek_token()->text))
        syntax_error("Bad for loop variable");
    node->name = next_token().parts->text;
    skip_newlines();
    if (accept("in")) {
        for (struct word **link = &node->words; peek_token()->kind == TOKEN_WORD; link = &(*link)->next)
            *link = next_word();
    } else {
        node->words = &default_words;
    }
    accept(";");
    skip_newlines();
    return parse_loop_body(node);
}

// item: ["("] WORD { "|" WORD } ")" [list]
static struct node *parse_case_item(void) {
    struct node *item = new_node(NODE_CASE_ITEM);
    accept("(");
    item->words = next_word();
    for (struct word *last = item->words; accept("|"); last = last->next)
        last->next = next_word();
    expect(")");
    item->body = parse_list();
    return item;
}

// case WORD in { item ;; } [item] esac
static struct node *parse_case(void) {
    struct node *node = new_node(NODE_CASE);
    node->words = next_word();
    skip_newlines();
    expect("in");
    skip_newlines();
    for (struct node **link = &node->body; !accept("esac"); link = &(*link)->next) {
        *link = parse_case_item();
        if (!EQUAL(peek_token()->text, "esac"))
            expect(";;");
        skip_newlines();
    }
    return node;
}

// Null if no compound command starts here.
struct node *parse_compound(void) {
    if (accept("("))
        return parse_enclosed(NODE_SUBSHELL, ")");
    if (accept("{"))
        return parse_enclosed(NODE_GROUP, "}");
    if (accept("if"))
        return parse_if();
    if (accept("while"))
        return parse_while(NODE_WHILE);
    if (accept("until"))
        return parse_while(NODE_UNTIL);
    if (accept("for"))
        return parse_for();
    return accept("case") ? parse_case() : NULL;
}
